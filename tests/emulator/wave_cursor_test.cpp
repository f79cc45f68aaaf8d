#include "emulator/wave_cursor.hpp"

#include <gtest/gtest.h>

#include <random>

namespace ledemu {
namespace {

/// The wave's definition, in arithmetic too wide to overflow.
bool is_high_at(const Wave& wave, Time time) {
    constexpr Wide cycle = seconds(1000).count();
    const Wide phase =
        Wide{(time - wave.origin).count()} * wave.frequency.count() - cycle / full_duty * wave.rise;
    return (phase % cycle + cycle) % cycle < cycle / full_duty * wave.width;
}

TEST(WaveCursor, FindsTheEdgesOfTheDefinitionWhileTheWaveChanges) {
    std::mt19937_64 random(1);
    const auto below = [&](std::int64_t limit) {
        return static_cast<std::int64_t>(random() % limit);
    };
    for (int round = 0; round < 200; ++round) {
        Time now(below(days(1000).count()));
        Wave wave{.frequency = hertz(312)};
        WaveCursor cursor(wave, now);
        for (int step = 0; step < 100; ++step) {
            if (cursor.next_edge() == never || below(3) == 0) {
                now += Time(below(std::min(cursor.next_edge() - now, seconds(1)).count() + 1));
                wave.width = static_cast<Duty>(below(101) * full_duty / 100);
                if (below(8) == 0) wave.frequency = Frequency(1 + below(hertz(100'000).count()));
                if (below(8) == 0) wave.origin = now + Time(below(2001) - 1000);
                if (below(8) == 0) wave.rise = static_cast<Duty>(below(full_duty));
                cursor.change_to(wave, now);
            } else {
                now = cursor.next_edge();
                cursor.pass_edge();
            }
            ASSERT_EQ(cursor.high(), is_high_at(wave, now));
            ASSERT_EQ(cursor.next_edge() != never, wave.switches());
            if (!wave.switches()) continue;
            ASSERT_LT(cursor.next_edge() - now, period_of(wave.frequency));
            ASSERT_EQ(is_high_at(wave, cursor.next_edge() - instant), cursor.high());
            ASSERT_NE(is_high_at(wave, cursor.next_edge()), cursor.high());
        }
    }
}

}  // namespace
}  // namespace ledemu
