#include "emulator/wave.hpp"

namespace ledemu {

Wave::Sample Wave::at(Time time) const {
    if (!switches()) return {width > 0, never};

    // Phase is counted in units that make a cycle 1000 s long, so that millihertz divide out.
    constexpr std::int64_t cycle = seconds(1000).count();
    constexpr std::int64_t millionth = cycle / full_duty;
    const Wide since_rise = Wide{(time - origin).count()} * frequency.count() - rise * millionth;
    auto phase = static_cast<std::int64_t>(since_rise % cycle);
    if (phase < 0) phase += cycle;

    const bool high = phase < width * millionth;
    const std::int64_t to_edge = (high ? width * millionth : cycle) - phase;
    return {high, time + Time((to_edge + frequency.count() - 1) / frequency.count())};
}

Time Wave::next_rise(Time time) const {
    const Sample sample = at(time);
    return sample.high && sample.until != never ? at(sample.until).until : sample.until;
}

}  // namespace ledemu
