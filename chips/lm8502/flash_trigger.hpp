#pragma once

#include "chips/blocks/power_states.hpp"
#include "chips/lm8502/registers.hpp"

namespace ledemu::lm8502 {

/// What the EN bits, STROBE and TORCH ask of the flash LEDs and the indicator, and the time-out
/// that ends a flash pulse.
class FlashTrigger {
public:
    struct Pins {
        bool strobe = false;
        bool tx1 = false;
    };

    explicit FlashTrigger(const Reporter& reporter) : reporter_(reporter) {}

    /// Follows a write from the host to any register.
    void note_write(RegisterFile& registers, Byte address);

    void update(Time now, RegisterFile& registers, const PowerStates& power, Pins pins);
    Time deadline() const { return timeout_.deadline(); }

    FlashMode request() const { return request_; }

private:
    bool pulsing() const { return timeout_.running() || external_torch_; }
    void follow_strobe(Time now, RegisterFile& registers, bool rose, bool tx1);
    void start_pulse(Time now, RegisterFile& registers);
    void stop_pulse();
    void end_pulse(RegisterFile& registers);

    Reporter reporter_;
    FlashMode request_ = FlashMode::off;
    Timer timeout_;
    bool strobe_ = false;
    bool fired_by_strobe_ = false;  ///< The present pulse, if there is one.

    /// STROBE rose while TX1 was high, in alternative external torch mode.
    bool external_torch_ = false;
};

}  // namespace ledemu::lm8502
