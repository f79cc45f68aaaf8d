#include "bench.hpp"

namespace ledemu::test {
namespace {

TEST(Lm8502Sinks, EachHasTheFourFullScalesOfTable1) {
    const std::array milliamps{3.0, 6.0, 12.5, 25.5};
    Lm8502 rig;
    for (int output = 0; output < 10; ++output) {
        rig.write(0x26 + output, 0xFF);
        for (int scale = 0; scale < 4; ++scale) {
            rig.write(0x06 + output, scale << 3);
            EXPECT_EQ(rig["D" + std::to_string(output + 1) + ".current_ma"], milliamps[scale]);
        }
    }
    EXPECT_THAT(rig.finish(), IsEmpty());
}

TEST(Lm8502Sinks, StepByATenthOfAMilliampAsInTable2) {
    Lm8502 rig;
    rig.write(0x06, 0x18);
    for (const int code : {0, 1, 2, 0xAF, 0xFF}) {
        rig.write(0x26, code);
        EXPECT_DOUBLE_EQ(rig["D1.current_ma"], code / 10.0);
    }
}

TEST(Lm8502Sinks, TheLogarithmicCurveSpans4000To1) {
    Lm8502 rig;
    rig.write(0x06, 0x38);
    rig.write(0x26, 1);
    EXPECT_NEAR(rig["D1.current_ma"], 0.00625, 0.0001);
    rig.write(0x26, 255);
    EXPECT_EQ(rig["D1.current_ma"], 25.5);
}

TEST(Lm8502Sinks, NeedTheBoostOrAnExternalSupply) {
    Lm8502 rig;
    rig.write("MISC.EN_BOOST", 0);
    rig.write(0x07, 0x01);
    rig.write(0x27, 0xFF);
    rig.rest();
    EXPECT_EQ(rig["D2.current_ma"], 3);
    EXPECT_THAT(rig.warnings(), IsEmpty());

    rig.write(0x26, 0xFF);
    rig.rest();
    EXPECT_EQ(rig["D1.current_ma"], 0);
    EXPECT_THAT(rig.finish(), ElementsAre("boost-off"));
}

// 45 mV are enough for 17.5 mA and no more.
TEST(Lm8502Sinks, ClipAtTheSaturationVoltageAlsoWhileAnEngineRamps) {
    Rig rig("lm8502");
    rig.set("vext", "3.045");
    rig.start("mux_sel 1; ramp 124.5ms, 255; end", {0}, {"D1_CONTROL=0x19"});
    EXPECT_NEAR(rig.at(16 * 100, "D1.current_ma"), 10, 0.001);
    EXPECT_NEAR(rig.at(16 * 200, "D1.current_ma"), 17.5, 0.001);
    EXPECT_THAT(rig.finish(), ElementsAre("no-headroom"));
}

TEST(Lm8502Sinks, AreAllOffWhileTheBoostStarts) {
    Lm8502 rig;
    rig.write(0x36, 0x01);
    rig.write(0x06, 0x01);
    rig.write(0x26, 0xFF);
    rig.write(0x36, 0x09);
    rig.wait(microseconds(900));
    EXPECT_EQ(rig.label("boost.mode"), "startup");
    EXPECT_EQ(rig["D1.current_ma"], 0);
    rig.wait(microseconds(100));
    EXPECT_EQ(rig["D1.current_ma"], 3);
}

TEST(Lm8502Faders, TakeTheTimesOfTable3BothWays) {
    const std::array times{0,   50,  100, 200,  300,  400,  500,  600,
                           700, 800, 900, 1000, 1500, 2000, 3000, 4000};
    for (int code = 1; code < 16; ++code) {
        const int group = code % 3;
        Lm8502 rig;
        rig.write(0x06, (group + 1) << 6);
        for (const int level : {10, 0}) {
            rig.write(0x02 + group, level != 0 ? code << 4 : code);
            rig.write(0x48 + group, level);
            rig.wait(milliseconds(times[code] - 1));
            EXPECT_EQ(rig["D1.level"], level != 0 ? 9 : 1) << code;
            rig.wait(milliseconds(1));
            EXPECT_EQ(rig["D1.level"], level) << code;
        }
    }
}

TEST(Lm8502Faders, FadeToOffPutsStandbyOff) {
    for (const int fades : {0, 1}) {
        Lm8502 rig;
        rig.write("MISC.FADE_TO_OFF", fades);
        rig.write(0x06, 0x58);
        rig.write(0x02, 0x02);
        rig.write(0x48, 200);
        rig.write(0x00, 0x00);
        rig.wait(milliseconds(50));
        EXPECT_EQ(rig["D1.current_ma"], fades * 10);
        rig.wait(milliseconds(50));
        EXPECT_EQ(rig.label("power.state"), "standby");
    }
}

TEST(Lm8502Faders, OneThatWasNeverWrittenIsReported) {
    Lm8502 rig;
    rig.write(0x06, 0x40);
    rig.write(0x26, 0xFF);
    EXPECT_EQ(rig["D1.current_ma"], 0);
    EXPECT_THAT(rig.finish(), ElementsAre("fader-zero"));
}

TEST(Lm8502Faders, EachGroupTakesItsOutputsCurveAndFullScale) {
    Lm8502 rig;
    rig.write(0x06, {0x58, 0x78, 0x40});
    rig.write(0x48, 1);
    EXPECT_DOUBLE_EQ(rig["D1.current_ma"], 0.1);
    EXPECT_NEAR(rig["D2.current_ma"], 0.00625, 0.0001);
    EXPECT_NEAR(rig["D3.current_ma"], 0.0117, 0.0001);
    EXPECT_EQ(rig["fader1.level"], 1);
}

TEST(Lm8502Faders, WinOverAnEngine) {
    Rig rig("lm8502");
    rig.start("mux_sel 1; set_pwm 255; end", {0}, {"D1_CONTROL=0x40", "GROUP_FADER1=10"});
    EXPECT_EQ(rig.at(100, "D1.level"), 10);
    rig.write(0x06, 0x00);
    EXPECT_EQ(rig["D1.level"], 255);
}

TEST(Lm8502Faders, EnablingTheChipCutsAFadeToOffShort) {
    Lm8502 rig;
    rig.write(0x36, 0x0D);
    rig.write(0x06, 0x58);
    rig.write(0x02, 0x02);
    rig.write(0x48, 200);
    rig.write(0x27, 0xFF);
    rig.write(0x00, 0x00);
    rig.wait(milliseconds(50));
    EXPECT_EQ(rig["D2.current_ma"], 3);
    rig.write(0x00, 0x40);
    EXPECT_EQ(rig.label("power.state"), "normal");
    EXPECT_EQ(rig["D1.current_ma"], 20);
}

}  // namespace
}  // namespace ledemu::test
