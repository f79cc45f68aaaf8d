#include "chips/lm8502/duty_meter.hpp"

#include <utility>

namespace ledemu::lm8502 {
namespace {

/// Edges that repeat more slowly than this are taken for deliberate blinking, not for slow PWM.
constexpr Time longest_pwm_period = milliseconds(50);

}  // namespace

void DutyMeter::update(Time now, const Wave& signal, Frequency slowest) {
    next_edge_ = never;
    since_ = now;
    if (signal.switches()) {
        follow_wave(now, signal, slowest);
    } else {
        follow_level(now, signal.width != 0, slowest);
    }
}

void DutyMeter::follow_wave(Time now, const Wave& wave, Frequency slowest) {
    rose_ = period_ = never;
    cycle_overdue_.cancel();
    high_ = false;
    duty_ = wave.width;
    too_slow_ = {};
    if (wave.frequency >= slowest) return;

    const Wave::Sample sample = wave.at(now);
    duty_ = sample.high ? full_duty : 0;
    next_edge_ = sample.until;
    too_slow_ = wave.frequency;
}

void DutyMeter::follow_level(Time now, bool high, Frequency slowest) {
    if (now != rose_) too_slow_ = {};
    if (cycle_overdue_.fires(now)) since_ = high_ ? rose_ : fell_;
    if (high && !high_) measure_cycle(now, slowest);
    if (!high && high_) fell_ = now;
    high_ = high;
    if (!cycle_overdue_.running()) duty_ = high ? full_duty : 0;
}

// A cycle runs from one rising edge to the next.
void DutyMeter::measure_cycle(Time now, Frequency slowest) {
    const Time began = std::exchange(rose_, now);
    if (began >= now) return;
    const Time period = now - began;
    const bool repeats = std::exchange(period_, period) == period;
    if (period <= period_of(slowest)) {
        duty_ = duty_of((fell_ - began).count(), period.count());
        cycle_overdue_.set(now + period_of(slowest) + instant);
    } else if (repeats && period <= longest_pwm_period) {
        too_slow_ = Frequency(seconds(1000) / period);
    }
}

}  // namespace ledemu::lm8502
