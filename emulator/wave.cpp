#include "emulator/wave.hpp"

namespace ledemu {
namespace {

/// Phase is counted in units that make a cycle 1000 s long, so that millihertz divide out.
constexpr std::int64_t cycle = seconds(1000).count();
constexpr std::int64_t millionth = cycle / full_duty;

/// `elapsed` × `frequency` modulo the cycle. Splitting `elapsed` at the cycle's square root keeps
/// every product within 64 bits up to 1000 MHz, and spares a slow 128-bit division.
std::int64_t phase_after(Time elapsed, Frequency frequency) {
    constexpr std::int64_t root = 8'000'000;
    static_assert(root * root == cycle);
    const std::int64_t high = elapsed.count() / root % root * frequency.count() % root;
    return (high * root + elapsed.count() % root * frequency.count()) % cycle;
}

}  // namespace

Wave::Sample Wave::at(Time time) const {
    if (!switches()) return {width > 0, never};

    std::int64_t phase = phase_after(time - origin, frequency) - rise * millionth;
    while (phase < 0) phase += cycle;
    while (phase >= cycle) phase -= cycle;

    const bool high = phase < width * millionth;
    const std::int64_t to_edge = (high ? width * millionth : cycle) - phase;
    return {high, time + Time((to_edge + frequency.count() - 1) / frequency.count())};
}

Time Wave::next_rise(Time time) const {
    const Sample sample = at(time);
    return sample.high && sample.until != never ? at(sample.until).until : sample.until;
}

}  // namespace ledemu
