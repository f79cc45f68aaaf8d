#pragma once

#include <array>

#include "emulator/wave.hpp"

namespace ledemu {

inline constexpr int full_level = 255;

/// The duty for each 8-bit level. It is 0 at level 0 and never falls.
class DimmingCurve {
public:
    template <typename Function>
    constexpr explicit DimmingCurve(Function duty_at) {
        for (int level = 0; level <= full_level; ++level) {
            duties_[level] = duty_at(level);
            sums_below_[level + 1] = sums_below_[level] + duties_[level];
        }
    }

    constexpr Duty operator[](int level) const { return duties_[level]; }

    /// Of the duties from `lowest` to `highest`, both included.
    constexpr int sum(int lowest, int highest) const {
        return sums_below_[highest + 1] - sums_below_[lowest];
    }

private:
    std::array<Duty, full_level + 1> duties_{};
    std::array<int, full_level + 2> sums_below_{};
};

/// From 0 to 1.
constexpr double share_of(Duty duty) {
    return static_cast<double>(duty) / full_duty;
}

/// `level` × `factor` / 255, to the nearest level.
constexpr int scale_level(int level, int factor) {
    return (level * factor + full_level / 2) / full_level;
}

/// `duty` × `factor` on a 12-bit PWM counter.
constexpr Duty scale_duty(Duty duty, Duty factor) {
    constexpr std::int64_t square = std::int64_t{full_duty} * full_duty;
    return duty_of((std::int64_t{duty} * factor * 4095 + square / 2) / square, 4095);
}

namespace dimming {

/// Level / 255 exactly, and on a 12-bit counter.
extern const DimmingCurve linear_8_bit;
extern const DimmingCurve linear_12_bit;

/// One count a level up to 63, then a doubling every 32 levels. Fitted to the LP55231's figure.
extern const DimmingCurve logarithmic_12_bit;

/// Straight lines through 25 % at level 128 and 50 % at 192. Fitted to the LP5562's figure.
extern const DimmingCurve three_segments;

}  // namespace dimming
}  // namespace ledemu
