// The busy flags, INT, GPO and TRIG, and several chips on one board.

#include "bench.hpp"

namespace ledemu::test {
namespace {

constexpr int startup_busy = 0x20;
constexpr int engine_busy = 0x10;
constexpr double tick_us = 1e6 / 32'768;

class Busy : public Bench {
protected:
    int busy() { return status() & (startup_busy | engine_busy); }

    void expect_engine_busy_briefly() {
        EXPECT_EQ(busy(), engine_busy);
        rig.wait(microseconds(200));
        EXPECT_EQ(busy(), 0);
    }
};
INSTANTIATE_ON(Busy, on::nine_leds);

TEST_P(Busy, BothFlagsLastThroughStartUp) {
    EXPECT_EQ(busy(), startup_busy);
    rig.write(enable_register, chip_en);
    rig.wait(microseconds(400));
    EXPECT_EQ(busy(), startup_busy | engine_busy);
    EXPECT_EQ(busy(), 0);
    EXPECT_EQ(rig["INT"], 1);
}

TEST_P(Busy, EngineBusyFollowsAPcWriteAndLeavingRunOrHalt) {
    enable(rig);
    rig.write(0x38, 1);
    expect_engine_busy_briefly();
    rig.write(mode_register, 0x20);
    EXPECT_EQ(busy(), 0);
    rig.write(mode_register, 0x30);
    expect_engine_busy_briefly();
    rig.write(mode_register, 0x00);
    expect_engine_busy_briefly();
}

TEST_P(Busy, UnmaskedTheirEndPullsIntUntilTheStatusIsRead) {
    rig.write(sheet().status, 0x00);
    for (const int address : {enable_register, 0x37}) {
        rig.write(address, address == enable_register ? chip_en : 1);
        EXPECT_EQ(rig["INT"], 1);
        rig.wait(milliseconds(1));
        EXPECT_EQ(rig["INT"], 0);
        status();
        EXPECT_EQ(rig["INT"], 1);
    }
}

TEST_P(Busy, EngineBusyLastsFourTicks) {
    enable(rig);
    rig.write(sheet().status, 0x00);
    rig.record("engine1.pc");
    rig.record("INT");
    rig.write(sheet().first_pc, 1);
    rig.wait(milliseconds(1));
    EXPECT_EQ(rig.exact_changes("INT").at(0).time - rig.exact_changes("engine1.pc").at(0).time,
              nominal_time(Ticks(4)));
}

TEST_P(Busy, ThermalShutdownSetsStartUpBusy) {
    enable(rig);
    rig.set("temperature", "150");
    rig.wait(seconds(1));
    EXPECT_EQ(busy() & startup_busy, startup_busy);
    rig.set("temperature", "25");
    rig.wait(microseconds(500));
    EXPECT_EQ(busy(), 0);
}

TEST_P(Busy, GuardsEnablePcsStartAddressesAndMemory) {
    for (const int address : {0x00, 0x37, 0x39, 0x4C, 0x4E, 0x50, 0x6F}) {
        Rig starting(sheet().name);
        starting.write(mode_register, 0x10);
        starting.write(enable_register, chip_en);
        starting.write(address, 0x40);
        EXPECT_EQ(starting.warnings(), Texts{"write-too-soon"}) << address;
    }
}

TEST_P(Busy, OneEnginesPcMayFollowAnothersButNotItsOwn) {
    enable(rig);
    rig.write(sheet().first_pc, Bytes{1, 2, 3});
    EXPECT_EQ(rig.warnings(), Texts{});
    rig.write(sheet().first_pc + 2, 4);
    EXPECT_EQ(rig.warnings(), Texts{"write-too-soon"});
}

TEST_P(Busy, WriteToAGuardedRegisterLandsAndWarns) {
    rig.write(enable_register, chip_en);
    rig.write(0x26, 1);
    EXPECT_EQ(rig.warnings(), Texts{});
    rig.write(0x4C, 5);
    EXPECT_EQ(rig.warnings(), Texts{"write-too-soon"});
    rig.write(mode_register, 0x10);  // Only the LP8501's datasheet lists this register.
    EXPECT_EQ(rig.warnings().size(), sheet().is(on::lp8501) ? 2 : 1);
    EXPECT_EQ(rig.read(0x4C), 5);
}

class Pins : public Bench {
protected:
    static int gpo_register() { return nine_leds() ? 0x3B : 0x0E; }
};
INSTANTIATE_ON(Pins, on::nine_leds | on::lp5521);

TEST_P(Pins, IntIsLowFromAnEnginesInterruptUntilTheStatusIsRead) {
    rig.start("end i");
    EXPECT_EQ(rig.at(15, "INT"), 1);
    EXPECT_EQ(rig.at(16, "INT"), 0);
    rig.read(sheet().first_pc);
    EXPECT_EQ(rig["INT"], 0);
    status();
    EXPECT_EQ(rig["INT"], 1);
}

TEST_P(Pins, IntAsAnOutputFollowsItsBitAndHidesInterrupts) {
    rig.write(gpo_register(), 0x04);
    EXPECT_EQ(rig["INT"], 0);
    rig.write(gpo_register(), 0x05);
    rig.start("end i");
    EXPECT_EQ(rig.at(100, "INT"), 1);
    rig.write(gpo_register(), 0x01);
    EXPECT_EQ(rig["INT"], 0);
}

TEST_P(Pins, TrigPulseLastsThreeTicksAndItsSenderIsDeafToIt) {
    rig.record("TRIG");
    rig.start("trigger s{e}w{e}; end");
    rig.run_to(1000);
    EXPECT_EQ(rig.changes("TRIG"), (Samples{{0, 0}, {3, 1}}));
    EXPECT_EQ(rig.label("engine1.state"), "wait");
}

TEST_P(Pins, TrigIsTimedByTheChipsClock) {
    rig.set("osc_error", "-50");
    rig.record("TRIG");
    rig.start("trigger s{e}w{e}; end");
    rig.wait(milliseconds(2));
    EXPECT_NEAR(stay_us(rig, "TRIG"), 6 * tick_us, 0.001);
    for (const auto& [width, engine] : {std::pair{3, "wait"}, {4, "ended"}}) {
        rig.pulse("TRIG", "low", nominal_time(Ticks(width)));
        rig.wait(milliseconds(3));
        EXPECT_EQ(rig.label("engine1.state"), engine);
    }
}

class Gpo : public Pins {};
INSTANTIATE_ON(Gpo, on::lp5523 | on::lp8501 | on::lp5521);

TEST_P(Gpo, FollowsItsBit) {
    EXPECT_EQ(rig["GPO"], 0);
    rig.write(gpo_register(), 0x02);
    EXPECT_EQ(rig["GPO"], 1);
    EXPECT_EQ(rig["INT"], 1);
}

class EngineGpo : public Pins {};
INSTANTIATE_ON(EngineGpo, on::lp5523 | on::lp8501);

TEST_P(EngineGpo, RampStartsFromTheBitAndEndWithResetClearsIt) {
    rig.write(gpo_register(), 0x02);
    rig.record("GPO.level");
    rig.start("mux_sel 16; ramp 976.5625us, -2; end r");
    rig.run_to(100);
    EXPECT_EQ(rig.changes("GPO.level"), (Samples{{16, 254}, {32, 253}, {64, 0}}));
    EXPECT_EQ(rig.read(gpo_register()), 0);
}

TEST_P(EngineGpo, FollowsAnEngineUntilItIsUnmapped) {
    rig.write(gpo_register(), 0x02);
    rig.start("mux_sel 16; set_pwm 51; wait 484ms; mux_clr; end");
    EXPECT_EQ(rig.at(15, "GPO"), 1) << "Mapping alone changes nothing.";
    EXPECT_EQ(rig.at(16, "GPO.duty_pct"), 20);
    rig.record("GPO");
    rig.wait(milliseconds(10));
    EXPECT_NEAR(stay_us(rig, "GPO", 0) + stay_us(rig, "GPO", 1), 1e6 / 312, 0.01);
    EXPECT_EQ(rig.at(32 + 31 * 512, "GPO.duty_pct"), 100);
    EXPECT_EQ(rig.finish(), Texts{});
}

/// Their addresses are 0x32, 0x31, 0x34 and 0x35.
class MixedBoard : public testing::Test {
protected:
    Rig rig{std::array<std::string_view, 4>{"lp8501", "lp5562", "lp55231", "lp5521"}};
};

TEST_F(MixedBoard, EachChipTakesOnlyItsOwnWrites) {
    for (int chip = 0; chip < 4; ++chip) rig.use(chip).write(0x03, 10 + chip);
    rig.use(2).write(0x3D, 0xFF);
    for (int chip = 0; chip < 4; ++chip) {
        EXPECT_EQ(rig.use(chip).read(0x03), chip == 2 ? 0 : 10 + chip);
    }
}

TEST_F(MixedBoard, IntIsLowWhileAnyChipThatHasThePinPullsIt) {
    rig.use(1).start("end i");
    EXPECT_EQ(rig.at(100, "a.INT"), 1);
    for (const int chip : {0, 3}) rig.use(chip).start("end i");
    EXPECT_EQ(rig.at(100, "c.INT"), 0);
    rig.use(0).read(0x3A);
    EXPECT_EQ(rig["a.INT"], 0);
    rig.use(3).read(0x0C);
    EXPECT_EQ(rig["a.INT"], 1);
}

TEST_F(MixedBoard, OnePulseTriggersEveryOtherChipEvenIfItsOscillatorIsSlow) {
    rig.use(2).set("osc_error", "7");
    for (const int chip : {0, 3}) {
        rig.use(chip).set("osc_error", "-7");
        rig.start("trigger w{e}; end");
    }
    rig.use(2).start("trigger s{e}; end");
    rig.run_to(100);
    EXPECT_EQ(rig.label("a.engine1.state"), "ended");
    EXPECT_EQ(rig.label("d.engine1.state"), "ended");
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_F(MixedBoard, EachChipRunsOnItsOwnClock) {
    rig.use(1).set("osc_error", "4");
    for (const int chip : {1, 3}) {
        rig.use(chip).record("G.level");
        rig.start("@16 set_pwm 255; wait 984ms; set_pwm 0; end", {std::nullopt, 16});
    }
    rig.wait(seconds(2));
    constexpr double nominal_us = (16 + 63 * 512) * tick_us;
    EXPECT_NEAR(stay_us(rig, "b.G.level"), nominal_us / 1.04, 0.01);
    EXPECT_NEAR(stay_us(rig, "d.G.level"), nominal_us, 0.01);
}

}  // namespace
}  // namespace ledemu::test
