// Ambient light and the PWM input, and what they do to the groups.

#include "bench.hpp"

namespace ledemu::test {
namespace {

/// D1 is in group 1, which is at 255. The zones part at 0.2, 0.4, 0.6 and 0.8 V, and their targets
/// are 51, 102, 153, 204 and 255. ALS1 and the PWM pin are selected, and dim nothing yet.
class Lm8502Backlight : public testing::Test, public Lm8502 {
protected:
    Lm8502Backlight() {
        write(0x36, 0x0B);
        write(0x06, 0x40);
        write(0x48, 0xFF);
        write(0x11, {0x08, 51, 102, 153, 204, 51, 102, 153, 204, 255});
    }

    double value(std::string_view signal) { return (*this)[signal]; }

    /// Gives the PWM pin that many cycles, edge by edge.
    void give_cycles(int count, Time high, Time period) {
        for (int cycle = 0; cycle < count; ++cycle) {
            pulse("PWM", "1", high);
            wait(period - high);
        }
    }

    /// After two of the shortest averaging windows, of which one is whole.
    int zone() {
        wait(milliseconds(8));
        return read(0x97);
    }
};

TEST_F(Lm8502Backlight, FourLinesPartFiveZones) {
    write(0x1D, 0x01);
    const std::vector<std::pair<const char*, int>> rows{
        {"0", 0},    {"0.2", 0}, {"0.21", 1}, {"0.4", 1}, {"0.41", 2}, {"0.6", 2},
        {"0.61", 3}, {"0.8", 3}, {"0.81", 4}, {"1", 4},   {"0.19", 0}};
    for (const auto& [volts, expected] : rows) {
        set("ALS1", volts);
        EXPECT_EQ(zone(), expected) << volts;
        EXPECT_EQ(value("als.zone"), expected);
        EXPECT_EQ(value("D1.level"), 51 * (expected + 1));
    }
    EXPECT_THAT(finish(), IsEmpty());
}

TEST_F(Lm8502Backlight, TheInputIsChosenAsInTable35) {
    write(0x1D, 0x01);
    for (const auto& [first, second, zones] :
         {std::tuple{"0.3", "0.7", std::array{1, 1, 3, 3}}, {"0.7", "0.3", {1, 3, 1, 3}}}) {
        set("ALS1", first);
        set("ALS2", second);
        for (int choice = 0; choice < 4; ++choice) {
            write(0x11, choice << 3);
            EXPECT_EQ(zone(), zones[choice]) << choice;
        }
    }
}

TEST_F(Lm8502Backlight, ASensorsCurrentGoesThroughTheResistorsOfTable37) {
    set("ALS1", "80uA");
    set("ALS2", "40uA");
    set("als_resistor", "3k");
    const std::array volts{0.1, 0.2, 0.4, 0.8, 0.24, 0.24, 0.24, 0.24};
    for (int code = 0; code < 8; ++code) {
        write(0x11, code);
        EXPECT_EQ(value("ALS1"), volts[code]);
        EXPECT_EQ(value("ALS2"), volts[code] / 2);
    }
}

TEST_F(Lm8502Backlight, AveragingTakesTheTimesOfTable39) {
    const std::array times{4, 8, 16, 32, 64, 128, 256, 512};
    set("ALS1", "0.9");
    for (int code = 0; code < 8; ++code) {
        write(0x1D, 0x00);
        write(0x11, code << 5 | 0x08);
        write(0x1D, 0x01);
        wait(milliseconds(times[code]) - microseconds(10));
        EXPECT_EQ(value("als.zone"), 0) << code;
        wait(microseconds(10));
        EXPECT_EQ(value("als.zone"), 4) << code;
    }
}

// A tenth of the window at 1 V is 0.1 V, and half of it 0.5 V.
TEST_F(Lm8502Backlight, AveragingKeepsItsPhaseThroughADayOfSleep) {
    write(0x11, 0xE8);
    write(0x1D, 0x01);
    const Time morning = landed() + milliseconds(512) * 168'750;
    rest();
    EXPECT_TRUE(sleeps());
    record("als.zone");
    board().run_until(morning);
    pulse("ALS1", "1", milliseconds(51));
    board().run_until(morning + milliseconds(600));
    pulse("ALS1", "1", milliseconds(256));
    wait(seconds(2));
    EXPECT_EQ(steps("als.zone", morning), (Steps{{1'024'000, 2}, {1'536'000, 0}}));
}

TEST_F(Lm8502Backlight, TheStartZoneOfTable38IsTakenAfterPowerSave) {
    const std::array zones{0, 1, 2, 3, 4, 2, 2, 2};
    set("ALS1", "0.5");
    write(0x1D, 0x01);
    write(0x36, 0x2B);
    for (int code = 0; code < 8; ++code) {
        EXPECT_EQ(zone(), 2);
        write(0x1B, code);
        write(0x48, 0);
        EXPECT_EQ(label("power.state"), "power_save");
        write(0x48, 0xFF);
        EXPECT_EQ(value("D1.level"), 51 * (zones[code] + 1)) << code;
    }
}

TEST_F(Lm8502Backlight, AZoneChangeInterruptsUnlessMasked) {
    write(0x1D, 0x01);
    for (const int masked : {0, 1}) {
        write("MISC.MASK_ALS_ZONE_INT", masked);
        set("ALS1", masked != 0 ? "0.9" : "0.5");
        zone();
        EXPECT_EQ(value("INT"), masked);
        EXPECT_EQ(read(0x3A), 0x20);
        EXPECT_EQ(value("INT"), 1);
        EXPECT_EQ(read(0x3A), 0x00);
    }
}

TEST_F(Lm8502Backlight, ANewTargetIsReachedInTheGroupsFadeTime) {
    write(0x1D, 0x01);
    write(0x02, 0x20);
    set("ALS1", "0.9");
    wait(milliseconds(4 + 50));
    EXPECT_EQ(value("D1.level"), 153);
    wait(milliseconds(50));
    EXPECT_EQ(value("D1.level"), 255);
}

// 200, times 0.6 for the light, times 0.25 for the PWM.
TEST_F(Lm8502Backlight, EachGroupMultipliesAsInTable36) {
    const std::array levels{200, 120, 50, 30};
    set("ALS1", "0.5");
    set("PWM", "2kHz 25%");
    write(0x06, {0x40, 0x80, 0xC0, 0x00});
    write(0x48, {200, 200, 200});
    write(0x29, 77);
    for (int control = 0; control < 64; ++control) {
        write(0x1D, control);
        wait(milliseconds(15));
        for (int group = 0; group < 3; ++group) {
            const int uses = (control >> group & 1) | (control >> (group + 2) & 2);
            EXPECT_EQ(value("D" + std::to_string(group + 1) + ".level"), levels[uses]) << control;
        }
        EXPECT_EQ(value("D4.level"), 77);
    }
    EXPECT_THAT(finish(), IsEmpty());
    rest();
    EXPECT_TRUE(sleeps());
}

TEST_F(Lm8502Backlight, ThePwmInputHasTheLatenciesOfTable51) {
    const std::array<std::pair<int, int>, 4> latencies{
        {{13'600, 12'200}, {3000, 2900}, {1700, 1700}, {450, 700}}};
    for (int code = 0; code < 4; ++code) {
        write(0x1D, code << 6 | 0x08);
        for (const int high : {1, 0}) {
            set("PWM", std::to_string(high));
            wait(microseconds(high != 0 ? latencies[code].second : latencies[code].first));
            EXPECT_EQ(value("D1.level"), 255 - 255 * high) << code;
            wait(instant);
            EXPECT_EQ(value("D1.level"), 255 * high) << code;
            EXPECT_EQ(value("backlight.pwm_pct"), 100 * high) << code;
        }
    }
}

TEST_F(Lm8502Backlight, APwmBelowTheMinimumFrequencyIsReported) {
    const std::array hertz{100, 500, 1000, 5000};
    for (int code = 0; code < 4; ++code) {
        set("PWM", std::to_string(hertz[code]) + "Hz 20%");
        write(0x1D, code << 6 | 0x08);
        rest();
        EXPECT_EQ(value("D1.level"), 51);
    }
    EXPECT_THAT(warnings(), IsEmpty());

    // At 100 Hz each phase outlasts the latency, and comes through.
    set("PWM", "100Hz 20%");
    wait(milliseconds(1));
    EXPECT_EQ(value("D1.level"), 255);
    wait(milliseconds(2));
    EXPECT_EQ(value("D1.level"), 0);
    EXPECT_THAT(warnings(), ElementsAre("input-out-of-range"));
}

TEST_F(Lm8502Backlight, AnEngineDimsAGroupThroughTheHapticGenerator) {
    write(0x36, 0x09);
    write(0x1D, 0x08);
    start("mux_sel 11; set_pwm 0x66; end");
    EXPECT_EQ(at(16 + 399, "D1.level"), 0);  // 12.2 ms are 399.8 ticks.
    EXPECT_EQ(at(16 + 400, "D1.level"), 0x66);
    EXPECT_EQ(value("VIBRAP"), 0);
    EXPECT_THAT(finish(), IsEmpty());
}

TEST_F(Lm8502Backlight, Als2TakesD10sPin) {
    write(0x2F, 0xFF);
    write(0x1D, 0x01);
    EXPECT_EQ(value("D10.current_ma"), 3);
    write(0x11, 0x10);
    EXPECT_EQ(value("D10.current_ma"), 0);
    EXPECT_THAT(finish(), ElementsAre("pin-conflict"));
}

TEST_F(Lm8502Backlight, EqualLinesMakeFewerZones) {
    write(0x12, {102, 102, 255, 255});
    write(0x1D, 0x01);
    for (const auto& [volts, expected] : {std::pair{"0.4", 0}, {"0.41", 2}, {"1", 2}}) {
        set("ALS1", volts);
        EXPECT_EQ(zone(), expected) << volts;
    }
    EXPECT_THAT(finish(), IsEmpty());
}

TEST_F(Lm8502Backlight, TheStartZoneIsTakenAfterStartUpAndIsNoZoneChange) {
    write(0x00, 0x00);
    write(0x1B, 3);
    write(0x1D, 0x01);
    write(0x00, 0x40);
    wait(milliseconds(1));
    EXPECT_EQ(read(0x97), 3);
    EXPECT_EQ(value("D1.level"), 204);
    EXPECT_EQ(read(0x3A), 0x00);
}

TEST_F(Lm8502Backlight, AGroupThatTheNightHasDarkenedLightsAgainDespitePowerSave) {
    write(0x16, 0);
    write(0x1D, 0x01);
    write(0x36, 0x2B);
    wait(seconds(1));
    EXPECT_EQ(value("D1.level"), 0);
    set("ALS1", "0.9");
    EXPECT_EQ(zone(), 4);
    EXPECT_EQ(value("D1.current_ma"), 3);
}

TEST_F(Lm8502Backlight, APwmGivenEdgeByEdgeDimsAsTheSameWaveDoes) {
    write("GROUP_FADER1", 200);
    write("DBC_CONTROL.PWM_SEL", 1);
    give_cycles(130, microseconds(90), microseconds(100));
    EXPECT_EQ(value("D1.level"), 180);
    record("D1.level");
    give_cycles(5, milliseconds(2), milliseconds(10));

    // Table 51's 13.6 ms count from the last edge, which was 8 ms ago.
    wait(microseconds(5600));
    EXPECT_EQ(value("D1.level"), 40);
    wait(instant);
    EXPECT_EQ(value("D1.level"), 0);
    EXPECT_EQ(exact_changes("D1.level").size(), 2);
    EXPECT_THAT(finish(), IsEmpty());
}

TEST_F(Lm8502Backlight, EdgesBelowTheMinimumFrequencyAreReportedUnlessTheyBlink) {
    write("DBC_CONTROL", 0xC8);
    give_cycles(4, milliseconds(100), milliseconds(200));
    EXPECT_THAT(warnings(), IsEmpty());
    give_cycles(4, microseconds(500), milliseconds(1));
    EXPECT_THAT(warnings(), ElementsAre("input-out-of-range"));
}

TEST_F(Lm8502Backlight, StandbyDisconnectsTheInternalResistors) {
    set("ALS1", "80uA");
    EXPECT_EQ(value("ALS1"), 0.1);
    write("ENABLE.CHIP_EN", 0);
    EXPECT_EQ(value("ALS1"), 3.6);
    EXPECT_EQ(value("ALS2"), 0);
    write("ALS_CONTROL.EN_EXT_RES", 1);
    EXPECT_EQ(value("ALS1"), 0.8);
}

}  // namespace
}  // namespace ledemu::test
