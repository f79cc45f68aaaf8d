#pragma once

#include <gmock/gmock.h>

#include <algorithm>

#include "tests/chips/rig/rig.hpp"

namespace ledemu::test {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

/// A signal's value just before a time, and just after.
using Step = std::pair<double, double>;

/// An LP5520 in standby, with short ways into its modes.
class Lp5520 : public Rig {
public:
    explicit Lp5520(Stepping stepping = Stepping::event) : Rig("lp5520", stepping) {}

    /// Active with the adaptive boost running, BRC inhibited and full brightness.
    void power_up(int rgb_control) {
        write(0x04, 0x0F);
        write(0x00, rgb_control);
        write(0x06, 0x07);
        wait(milliseconds(31));
    }
    void manual() { power_up(0x07); }
    void automatic() { power_up(0x0F); }

    /// Puts bytes into the EEPROM, as a programmer on the production line would.
    void burn(int address, const std::vector<Byte>& bytes) {
        std::copy(bytes.begin(), bytes.end(), board().eeprom(0).begin() + address);
    }

    /// Scales the sensor so that ADC code 3000 (0xBB8) is 0 C and 20 codes are a degree, which
    /// makes K 65536 / 20 = 0xCCD. `sense` then holds S1_IN at a temperature's code.
    void use_exact_sensor() {
        burn(0x1E, {0xCD, 0xB8});
        burn(0x70, {0xBC});
    }
    void sense(int celsius) {
        set("S1_IN", std::to_string((3000 - 20 * celsius + 0.5) * 2.8 / 4096));
        wait(milliseconds(135));
    }

    /// When the last write took effect: its acknowledge and the stop follow that.
    Time written() { return board().now() - nanoseconds(6250); }

    Step around(Time time, std::string_view signal) {
        board().run_until(time);
        const double before = (*this)[signal];
        wait(instant);
        return {before, (*this)[signal]};
    }

    /// Long enough for the chip to take the host for done, and to judge its settings.
    void rest() { wait(milliseconds(25)); }
};

}  // namespace ledemu::test
