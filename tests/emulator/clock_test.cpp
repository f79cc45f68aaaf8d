#include "emulator/clock.hpp"

#include <gtest/gtest.h>

#include "emulator/wave.hpp"

namespace ledemu {
namespace {

TEST(Time, ANominalTickIsAWholeNumberOfUnits) {
    EXPECT_EQ(nominal_tick * 32768, seconds(1));
    EXPECT_EQ(nominal_ticks(seconds(1) - instant), Ticks(32767));
}

TEST(Clock, RoundingDoesNotAccumulateOverYears) {
    const Clock clock(hertz(32003), Time());
    const std::int64_t year = 365 * 86400;
    EXPECT_EQ(clock.time_of(Ticks(32003 * 4 * year)), seconds(4 * year));
}

TEST(Clock, TheFirstTickFromATicksOwnTimeIsThatTick) {
    for (const Frequency frequency : {nominal_frequency, Frequency(31'457'281), hertz(7)}) {
        const Clock clock(frequency, -seconds(1000));
        for (const Ticks tick : {Ticks(0), Ticks(1), Ticks(12345), Ticks(500'000'000)}) {
            EXPECT_EQ(clock.first_tick_from(clock.time_of(tick)), tick);
            EXPECT_EQ(clock.first_tick_from(clock.time_of(tick) + instant), tick + Ticks(1));
        }
    }
}

TEST(Timer, FiresOnce) {
    Timer timer;
    timer.set(seconds(1));
    timer.set_if_idle(seconds(5));
    EXPECT_FALSE(timer.fires(seconds(1) - instant));
    EXPECT_TRUE(timer.fires(seconds(1)));
    EXPECT_FALSE(timer.fires(seconds(9)));
}

TEST(Wave, IsHighForItsWidthFromItsRise) {
    const Wave wave{.frequency = hertz(1000), .width = 250'000, .rise = 500'000};
    EXPECT_FALSE(wave.at(Time()).high);
    EXPECT_EQ(wave.at(Time()).until, microseconds(500));
    EXPECT_TRUE(wave.at(microseconds(500)).high);
    EXPECT_EQ(wave.at(microseconds(500)).until, microseconds(750));
    EXPECT_EQ(wave.next_rise(microseconds(600)), microseconds(1500));
}

TEST(Wave, KeepsItsPhaseForAYear) {
    const Wave wave{.frequency = hertz(312), .width = 500'000};
    EXPECT_EQ(wave.next_rise(days(365) - microseconds(1)), days(365));
}

TEST(Wave, HasNoEdgesAtNoOrFullWidth) {
    EXPECT_EQ(Wave::steady(true).at(Time()).until, never);
    EXPECT_FALSE((Wave{.frequency = hertz(312)}).at(Time()).high);
}

}  // namespace
}  // namespace ledemu
