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

    /// The times of evenly spaced ticks, one after another, without a division for each.
    class Series {
    public:
        constexpr Series() = default;
        constexpr Series(const Clock& clock, Ticks first, Ticks spacing)
            : time_(clock.time_of(first)), interval_(clock.period_ * spacing.count()) {
            if (clock.remainder_ == 0) return;
            divisor_ = clock.frequency_.count();
            carried_ = static_cast<std::int64_t>(Wide{first.count()} * clock.remainder_ % divisor_);
            interval_ += Time(spacing.count() * clock.remainder_ / divisor_);
            remainder_ = spacing.count() * clock.remainder_ % divisor_;
        }

        constexpr Time time() const { return time_; }
        constexpr void advance() {
            carried_ += remainder_;
            const bool carries = carried_ >= divisor_;
            carried_ -= carries ? divisor_ : 0;
            time_ += interval_ + Time(carries ? 1 : 0);
        }

        /// True if the times are all `interval()` apart. Otherwise some are an instant further.
        constexpr bool is_regular() const { return remainder_ == 0; }
        constexpr Time interval() const { return interval_; }

    private:
        Time time_;
        Time interval_;
        std::int64_t remainder_ = 0;
        std::int64_t carried_ = 0;
        std::int64_t divisor_ = 1;
    };

private:
    Frequency frequency_;
    Time origin_;
    Time period_;
    std::int64_t remainder_ = 0;
};

}  // namespace ledemu
