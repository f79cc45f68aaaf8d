#pragma once

#include "chips/blocks/clock_source.hpp"
#include "chips/blocks/dimming.hpp"
#include "chips/blocks/output_signals.hpp"
#include "chips/lm8502/registers.hpp"

namespace ledemu::lm8502 {

/// The haptic PWM generator and its H-bridge, whose channels A and B are the pins `VIBRAP` and
/// `VIBRAN`. Publishes those and HAPTIC's signals. The motor is a resistor on the mean voltage.
class Haptics {
public:
    explicit Haptics(SignalHub& signals);

    static bool enabled(const RegisterFile& registers);

    /// What the generator makes of a level, whatever the bridge's mode.
    static Wave generator(const RegisterFile& registers, int level, const ClockSource& clocks);

    void update(Time now, const RegisterFile& registers, bool active, int level,
                const ClockSource& clocks);
    Time deadline() const { return power_save_waits_ ? coasting_.deadline() : never; }

    /// False while the bridge works, and for a second after.
    bool allows_power_save() const { return !working_ && !coasting_.running(); }

    /// The motor's mean current at that supply.
    double milliamps_at(double vout, double motor_ohms) const;

    /// Without VOUT both pins are low.
    void drive(double vout, double milliamps);

    double milliamps() const { return milliamps_; }
    double mean_pin_volts(int channel) const { return vout_ * share_of(pins_[channel].width); }
    void publish(SignalHub& signals) const;

private:
    /// Positive turns the motor counter-clockwise.
    Duty net_drive() const { return pins_[0].width - pins_[1].width; }

    OutputSignals signals_;
    SignalId pulses_signal_;
    SignalId drive_signal_;
    std::array<SignalId, 2> pin_signals_;
    int level_ = 0;
    Wave pulses_;
    std::array<Wave, 2> pins_;
    double vout_ = 0;
    double milliamps_ = 0;
    bool working_ = false;
    bool power_save_waits_ = false;
    Timer coasting_;
};

}  // namespace ledemu::lm8502
