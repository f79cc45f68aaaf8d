#pragma once

#include "emulator/time.hpp"

namespace ledemu {

/// In millihertz.
using Frequency = Count<struct FrequencyUnit>;

constexpr Frequency hertz(std::int64_t n) {
    return Frequency(1000 * n);
}
inline constexpr Frequency nominal_frequency = hertz(ticks_per_second);

/// `frequency` is not zero. Rounds down.
constexpr Time period_of(Frequency frequency) {
    return seconds(1000) / frequency.count();
}

/// An oscillator whose tick 0 falls at `origin`. Every tick's time comes from its absolute number,
/// so rounding never accumulates.
class Clock {
public:
    /// A clock that stands still.
    constexpr Clock() = default;
    constexpr Clock(Frequency frequency, Time origin) : frequency_(frequency), origin_(origin) {
        if (!runs()) return;
        period_ = period_of(frequency);
        remainder_ = seconds(1000).count() % frequency.count();
    }

    constexpr bool runs() const { return frequency_ > Frequency(); }
    constexpr Frequency frequency() const { return frequency_; }
    constexpr Time period() const { return period_; }

    constexpr Time time_of(Ticks tick) const {
        const Time whole = origin_ + period_ * tick.count();
        if (remainder_ == 0) return whole;
        const Wide fraction = Wide{tick.count()} * remainder_ / frequency_.count();
        return whole + Time(static_cast<std::int64_t>(fraction));
    }

    /// The first tick at or after `time`, which is not before the origin.
    constexpr Ticks first_tick_from(Time time) const {
        const Time elapsed = time - origin_;
        if (remainder_ == 0) return Ticks((elapsed + period_ - instant) / period_);
        constexpr Wide scale = seconds(1000).count();
        const Wide scaled = Wide{elapsed.count()} * frequency_.count();
        return Ticks(static_cast<std::int64_t>((scaled + scale - 1) / scale));
    }

private:
    Frequency frequency_;
    Time origin_;
    Time period_;
    std::int64_t remainder_ = 0;
};

}  // namespace ledemu
