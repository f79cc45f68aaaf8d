// The LP8501's group faders, and its fade to off.

#include "lp8501_bench.hpp"

namespace ledemu::test {
namespace {

class Lp8501Groups : public Lp8501 {
protected:
    /// Puts D1 in group 1 at full level, with a fade-out time of a second.
    void light_group(int config) {
        rig.write(0x36, config);
        rig.write(0x06, 0x40);
        rig.write(0x02, 0x0B);
        rig.write(0x48, 0xFF);
    }
};

TEST_F(Lp8501Groups, EachGroupHasSixteenFadeTimesEachWay) {
    constexpr std::array times{0,   50,  100, 200,  300,  400,  500,  600,
                               700, 800, 900, 1000, 1500, 2000, 3000, 4000};
    for (int code = 0; code < 16; ++code) {
        SCOPED_TRACE(code);
        const int group = code % 3;
        rig.write(0x06, (group + 1) << 6);
        rig.write(0x02 + group, code << 4 | (15 - code));
        for (const auto& [level, ms] : {std::pair{10, times[code]}, {0, times[15 - code]}}) {
            rig.write(0x48 + group, level);
            if (ms > 0) {
                EXPECT_NE(after_ms(ms - 1), level);
            }
            EXPECT_EQ(after_ms(ms > 0 ? 1 : 0), level);
        }
    }
}

TEST_F(Lp8501Groups, NewTargetFadesOnFromThePresentLevel) {
    light_group(0x01);
    rig.write(0x48, 55);
    EXPECT_EQ(after_ms(500), 155);
    rig.write(0x48, 135);
    EXPECT_EQ(after_ms(500), 145);
    EXPECT_EQ(rig["fader1.level"], 145);
}

TEST_F(Lp8501Groups, GroupReplacesThePwmRegisterAndTheEngineButNotTheCurve) {
    rig.start("mux_sel 1; set_pwm 255; end");
    rig.write(0x48, 128);
    rig.write(0x06, 0x60);
    EXPECT_EQ(after_ms(10), 128);
    EXPECT_NEAR(rig["D1.duty_pct"], 6.42, 0.25);
    rig.write(0x06, 0x00);
    EXPECT_EQ(rig["D1.level"], 255);
}

TEST_F(Lp8501Groups, EveryOutputCanJoinEachGroupAndKeepsItsRegister) {
    rig.write(0x48, Bytes{10, 20, 30});
    for (int output = 0; output < 9; ++output) {
        const std::string level = 'D' + std::to_string(output + 1) + ".level";
        rig.write(0x16 + output, 99);
        for (const int group : {1, 2, 3}) {
            rig.write(0x06 + output, group << 6);
            EXPECT_EQ(rig[level], 10 * group);
            EXPECT_EQ(rig["fader" + std::to_string(group) + ".level"], 10 * group);
        }
        EXPECT_EQ(rig.read(0x16 + output), 99);
        rig.write(0x06 + output, 0x00);
        EXPECT_EQ(rig[level], 99);
    }
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_F(Lp8501Groups, FadeVisitsEveryLevelAtEvenIntervals) {
    rig.write(0x06, 0x40);
    rig.write(0x02, 0x20);
    rig.record("D1.level");
    rig.write(0x48, 200);
    EXPECT_EQ(rig.read(0x48), 200);
    rig.wait(milliseconds(200));
    ASSERT_EQ(rig.changes("D1.level").size(), 200);
    for (int step = 0; step < 199; ++step) EXPECT_EQ(stay_us(rig, "D1.level", step), 500);
}

TEST_F(Lp8501Groups, TurningBackTakesTheOtherTime) {
    rig.write(0x06, 0x40);
    rig.write(0x02, 0xB2);
    rig.write(0x48, 200);
    EXPECT_EQ(after_ms(500), 100);
    rig.write(0x48, 0);
    EXPECT_EQ(after_ms(50), 50);
    rig.write(0x48, 150);
    EXPECT_EQ(after_ms(500), 100);
}

TEST_F(Lp8501Groups, FadeIgnoresANewTimeAndARepeatedTarget) {
    light_group(0x01);
    rig.write(0x48, 55);
    EXPECT_EQ(after_ms(500), 155);
    rig.write(0x02, 0x00);
    rig.write(0x48, 55);
    EXPECT_EQ(after_ms(250), 105);
}

TEST_F(Lp8501Groups, FadeInBeginsAfterEveryStartUp) {
    rig.write(0x00, 0x00);
    rig.write(0x06, 0x40);
    rig.write(0x02, 0x20);
    rig.write(0x48, 100);
    EXPECT_EQ(after_ms(100, "fader1.level"), 0);
    rig.write(0x00, 0x40);
    EXPECT_EQ(after_ms(51), 50);

    rig.set("temperature", "150");
    EXPECT_EQ(rig["fader1.level"], 0);
    rig.set("temperature", "25");
    EXPECT_EQ(after_ms(21), 20);
}

TEST_F(Lp8501Groups, EndWithResetLeavesThemAlone) {
    rig.load("mux_sel 1; set_pwm 255; end r");
    rig.write(0x06, 0x40);
    rig.write(0x48, 77);
    rig.start();
    EXPECT_EQ(after_ms(10), 77);
    EXPECT_EQ(rig.read(0x48), 77);
    EXPECT_EQ(rig.read(0x16), 0);
}

TEST_F(Lp8501Groups, PowerSaveGoesByTheGroupAndNotByTheEngineThatItHides) {
    rig.load("mux_sel 1; set_pwm 255; set_pwm 0; rst");
    light_group(0x21);
    rig.start();
    rig.write(0x48, 0);
    EXPECT_EQ(after_ms(999), 1);
    EXPECT_EQ(state(), "normal");
    EXPECT_EQ(after_ms(1), 0);
    EXPECT_EQ(state(), "power_save");
    rig.write(0x02, 0x20);
    rig.write(0x48, 100);
    EXPECT_EQ(after_ms(1), 1);
    EXPECT_EQ(state(), "normal");
}

TEST_F(Lp8501Groups, StandbyComesAtOnceWithoutFadeToOff) {
    light_group(0x01);
    rig.write(0x00, 0x00);
    EXPECT_EQ(state(), "standby");
    EXPECT_EQ(rig["D1.current_ma"], 0);
}

TEST_F(Lp8501Groups, FadeToOffPutsStandbyOffUntilTheGroupsAreDark) {
    light_group(0x05);
    rig.write(0x00, 0x00);
    EXPECT_NEAR(after_ms(400, "D1.current_ma"), 0.6 * 17.5, 0.01);
    EXPECT_EQ(rig.read("STATUS.STARTUP_BUSY"), 1);  // As always when CHIP_EN is 0.
    EXPECT_EQ(after_ms(599), 1);
    EXPECT_EQ(state(), "normal");
    EXPECT_EQ(after_ms(1), 0);
    EXPECT_EQ(state(), "standby");

    rig.write(0x00, 0x40);
    EXPECT_EQ(after_ms(1), 255);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_F(Lp8501Groups, EnablePinAndResetDoNotFade) {
    light_group(0x05);
    rig.set("EN", "0");
    EXPECT_EQ(rig["D1.current_ma"], 0);
    rig.set("EN", "1");
    EXPECT_EQ(after_ms(1), 255);
    rig.write(0x3D, 0xFF);
    EXPECT_EQ(rig["fader1.level"], 0);
}

TEST_F(Lp8501Groups, FadeToOffWaitsForTheSlowestGroup) {
    rig.write(0x36, 0x45);
    for (int slowest = 0; slowest < 3; ++slowest) {
        rig.write(0x02, Bytes{0x01, 0x01, 0x01});
        rig.write(0x02 + slowest, 0x03);
        rig.write(0x48, Bytes{10, 20, 30});
        rig.write(0x00, 0x00);
        rig.wait(milliseconds(199));
        EXPECT_EQ(state(), "normal");
        rig.wait(milliseconds(1));
        EXPECT_EQ(state(), "standby");
        rig.write(0x00, 0x40);
        rig.wait(milliseconds(1));
    }
}

TEST_F(Lp8501Groups, FadeToOffStopsTheEnginesAndLeavesOtherOutputsLit) {
    rig.load("mux_sel 2; ramp 130560ticks, 255; end");  // D2 rises by one every 512 ticks.
    light_group(0x05);
    rig.start();
    EXPECT_EQ(rig.at(16 + 50 * 512, "D2.level"), 51);
    rig.write(0x00, 0x00);
    EXPECT_EQ(after_ms(999, "D2.current_ma"), 3.5);
    EXPECT_EQ(after_ms(1, "D2.current_ma"), 0);
}

TEST_F(Lp8501Groups, ChipEnTurnsAFadeToOffBackWithoutAStartUp) {
    light_group(0x05);
    rig.write(0x02, 0x2B);
    rig.write(0x00, 0x00);
    EXPECT_EQ(after_ms(400), 153);
    rig.write(0x00, 0x40);
    EXPECT_EQ(state(), "normal");
    EXPECT_EQ(after_ms(50), 204);
}

TEST_F(Lp8501Groups, ClearingFadeToOffCutsTheFadeShort) {
    light_group(0x05);
    rig.write(0x00, 0x00);
    EXPECT_EQ(after_ms(400), 153);
    rig.write(0x36, 0x01);
    EXPECT_EQ(state(), "standby");
    EXPECT_EQ(rig["D1.level"], 0);
}

TEST_F(Lp8501Groups, FadeToOffWithoutATimeIsStandbyAtOnce) {
    light_group(0x05);
    rig.write(0x02, 0xF0);
    rig.write(0x00, 0x00);
    EXPECT_EQ(state(), "standby");
}

TEST_F(Lp8501Groups, FadesFollowTheClockAndStandStillWithoutOne) {
    rig.write("D1_CONTROL.GROUP_SELECT", 1);
    rig.write("GROUP1_FADING.FADE_IN", 11);  // 1 s
    rig.write("CONFIG.INT_CLK_EN", 0);
    rig.write("GROUP_FADER1", 100);
    EXPECT_EQ(after_ms(500), 0);
    rig.set("CLK", "16384Hz");
    EXPECT_EQ(after_ms(501), 25);
    rig.set("CLK", "65536Hz");
    EXPECT_EQ(after_ms(250), 75);
    rig.set("CLK", "none");
    EXPECT_EQ(after_ms(500), 75);
    EXPECT_EQ(rig.finish(), Texts{"no-clock"});
}

TEST_F(Lp8501Groups, PowerSaveLooksAheadAtAFade) {
    rig.write("D1_CONTROL.GROUP_SELECT", 1);
    rig.write("GROUP1_FADING.FADE_IN", 15);  // 4 s, so 40 ms a level.
    rig.write("GROUP_FADER1", 100);
    rig.write("CONFIG.POWERSAVE_EN", 1);
    EXPECT_EQ(rig["D1.level"], 0);
    EXPECT_EQ(state(), "normal");
}

}  // namespace
}  // namespace ledemu::test
