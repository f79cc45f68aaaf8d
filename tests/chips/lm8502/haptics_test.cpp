#include "bench.hpp"

namespace ledemu::test {
namespace {

/// The share of the next second for which each pin is high, and both are, in percent.
std::array<double, 3> sample_bridge(Lm8502& rig) {
    std::array<double, 3> percent{};
    for (int sample = 0; sample < 1000; ++sample) {
        rig.wait(microseconds(1001));
        percent[0] += rig["VIBRAP"] / 10;
        percent[1] += rig["VIBRAN"] / 10;
        percent[2] += rig["VIBRAP"] * rig["VIBRAN"] / 10;
    }
    return percent;
}

// Level 51 is 20 %.
TEST(Lm8502Haptics, DriveThePinsAsTable34Says) {
    struct Row {
        int mode;
        int level;
        double a;
        double b;
        double both;
    };
    const std::vector<Row> rows{{0, 51, 0, 0, 0},    {1, 0, 0, 100, 0},    {1, 51, 20, 80, 0},
                                {1, 128, 50, 50, 0}, {1, 255, 100, 0, 0},  {2, 51, 20, 0, 0},
                                {3, 51, 0, 20, 0},   {4, 51, 0, 0, 0},     {5, 51, 20, 80, 0},
                                {5, 128, 0, 0, 0},   {6, 0, 0, 100, 0},    {6, 51, 20, 100, 20},
                                {7, 0, 100, 0, 0},   {7, 51, 100, 20, 20}, {7, 255, 100, 100, 100}};
    for (const Row& row : rows) {
        SCOPED_TRACE(testing::Message() << "mode " << row.mode << ", level " << row.level);
        Lm8502 rig;
        rig.write(0x21, {static_cast<Byte>(row.mode), static_cast<Byte>(row.level)});
        EXPECT_THAT(sample_bridge(rig),
                    testing::Pointwise(testing::DoubleNear(0.5), {row.a, row.b, row.both}));
        EXPECT_EQ(rig["HAPTIC.drive_pct"], row.a - row.b);
    }
}

TEST(Lm8502Haptics, HaveFourFrequenciesAndTwiceThoseOnBothChannels) {
    const std::array hertz{157, 490, 980, 3900};
    for (int code = 0; code < 4; ++code) {
        for (const auto& [mode, factor] : {std::pair{2, 1}, {6, 1}, {1, 2}, {5, 2}}) {
            Lm8502 rig;
            rig.write(0x21, {static_cast<Byte>(code << 3 | mode), 51});
            rig.record("VIBRAP");
            rig.record("HAPTIC.pwm");
            rig.wait(seconds(1));
            EXPECT_EQ(rig.changes("VIBRAP").size(), 2 * factor * hertz[code]) << code << mode;
            EXPECT_EQ(rig.changes("HAPTIC.pwm"), rig.changes("VIBRAP"));
        }
    }
}

// The default motor has 30 ohms, and each of the two switches 0.8.
TEST(Lm8502Haptics, PutTheBoostInConstantVoltageMode) {
    Lm8502 rig;
    rig.write(0x21, {0x02, 0xFF});
    EXPECT_EQ(rig.label("boost.mode"), "constant");
    EXPECT_NEAR(rig["HAPTIC.current_ma"], 5000 / 31.6, 0.001);
    rig.write("CONFIG1.VM_VALUE", 0);
    rig.set("motor", "13.4ohm");
    rig.write(0x22, 51);
    EXPECT_NEAR(rig["HAPTIC.current_ma"], 0.2 * 4500 / 15, 0.001);
    EXPECT_THAT(rig.finish(), IsEmpty());
}

TEST(Lm8502Haptics, FollowAGroupFader) {
    Lm8502 rig;
    rig.write(0x21, 0x03);
    rig.write(0x10, 0x80);
    rig.write(0x03, 0x20);
    rig.write(0x49, 102);
    rig.wait(milliseconds(50));
    EXPECT_EQ(rig["HAPTIC.drive_pct"], -20);
    rig.wait(milliseconds(50));
    EXPECT_EQ(rig["HAPTIC.drive_pct"], -40);
}

TEST(Lm8502Haptics, FollowAnEngineThroughMuxSelOrATable) {
    for (const std::string mapping : {"mux_sel 11", "mux_ld_start row"}) {
        Rig rig("lm8502");
        rig.start(mapping + "; ramp 24.9ms, 51; end; row: dw 10000000000b", {0},
                  {"HAPTIC_FEEDBACK_CONTROL=2"});
        EXPECT_EQ(rig.at(16 * 10, "HAPTIC.level"), 10);
        EXPECT_EQ(rig.at(16 * 51, "HAPTIC.drive_pct"), 20);
        EXPECT_THAT(rig.finish(), IsEmpty());
    }
}

TEST(Lm8502Haptics, KeepPowerSaveOffForASecondAfterTheMotorStops) {
    for (const int misc_while_running : {0x09, 0x29}) {
        Lm8502 rig;
        rig.write(0x21, {0x02, 0xFF});
        rig.write(0x36, misc_while_running);
        rig.wait(seconds(2));
        rig.write(0x22, 0);
        rig.write(0x36, 0x29);
        rig.wait(milliseconds(999));
        EXPECT_EQ(rig.label("power.state"), "normal");
        rig.wait(milliseconds(1));
        EXPECT_EQ(rig.label("power.state"), "power_save");
        rig.write(0x22, 0xFF);
        EXPECT_EQ(rig["VIBRAP"], 1);
    }
}

TEST(Lm8502Haptics, StopInStandby) {
    Lm8502 rig;
    rig.write(0x21, {0x02, 0xFF});
    rig.write(0x00, 0x00);
    EXPECT_EQ(rig["VIBRAP"], 0);
    EXPECT_EQ(rig["HAPTIC.current_ma"], 0);
}

TEST(Lm8502Haptics, TakeThePinsFromTheFlash) {
    Lm8502 rig;
    rig.write(0x21, 0x02);
    rig.set("STROBE", "1");
    rig.rest();
    EXPECT_EQ(rig["FLASH1.current_ma"], 0);
    EXPECT_THAT(rig.warnings(), ElementsAre("pin-conflict"));
}

TEST(Lm8502Haptics, ALevelThatNeverReachedTheMotorIsReported) {
    for (const int mode : {0, 2}) {
        Lm8502 rig;
        rig.write(0x21, {static_cast<Byte>(mode), 0xFF});
        rig.write(0x21, 0x00);
        EXPECT_EQ(rig.finish(), mode == 0 ? Texts{"output-off"} : Texts{});
    }
}

}  // namespace
}  // namespace ledemu::test
