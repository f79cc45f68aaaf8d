#pragma once

#include <compare>
#include <cstdint>
#include <limits>

namespace ledemu {

/// Holds the product of two 64-bit counts.
__extension__ using Wide = __int128;

/// A whole number of some unit. Counts of different units do not mix.
template <typename Unit>
class Count {
public:
    constexpr Count() = default;
    constexpr explicit Count(std::int64_t count) : count_(count) {}

    static constexpr Count max() { return Count(std::numeric_limits<std::int64_t>::max()); }
    constexpr std::int64_t count() const { return count_; }

    constexpr Count& operator+=(Count other) { return *this = *this + other; }
    constexpr Count& operator-=(Count other) { return *this = *this - other; }
    constexpr Count operator-() const { return Count(-count_); }
    friend constexpr Count operator+(Count a, Count b) { return Count(a.count_ + b.count_); }
    friend constexpr Count operator-(Count a, Count b) { return Count(a.count_ - b.count_); }
    friend constexpr Count operator%(Count a, Count b) { return Count(a.count_ % b.count_); }
    friend constexpr Count operator*(Count a, std::int64_t n) { return Count(a.count_ * n); }
    friend constexpr Count operator/(Count a, std::int64_t n) { return Count(a.count_ / n); }
    friend constexpr std::int64_t operator/(Count a, Count b) { return a.count_ / b.count_; }
    constexpr auto operator<=>(const Count&) const = default;

private:
    std::int64_t count_ = 0;
};

/// Cycles of a chip's own clock, which is 32.768 kHz only nominally.
using Ticks = Count<struct TickUnit>;

/// Board time in 1/64 ns, the largest unit that makes both a nanosecond and a nominal tick whole.
using Time = Count<struct TimeUnit>;

constexpr Time nanoseconds(std::int64_t n) {
    return Time(64 * n);
}
constexpr Time microseconds(std::int64_t n) {
    return nanoseconds(1000 * n);
}
constexpr Time milliseconds(std::int64_t n) {
    return microseconds(1000 * n);
}
constexpr Time seconds(std::int64_t n) {
    return milliseconds(1000 * n);
}
constexpr Time days(std::int64_t n) {
    return seconds(86400 * n);
}

inline constexpr std::int64_t ticks_per_second = 32768;
inline constexpr Time nominal_tick = seconds(1) / ticks_per_second;
inline constexpr Time instant{1};
inline constexpr Time never = Time::max();

/// No run goes past this, which leaves the 64-bit count room for any deadline set near the end.
inline constexpr Time longest_run = days(1500);

constexpr Time nominal_time(Ticks ticks) {
    return nominal_tick * ticks.count();
}

/// Rounds down. `time` is not negative.
constexpr Ticks nominal_ticks(Time time) {
    return Ticks(time / nominal_tick);
}

constexpr double to_seconds(Time time) {
    return static_cast<double>(time.count()) / static_cast<double>(seconds(1).count());
}

/// A deadline that a block sets and later polls.
class Timer {
public:
    void set(Time deadline) { deadline_ = deadline; }
    void set_if_idle(Time deadline) {
        if (!running()) set(deadline);
    }
    void cancel() { deadline_ = never; }

    bool running() const { return deadline_ != never; }
    Time deadline() const { return deadline_; }

    /// True once, when the deadline has come.
    bool fires(Time now) {
        if (deadline_ > now) return false;
        cancel();
        return true;
    }

private:
    Time deadline_ = never;
};

}  // namespace ledemu
