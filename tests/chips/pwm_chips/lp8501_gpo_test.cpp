// Who controls the LP8501's GPO pin.

#include "lp8501_bench.hpp"

namespace ledemu::test {
namespace {

using Lp8501Gpo = Lp8501;

TEST_F(Lp8501Gpo, HasAPwmRegisterACurveAndAGroup) {
    rig.write(0x25, 51);
    EXPECT_EQ(rig["GPO.duty_pct"], 20);
    rig.write(0x25, 128);
    rig.write(0x15, 0x20);
    EXPECT_NEAR(rig["GPO.duty_pct"], 6.42, 0.25);
    rig.write(0x15, 0x80);
    rig.write(0x03, 0x20);
    rig.write(0x49, 200);
    EXPECT_EQ(after_ms(50, "GPO.level"), 100);
    rig.write(0x00, 0x00);
    EXPECT_EQ(rig["GPO.level"], 0);
}

TEST_F(Lp8501Gpo, DimmingKeepsTheChipAwake) {
    rig.write(0x36, 0x21);
    for (const int level : {0, 100, 255}) {
        rig.write(0x25, level);
        EXPECT_EQ(state(), level == 100 ? "normal" : "power_save");
    }
}

TEST_F(Lp8501Gpo, GroupComesBeforeEngineBeforeBitBeforePwmRegister) {
    rig.load("mux_sel 16; set_pwm 20; end");
    rig.write(0x25, 10);
    EXPECT_EQ(rig["GPO.level"], 10);
    rig.write(0x3B, 0x02);
    EXPECT_EQ(rig["GPO.level"], 255);
    rig.start();
    EXPECT_EQ(rig.at(100, "GPO.level"), 20);
    rig.write(0x4A, 30);
    rig.write(0x15, 0xC0);
    EXPECT_EQ(rig["GPO.level"], 30);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_F(Lp8501Gpo, OnlyTheBitCountsInStandby) {
    rig.start("mux_sel 16; set_pwm 20; end");
    rig.run_to(100);
    rig.write(0x25, 10);
    rig.write(0x48, 30);
    rig.write(0x00, 0x00);
    for (const int control : {0x00, 0x40}) {
        rig.write(0x15, control);
        rig.write(0x3B, 0x00);
        EXPECT_EQ(rig["GPO.level"], 0);
        rig.write(0x3B, 0x02);
        EXPECT_EQ(rig["GPO.level"], 255);
    }
}

TEST_F(Lp8501Gpo, MappingChangesNothingAndARampStartsFromThePwmRegister) {
    rig.load("mux_sel 16; ramp 32ticks, 2; mux_clr; end");
    rig.write(0x25, 100);
    rig.record("GPO.level");
    rig.start();
    rig.run_to(100);
    EXPECT_EQ(rig.changes("GPO.level"), (Samples{{16, 101}, {32, 102}, {48, 100}}));
    EXPECT_EQ(rig.read(0x25), 100);
}

TEST_F(Lp8501Gpo, PwmRegisterWrittenUnderAnEngineCountsOnceThatIsDisabled) {
    rig.start("mux_sel 16; ramp 32ticks, 2; end");
    rig.run_to(100);
    rig.write(0x25, 50);
    EXPECT_EQ(rig["GPO.level"], 2);
    rig.write(0x01, 0x00);
    EXPECT_EQ(after_ms(1, "GPO.level"), 50);
    rig.write(0x01, 0x20);
    rig.start();
    EXPECT_EQ(rig.at(100, "GPO.level"), 52);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_F(Lp8501Gpo, IsBit15OfATableRow) {
    rig.start("mux_map_addr 3; set_pwm 128; end; dw 0x8100", {0}, {"GPO_CONTROL.LOG_EN=1"});
    EXPECT_NEAR(rig.at(16, "GPO.duty_pct"), 6.42, 0.25);
    EXPECT_NEAR(rig["D9.duty_pct"], 50.2, 0.1);
}

TEST_F(Lp8501Gpo, GroupThatWasNeverWrittenIsWarnedOf) {
    rig.write(0x15, 0x80);
    rig.wait(host_done);
    EXPECT_EQ(rig.warnings(), Texts{});
    rig.write(0x25, 100);
    ASSERT_EQ(rig.finish(), Texts{"fader-zero"});
    EXPECT_TRUE(rig.diagnostics()[0].message.starts_with("GPO is dark"));
}

TEST_F(Lp8501Gpo, PowerSaveLooksAheadAtAnEngineThatDimsIt) {
    rig.start(
        "mux_sel 16; set_pwm 100; again: set_pwm 0; wait 31.25ms; set_pwm 100; wait 31.25ms;"
        "branch 0, again",
        {0}, {"CONFIG.POWERSAVE_EN=1"});
    EXPECT_EQ(rig.at(100, "GPO.level"), 0);
    EXPECT_EQ(state(), "normal");
}

}  // namespace
}  // namespace ledemu::test
