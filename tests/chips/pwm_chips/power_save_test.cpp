// Automatic power save and its look-ahead.

#include <fmt/format.h>

#include "bench.hpp"

namespace ledemu::test {
namespace {

class PowerSave : public Bench {
protected:
    static double on_oscillator_ma() {
        if (nine_leds()) return 0.6;
        return sheet().is(on::lp5562) ? 0.19 : 0.25;
    }

    void start(const std::string& program, const StartAddresses& starts = {0}) {
        rig.load(program, starts);
        configure(rig, config::usual | config::power_save);
        rig.start();
    }

    std::string state_at(int tick) {
        rig.run_to(tick);
        return state();
    }
};
INSTANTIATE_ON(PowerSave, on::three_engines);

TEST_P(PowerSave, NeedsItsBitAndEveryLedDark) {
    enable(rig);
    rig.wait(seconds(1));
    EXPECT_EQ(state(), "normal");
    configure(rig, config::usual | config::power_save);
    EXPECT_EQ(state(), "power_save");
    light(1);
    EXPECT_EQ(state(), "normal");
    EXPECT_GT(rig[led("current_ma")], 0);
    light(0);
    EXPECT_EQ(state(), "power_save");
    configure(rig, config::usual);
    EXPECT_EQ(state(), "normal");
}

TEST_P(PowerSave, SavesMostOnAnExternalClock) {
    rig.set("CLK", "32768Hz");
    enable(rig, config::power_save | config::pump_1_5x);
    EXPECT_EQ(supply_ma(), sheet().is(on::lp8501) ? 0.011 : 0.01);
    configure(rig, config::power_save | config::pump_1_5x | config::internal_clock);
    EXPECT_EQ(supply_ma(), on_oscillator_ma());
}

TEST_P(PowerSave, LeavesTheProgramsTimingAlone) {
    const std::string blink =
        for_led("set_pwm 255; wait 1024ticks; set_pwm 0; wait 4096ticks; rst");
    Rig plain(sheet().name);
    plain.start(blink);
    start(blink);
    rig.record("power.state");
    for (Rig* each : {&rig, &plain}) {
        each->record(led("current_ma"));
        each->run_to(40'000);
    }
    EXPECT_GE(rig.changes("power.state").size(), 8);
    EXPECT_EQ(rig.changes(led("current_ma")), plain.changes(led("current_ma")));
}

class AutomaticClockPowerSave : public PowerSave {};
INSTANTIATE_ON(AutomaticClockPowerSave, on::lp5523x | on::private_memory);

TEST_P(AutomaticClockPowerSave, SavesAsMuchAsTheClockThatItTakes) {
    enable(rig, config::power_save | config::automatic_clock);
    EXPECT_EQ(supply_ma(), on_oscillator_ma());
    rig.set("CLK", "32768Hz");
    EXPECT_EQ(supply_ma(), 0.01);
}

class LookAhead : public PowerSave {};
INSTANTIATE_ON(LookAhead, on::nine_leds);

// 50 ms are 1638.4 ticks. The LED goes out at tick 32, for 16 + 1536 ticks and a short wait.
TEST_P(LookAhead, SkipsAGapOfLessThan50Milliseconds) {
    start("mux_sel 1; set_pwm 255; set_pwm 0; wait 1536ticks; wait 80ticks; set_pwm 255; end");
    rig.run_to(16);
    rig.record("power.state");
    rig.run_to(3000);
    EXPECT_EQ(rig.changes("power.state"), Samples{});
}

TEST_P(LookAhead, SleepsThroughALongerOne) {
    start("mux_sel 1; set_pwm 255; set_pwm 0; wait 1536ticks; wait 96ticks; set_pwm 255; end");
    EXPECT_EQ(state_at(31), "normal");
    EXPECT_EQ(state_at(32), "power_save");
    EXPECT_EQ(state_at(32 + 1647), "power_save");
    EXPECT_EQ(state_at(32 + 1648), "normal");
}

TEST_P(LookAhead, SeesWhatEveryEngineWillDo) {
    start("mux_sel 1; set_pwm 255; set_pwm 0; end; @16 mux_sel 2; wait 1024ticks; set_pwm 255; end",
          {0, 16});
    EXPECT_EQ(state_at(32), "normal");
    EXPECT_EQ(rig["D2.level"], 0);
}

class CommandFilter : public PowerSave {};
INSTANTIATE_ON(CommandFilter, on::private_memory);

// The LP5562's table 22. Each program begins by lighting the LED for 16 ticks.
TEST_P(CommandFilter, GoesByThePresentCommand) {
    struct Case {
        std::string_view name;
        std::string program;
        int tick;
        std::string_view state;
    };
    const std::vector<Case> cases{
        {"set before a wait of 62 ms", "set_pwm 1; set_pwm 0; wait 2048ticks", 16, "power_save"},
        {"set before a wait of 47 ms", "set_pwm 1; set_pwm 0; wait 1536ticks", 16, "normal"},
        {"set before another command", "set_pwm 1; set_pwm 0; set_pwm 0; wait 984ms", 16, "normal"},
        {"wait of 94 ms", "set_pwm 1; set_pwm 0; wait 16ticks; wait 3072ticks", 48, "power_save"},
        {"wait of 78 ms", "set_pwm 1; set_pwm 0; wait 16ticks; wait 2560ticks", 48, "normal"},
        {"ramp at 0 with 54 ms left", "set_pwm 1; ramp 1760ticks, -110", 16, "power_save"},
        {"ramp at 0 with 49 ms left", "set_pwm 1; ramp 1600ticks, -100", 16, "normal"},
        {"slow ramp at 0 with 94 ms left", "set_pwm 1; ramp 3072ticks, pre=1, -6", 16,
         "power_save"},
        {"slow ramp at 0 with 78 ms left", "set_pwm 1; ramp 2560ticks, pre=1, -5", 16, "normal"},
        {"sending a trigger", "set_pwm 1; set_pwm 0; trigger s{2}", 32, "normal"},
        {"go to start", "set_pwm 1; set_pwm 0; rst", 32, "normal"},
        {"branch", "set_pwm 1; set_pwm 0; loop: branch 0, loop", 32, "normal"},
        {"wait for a trigger", "set_pwm 1; set_pwm 0; trigger w{2}", 32, "power_save"},
        {"end", "set_pwm 1; set_pwm 0; end", 32, "power_save"},
        {"end with reset", "set_pwm 1; end r", 32, "power_save"},
        {"end with the LED lit", "set_pwm 1; end", 32, "normal"},
    };
    for (const Case& each : cases) {
        start(each.program);
        EXPECT_EQ(state_at(each.tick), each.state) << each.name;
    }
}

TEST_P(CommandFilter, EveryEngineMustAgree) {
    start("set_pwm 1; set_pwm 0; wait 984ms; @16 wait 512ticks, pre=1; wait 512ticks, pre=1; end",
          {0, 16});
    EXPECT_EQ(state_at(1023), "normal");
    EXPECT_EQ(state_at(1024), "power_save");
}

// Engine 1 goes dark at tick 1040. Engine 2 then has 4.97 or 5.97 of its cycles of 15.6 ms left.
TEST_P(CommandFilter, WaitCountsForWhatIsLeftOfIt) {
    for (const auto& [wait, expected] : {std::pair{7 * 512, "normal"}, {8 * 512, "power_save"}}) {
        start(
            fmt::format("set_pwm 1; wait 1024ticks; set_pwm 0; wait 984ms; @16 wait {}ticks", wait),
            {0, 16});
        EXPECT_EQ(state_at(1040), expected);
    }
}

TEST_P(CommandFilter, OnlyLightEndsIt) {
    start(
        "set_pwm 1; set_pwm 0; wait 2048ticks; wait 16ticks; branch 0, there; there: set_pwm 1; "
        "end");
    EXPECT_EQ(state_at(16), "power_save");
    rig.record("power.state");
    rig.run_to(3000);
    constexpr int normal = 3;
    EXPECT_EQ(rig.changes("power.state"), (Samples{{32 + 4 * 512 + 32, normal}}));
}

TEST_P(CommandFilter, LoadModePreventsIt) {
    enable(rig, config::internal_clock | config::power_save);
    rig.write(mode_register, 0x01);
    EXPECT_EQ(state(), "normal");
    rig.wait(milliseconds(1));
    rig.write(mode_register, 0x00);
    EXPECT_EQ(state(), "power_save");
}

}  // namespace
}  // namespace ledemu::test
