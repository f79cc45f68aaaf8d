#pragma once

#include "chips/blocks/charge_pump.hpp"
#include "chips/blocks/interrupt_pin.hpp"
#include "chips/blocks/reporter.hpp"
#include "chips/nine_led/registers.hpp"

/// What the LP55231 and the LP8501 have in common, apart from the blocks that other chips use too.
namespace ledemu::nine_led {

inline constexpr Frequency pwm_frequency = hertz(312);
inline constexpr InterruptPinControl int_pin{int_as_gpo, int_gpo};

/// Fills in what the two chips' descriptions share.
ChipInfo complete(ChipInfo info, Field internal_clock, Field pump_mode);

ChargePump::Settings pump_settings(const RegisterFile& registers, Field mode);

/// The master or group fader that an LED or the GPO is assigned to, counted from 0.
inline std::optional<int> fader_of(const RegisterFile& registers, int channel) {
    const int selected = registers[fader_select[channel]];
    return selected != 0 ? std::optional(selected - 1) : std::nullopt;
}
bool has_outputs(const RegisterFile& registers, int fader);

/// Warns of outputs that are dark because their fader has never been written.
class FaderWarnings {
public:
    explicit FaderWarnings(const Socket& socket) : reporter_(socket), info_(socket.info) {}

    void reset() { written_ = 0; }
    void note_write(const RegisterFile& registers, Byte address);

    /// `level` is what the output would have without its fader.
    void review(const RegisterFile& registers, int channel, int level) const;

private:
    Reporter reporter_;
    const ChipInfo* info_;
    Byte written_ = 0;
};

}  // namespace ledemu::nine_led
