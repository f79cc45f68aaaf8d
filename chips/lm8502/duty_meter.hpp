#pragma once

#include "emulator/wave.hpp"

namespace ledemu::lm8502 {

/// Measures the duty of a PWM signal, whether it is given as a wave or edge by edge. A signal that
/// is too slow to measure counts as 0 and 100 % in turn.
class DutyMeter {
public:
    /// Must be called whenever the signal is given another wave or level.
    void update(Time now, const Wave& signal, Frequency slowest);
    Time deadline() const { return std::min(next_edge_, cycle_overdue_.deadline()); }

    Duty duty() const { return duty_; }

    /// When the signal took on that duty. If its edges have stopped, that is the last of them.
    Time since() const { return since_; }

    /// The signal's frequency if it repeats too slowly to be measured, or else 0. For a signal
    /// given edge by edge this is known only at a rising edge.
    Frequency too_slow() const { return too_slow_; }

private:
    void follow_wave(Time now, const Wave& wave, Frequency slowest);
    void follow_level(Time now, bool high, Frequency slowest);
    void measure_cycle(Time now, Frequency slowest);

    Duty duty_ = 0;
    Time since_;
    Frequency too_slow_;
    Time next_edge_ = never;  ///< Of a wave that is too slow.

    // A signal that is given edge by edge.
    bool high_ = false;
    Time rose_ = never;
    Time fell_;
    Time period_ = never;
    Timer cycle_overdue_;  ///< Runs while `duty_` is that of the last cycle.
};

}  // namespace ledemu::lm8502
