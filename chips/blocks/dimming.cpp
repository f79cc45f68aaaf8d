#include "chips/blocks/dimming.hpp"

namespace ledemu::dimming {
namespace {

constexpr int counts = 4095;

/// 4095 × 2^((level − 255) / 32), without the library's `pow`, whose last digit may vary.
constexpr Duty exponential(int level) {
    constexpr double step = 1.0218971486541166;  // The 32nd root of 2.
    const int below_full = full_level - level;
    double value = static_cast<double>(counts) / (1 << (below_full / 32));
    for (int steps = below_full % 32; steps > 0; --steps) value /= step;
    return duty_of((static_cast<int>(2 * value) + 1) / 2, counts);
}

}  // namespace

constexpr DimmingCurve linear_8_bit([](int level) { return duty_of(level, full_level); });

constexpr DimmingCurve linear_12_bit([](int level) {
    return duty_of(scale_level(counts, level), counts);
});

constexpr DimmingCurve logarithmic_12_bit([](int level) {
    return level < 64 ? duty_of(level, counts) : exponential(level);
});

constexpr DimmingCurve three_segments([](int level) {
    if (level <= 128) return duty_of(level, 512);
    if (level <= 192) return duty_of(level - 64, 256);
    return duty_of(level - 129, 126);
});

}  // namespace ledemu::dimming
