#pragma once

#include "chips/blocks/output_signals.hpp"
#include "chips/lp5520/calibration.hpp"

namespace ledemu::lp5520 {

/// One output: a current sink below a string of LEDs, switched by the PWM and by its pin.
/// Publishes `NAME.level`, which is the current code of an enabled output, `.duty_pct`,
/// `.current_ma`, `.pwm` and the 12-bit `.count`.
class CurrentSink {
public:
    struct Drive {
        bool enabled = false;
        int current_code = 0;
        int count = 0;
        Wave gate;  ///< The sink conducts only while this is high.
        double forward_volts = 0;
    };

    /// The PWM's timing, which the outputs share.
    struct Cycle {
        Frequency frequency;  ///< Of the whole cycle, also when it is split.
        Time origin;
        bool split = false;  ///< Fast PWM splits the cycle into 16 pulses.
    };

    CurrentSink(SignalHub& signals, int colour);

    void set(const Drive& drive) { drive_ = drive; }
    const Drive& drive() const { return drive_; }

    Duty duty() const;
    bool lit() const { return duty() != 0 && drive_.current_code != 0; }

    double set_milliamps() const;

    /// What flows during a pulse, and on average, with the string fed from `vout`.
    double peak_milliamps(double vout) const;
    double mean_milliamps(double vout) const { return peak_milliamps(vout) * duty() / full_duty; }

    void publish(SignalHub& signals, const Cycle& cycle, double vout) const;

private:
    void publish_edges(SignalHub& signals, const Cycle& cycle) const;

    int colour_;
    OutputSignals signals_;
    SignalId pwm_signal_;
    SignalId count_signal_;
    Drive drive_;
};

}  // namespace ledemu::lp5520
