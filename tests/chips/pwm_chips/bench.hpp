#pragma once

#include "tests/chips/rig/datasheets.hpp"

namespace ledemu::test {

using Bytes = std::vector<Byte>;

/// The bits that MISC (0x36) and CONFIG (0x36 or 0x08) have in the same places.
namespace config {
inline constexpr int external_clock = 0x00;
inline constexpr int internal_clock = 0x01;
inline constexpr int automatic_clock = 0x02;
inline constexpr int pump_1x = 0x08;
inline constexpr int pump_1_5x = 0x10;
inline constexpr int pump_automatic = 0x18;
inline constexpr int power_save = 0x20;
inline constexpr int usual = internal_clock | pump_automatic;
}  // namespace config

/// Half a step of the 12-bit PWM, in percent.
inline constexpr double duty_resolution = 100.0 / 4095 / 2;

/// Long enough for a chip to take the host for done, and to judge its settings.
inline constexpr Time host_done = milliseconds(25);

/// Writes the register at 0x36 or 0x08, and leaves auto-increment on.
void configure(Rig& rig, int bits);

/// Takes a chip to normal mode with each LED following its PWM register. An LP8501 is wired as the
/// LP55231 is, with D1 to D6 on the charge pump.
void enable(Rig& rig, int bits = config::usual);

Bytes bytes_of(const Words& words);

/// The microseconds from a recorded signal's change number `change` to the next, or -1.
double stay_us(Rig& rig, std::string_view signal, std::size_t change = 0);

class Bench : public ChipTest {
protected:
    static bool nine_leds() { return sheet().is(on::nine_leds); }

    /// Writes the PWM register of the output that `led` names.
    void light(int level = 255) { rig.write(sheet().first_level, level); }

    /// A program for that output, which on a chip with mapping tables takes 16 ticks to map it.
    static std::string for_led(const std::string& program);

    std::string state() { return rig.label("power.state"); }
    double supply_ma() { return rig["supply.current_ma"]; }
    int status() { return rig.read(sheet().status); }
};

}  // namespace ledemu::test
