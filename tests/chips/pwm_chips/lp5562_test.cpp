// What the LP5562 and the LP5521 alone have.

#include "bench.hpp"

namespace ledemu::test {
namespace {

using Levels = std::vector<double>;

class Lp5562 : public testing::Test {
protected:
    Levels wrgb(const std::string& signal = "level") {
        return {rig["W." + signal], rig["R." + signal], rig["G." + signal], rig["B." + signal]};
    }

    double white_hertz() {
        rig.record("W.pwm");
        rig.wait(milliseconds(10));
        return 1e6 / (stay_us(rig, "W.pwm", 0) + stay_us(rig, "W.pwm", 1));
    }

    Rig rig{"lp5562"};
};

TEST_F(Lp5562, DirectPwmExample) {
    rig.wait(milliseconds(1));
    rig.write(0x00, 0b0100'0000);
    rig.wait(microseconds(500));
    rig.write(0x08, 0b0000'0001);
    rig.write(0x70, 0b0000'0000);
    rig.write(0x02, 0b1000'0000);
    rig.write(0x03, 0b1100'0000);
    rig.write(0x04, 0b1111'1111);
    EXPECT_NEAR(rig["B.duty_pct"], 50, 0.4);
    EXPECT_NEAR(rig["G.duty_pct"], 75, 0.4);
    EXPECT_EQ(rig["R.current_ma"], 17.5);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_F(Lp5562, EachOutputFollowsItsRegisterOrAnyEngine) {
    rig.start("set_pwm 1; end; @16 set_pwm 2; end; @32 set_pwm 3; end", {0, 16, 32});
    rig.write(0x02, Bytes{10, 20, 30});
    rig.write(0x0E, 40);
    const Levels registers{40, 30, 20, 10};
    for (int map = 0; map < 256; ++map) {
        rig.write(0x70, map);
        Levels expected = registers;
        for (int output = 0; output < 4; ++output) {
            const int engine = (map >> (6 - 2 * output)) & 3;
            if (engine != 0) expected[output] = engine;
        }
        EXPECT_EQ(wrgb(), expected) << map;
    }
}

TEST_F(Lp5562, DirectModeLetsOneRegisterDriveEveryOutput) {
    enable(rig);
    rig.write(0x02, Bytes{10, 20, 30});
    for (const auto& [map, level] : {std::pair{0x55, 10}, {0xAA, 20}, {0xFF, 30}}) {
        rig.write(0x70, map);
        EXPECT_EQ(wrgb(), Levels(4, level));
    }
}

TEST_F(Lp5562, EachOutputHasItsOwnCurrent) {
    enable(rig);
    rig.write(0x02, Bytes{255, 255, 255, 10, 20, 30});
    rig.write(0x0E, Bytes{255, 40});
    EXPECT_EQ(wrgb("current_ma"), (Levels{4, 3, 2, 1}));
}

TEST_F(Lp5562, WhiteSharesTheCurveAndTheFrequency) {
    enable(rig, config::internal_clock | 0x40);
    rig.write(0x00, 0xC0);
    rig.write(0x0E, 128);
    EXPECT_EQ(rig["W.duty_pct"], 25);
    EXPECT_NEAR(white_hertz(), 558, 0.001);
}

TEST_F(Lp5562, HighFrequencyComesFromTheOscillatorOnAnyClock) {
    rig.set("CLK", "20kHz");
    rig.set("osc_error", "-4");
    enable(rig, config::external_clock | 0x40);
    rig.write(0x0E, 128);
    EXPECT_NEAR(white_hertz(), 0.96 * 558, 0.001);
}

TEST_F(Lp5562, OutputOnItsRegisterNeedsNoClock) {
    enable(rig, config::external_clock);
    rig.write(0x0E, 128);
    EXPECT_NEAR(white_hertz(), 256, 0.001);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_F(Lp5562, LoadModeLeavesAnOutputOnItsRegisterAlone) {
    enable(rig);
    rig.write(0x01, 0x15);
    rig.write(0x0E, 40);
    EXPECT_EQ(rig["W.level"], 40);
}

TEST_F(Lp5562, BurstPastTheMemoryWritesLedMap) {
    enable(rig);
    rig.write(0x01, 0x15);
    rig.write(0x6F, Bytes{0x12, 0x34});
    EXPECT_EQ(rig.read(0x6F), 0x12);
    EXPECT_EQ(rig.read(0x70), 0x34);
}

// From 3, the ramp of 128 steps of 16 ticks reaches 0 with 61 ms left.
TEST_F(Lp5562, RampOrSetOfAnUnmappedEngineAllowsPowerSaveOnlyAtZero) {
    for (const auto& [program, tick] :
         {std::pair{"set_pwm 3; ramp 2048ticks, -128", 48}, {"set_pwm 3; wait 984ms", 16}}) {
        rig.load(program, {0}, {"LED_MAP=0", "CONFIG.PS_EN=1", "W_PWM=1"});
        rig.start();
        rig.write(0x0E, 0);
        rig.run_to(tick - 1);
        EXPECT_EQ(rig.label("power.state"), "normal");
        rig.run_to(tick);
        EXPECT_EQ(rig.label("power.state"), "power_save");
    }
}

TEST_F(Lp5562, UnmappedEngineIsAMistakeOnceItHasALevel) {
    rig.start("wait 984.375ms; set_pwm 1; set_pwm 0; end", {0}, {"LED_MAP=0"});
    rig.run_to(64 * 512);
    ASSERT_EQ(rig.finish(), Texts{"no-led-mapped"});
    EXPECT_EQ(rig.diagnostics()[0].time, rig.time_of(63 * 512));
    EXPECT_EQ(rig.diagnostics()[0].grade, Grade::major);
}

TEST_F(Lp5562, EngineThatIsMappedLaterIsNoMistake) {
    rig.start("set_pwm 255; start", {0}, {"LED_MAP=0"});
    rig.wait(seconds(10));
    rig.write("LED_MAP.R_ENG_SEL", 1);
    EXPECT_EQ(rig["R.level"], 255);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_F(Lp5562, SpareEngineBesideALitLedIsMinor) {
    rig.start("set_pwm 255; start", {0}, {"LED_MAP=0"});
    rig.wait(host_done);
    rig.write("W_PWM", 10);
    ASSERT_EQ(rig.finish(), Texts{"no-led-mapped"});
    EXPECT_EQ(rig.diagnostics()[0].grade, Grade::minor);
}

TEST_F(Lp5562, DriversStayOnThroughTheDarkHalfOfABlinkUnlessPowerSaveIsOn) {
    rig.start("set_pwm 255; wait 500ms; set_pwm 0; wait 500ms; start", {0}, {"B_CURRENT=100"});
    EXPECT_NEAR(rig.at(100, "supply.current_ma"), 10 + 1.1, 1e-9);
    EXPECT_EQ(rig.at(20'000, "supply.current_ma"), 1.1);
    rig.write("CONFIG.PS_EN", 1);
    EXPECT_EQ(rig["supply.current_ma"], 0.19);
}

TEST_F(Lp5562, DisablingInRunModeIsMinorUntilTheEngineGoesOn) {
    rig.start("set_pwm 255; wait 500ms; start");
    rig.wait(milliseconds(5));
    rig.write("ENABLE.CHIP_EN", 0);
    rig.wait(milliseconds(5));
    ASSERT_EQ(rig.warnings(), Texts{"illegal-mode-change"});
    EXPECT_EQ(rig.diagnostics()[0].grade, Grade::minor);
    rig.write("ENABLE.CHIP_EN", 1);
    rig.wait(milliseconds(5));
    ASSERT_EQ(rig.finish(), Texts(2, "illegal-mode-change"));
    EXPECT_EQ(rig.diagnostics()[1].grade, Grade::major);
}

TEST_F(Lp5562, DisablingInRunModeIsFineOnAnExternalClock) {
    rig.set("CLK", "32768Hz");
    rig.start("set_pwm 255; wait 500ms; start", {0}, {"CONFIG=0"});
    rig.wait(milliseconds(5));
    rig.set("EN", "0");
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_F(Lp5562, DrawsAQuarterOfAMilliampIdleAndOneWithAllDriversOn) {
    enable(rig);
    EXPECT_EQ(rig["supply.current_ma"], 0.25);
    rig.write(0x70, 0x55);
    rig.write(0x02, 255);
    EXPECT_EQ(rig["supply.current_ma"], 1 + 4 * 17.5);
}

TEST_F(Lp5562, ModeChangesWaitForAClockSoThatProgramWritesAreLost) {
    rig.write(0x00, 0x40);
    rig.wait(milliseconds(1));
    rig.write(0x01, 0x10);
    rig.write(0x10, 0x40);
    EXPECT_EQ(rig.read(0x01), 0x10);
    EXPECT_EQ(rig.read(0x10), 0);
    EXPECT_EQ(rig.warnings(), Texts{"no-clock"});
    rig.write(0x08, 0x01);
    rig.write(0x10, 0x40);
    EXPECT_EQ(rig.read(0x10), 0x40);
}

TEST(Lp5521, RegistersAreInTheOrderRedGreenBlue) {
    Rig rig("lp5521");
    enable(rig);
    rig.write(0x02, Bytes{51, 102, 255, 10, 20, 30});
    EXPECT_EQ((Levels{rig["R.current_ma"], rig["G.current_ma"], rig["B.current_ma"]}),
              (Levels{0.2, 0.8, 3}));
}

TEST(Lp5521, PwmRegisterLightsNothingOutsideDirectMode) {
    Rig rig("lp5521");
    rig.write(0x00, 0x40);
    rig.write(0x08, config::usual);
    rig.write(0x03, 255);
    rig.wait(milliseconds(1));
    EXPECT_EQ(rig["G.current_ma"], 0);
    ASSERT_EQ(rig.finish(), Texts{"output-off"});
    EXPECT_TRUE(rig.diagnostics()[0].message.ends_with("put the engine in direct mode"));
}

TEST(Lp5521, CannotLeapWhileThePumpRemembersBoosting) {
    Rig rig("lp5521");
    enable(rig);
    rig.write(0x03, 255);
    rig.wait(host_done);
    EXPECT_TRUE(rig.board().can_leap());
    rig.set("vdd", "3");
    rig.wait(host_done);
    EXPECT_FALSE(rig.board().can_leap());
}

TEST(Lp5521, RedAloneCanBeFedFromTheBattery) {
    Rig rig("lp5521");
    enable(rig, config::internal_clock | 0x04);
    rig.write(0x02, Bytes{255, 255});
    EXPECT_EQ(rig["R.current_ma"], 17.5);
    EXPECT_EQ(rig["G.current_ma"], 0);
}

}  // namespace
}  // namespace ledemu::test
