#pragma once

#include "emulator/clock.hpp"

namespace ledemu {

/// A share of a cycle in millionths.
using Duty = std::int32_t;
inline constexpr Duty full_duty = 1'000'000;

/// `part` out of `whole`, to the nearest millionth.
constexpr Duty duty_of(std::int64_t part, std::int64_t whole) {
    return static_cast<Duty>((Wide{part} * full_duty + whole / 2) / whole);
}

/// A rectangular wave as a function of time. It holds no state, so its edges cost nothing until
/// someone asks for them.
struct Wave {
    Frequency frequency;
    Time origin;     ///< The start of a cycle.
    Duty width = 0;  ///< How much of each cycle is high.
    Duty rise = 0;   ///< Where in the cycle the pulse begins.

    static constexpr Wave steady(bool high) { return {.width = high ? full_duty : 0}; }

    constexpr bool switches() const { return width > 0 && width < full_duty; }

    struct Sample {
        bool high;
        Time until;  ///< The next edge, or `never`.
    };
    Sample at(Time time) const;

    /// The first rising edge after `time`, or `never`.
    Time next_rise(Time time) const;

    bool operator==(const Wave&) const = default;
};

/// High while both of its waves are.
struct GatedWave {
    Wave pulses;
    Wave gate = Wave::steady(true);

    Wave::Sample at(Time time) const;

    bool operator==(const GatedWave&) const = default;
};

}  // namespace ledemu
