// Outcomes, figures and findings, worked out from the instructions' times.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <map>

#include "setups.hpp"
#include "simulation/checking.hpp"
#include "tests/helpers/files.hpp"

namespace ledemu::test {
namespace {

using testing::HasSubstr;

constexpr std::int64_t long_wait = 31 * 512;  // What `wait 484ms` takes.

CheckReport check(const std::vector<Statements>& engines, const Texts& settings = {},
                  const Texts& inputs = {}) {
    return check_program(setup_of("lp55231", engines, settings, inputs), 2'000'000);
}

Texts codes_of(const CheckReport& report) {
    Texts codes;
    for (const Finding& finding : report.findings)
        codes.emplace_back(code_of(finding.warning.code));
    return codes;
}

std::string outcomes_of(const CheckReport& report) {
    std::string text = std::string(name_of(report.result.outcome)) + ':';
    for (const EngineResult& engine_result : report.result.engines) {
        text += ' ' + std::string(name_of(engine_result.outcome));
    }
    return text;
}

/// An LED that is on for `on` and off for `off` times 16 ticks, besides three instructions.
std::string blinker(int led, int on, int off) {
    return fmt::format(
        "mux_sel {}; loop: set_pwm 255; wait {}ticks; set_pwm 0; wait {}ticks; branch 0, loop", led,
        16 * on, 16 * off);
}

TEST(Check, ABlinkRepeatsOnceItsLedIsSelected) {
    const CheckReport report =
        check({"mux_sel 1; loop: set_pwm 255; wait 484ms; set_pwm 0; wait 484ms; branch 0, loop"});
    constexpr std::int64_t period = 2 * long_wait + 3 * 16;
    EXPECT_EQ(outcomes_of(report), "repeats: repeats");
    EXPECT_EQ(report.result.lead_in, Ticks(16));
    EXPECT_TRUE(report.result.period == period);
    EXPECT_EQ(codes_of(report), Texts{});

    // The chip takes 0.6 mA, and its pump in bypass 0.2 mA.
    const Currents& currents = report.currents;
    const double mean = 17.5 * (long_wait + 16) / period;
    EXPECT_TRUE(currents.exact);
    EXPECT_EQ(currents.leds[0].min_level, 0);
    EXPECT_EQ(currents.leds[0].max_level, 255);
    EXPECT_NEAR(currents.leds[0].mean, mean, 1e-9);
    EXPECT_NEAR(currents.peak_supply, 18.3, 1e-9);
    EXPECT_NEAR(currents.milliamp_hours_per_day(), 24 * (mean + 0.8), 1e-9);
}

TEST(Check, ARampThatGainsOnEachRoundLeadsInUntilItSaturates) {
    // Five steps up and a branch. The 51st round's last step reaches 255.
    const CheckReport report = check({"mux_sel 1; loop: ramp 80ticks, 5; branch 0, loop"});
    EXPECT_TRUE(report.result.period == 96);
    EXPECT_EQ(report.result.lead_in, Ticks(16 + 50 * 96 + 64));
    EXPECT_EQ(report.result.engines[0].lead_in, report.result.lead_in);
    EXPECT_DOUBLE_EQ(report.currents.leds[0].mean, 17.5);
}

TEST(Check, AProgramEndsAsItsLastEndCompletes) {
    const CheckReport report = check({"mux_sel 1; set_pwm 255; wait 484ms; end r", "end"});
    EXPECT_EQ(outcomes_of(report), "ends: ends ends");
    EXPECT_EQ(report.result.lead_in, Ticks(48 + long_wait));
    EXPECT_EQ(report.result.engines[1].lead_in, Ticks(16));
    EXPECT_EQ(report.currents.leds[0].max_level, 255);
    EXPECT_EQ(report.currents.leds[0].mean, 0);
    EXPECT_NEAR(report.currents.lead_in_milliamp_hours,
                (17.5 * (32 + long_wait) + 0.8 * (48 + long_wait)) / 32768 / 3600, 1e-12);
}

TEST(Check, TellsWaitingFromDeadlock) {
    struct Case {
        std::vector<Statements> engines;
        std::string outcomes;
        std::string message;
    };
    const std::vector<Case> cases = {
        {{"trigger w{e}"}, "waits: waits", ""},
        {{"trigger w{e}; trigger s{2}", "trigger w{1}"}, "waits: waits waits", ""},
        {{"trigger w{e}", "wait 484ms"}, "repeats: waits repeats", ""},
        {{"trigger s{2}; end", "trigger w{1}"}, "waits: ends waits", ""},
        {{"trigger w{2}; trigger s{2}", "trigger w{1}; trigger s{1}", "wait 484ms"},
         "deadlock: deadlock deadlock repeats",
         "engine 1 waits for ever with E100 at address 0x00 for engine 2, which is waiting too"},
        {{"trigger w{1|e}"}, "deadlock: deadlock", "for itself"},
        {{"trigger w{3}"}, "deadlock: deadlock", "for engine 3, which is not running"},
        {{"end", "trigger w{1}"}, "deadlock: ends deadlock", "for engine 1, which has ended"},
        {{"trigger s{2}; end", "trigger w{1}; trigger w{1}"},
         "deadlock: ends deadlock",
         "at address 0x11"},
        {{"wait 484ms", "trigger w{1}"},
         "deadlock: repeats deadlock",
         "which loops without sending to it"},
    };
    for (const Case& each : cases) {
        const CheckReport report = check(each.engines);
        EXPECT_EQ(outcomes_of(report), each.outcomes);
        ASSERT_EQ(report.findings.empty(), each.message.empty()) << each.outcomes;
        if (each.message.empty()) continue;
        EXPECT_EQ(report.findings[0].warning.code, Warning::deadlock);
        EXPECT_THAT(report.findings[0].message, HasSubstr(each.message));
    }
}

TEST(Check, AFollowerHasAPeriodOfItsOwn) {
    // The leader sends three times in a round, 160 ticks apart.
    const CheckReport report = check(
        {"trigger s{2}; wait 144ticks; trigger s{2}; wait 144ticks; trigger s{2}; wait 128ticks",
         "trigger w{1}; wait 16ticks"});
    EXPECT_TRUE(report.result.period == 480);
    EXPECT_EQ(report.result.engines[0].period, Ticks(480));
    EXPECT_EQ(report.result.engines[1].period, Ticks(160));
}

TEST(Check, EnginesThatShareVariableCAreTakenTogether) {
    const CheckReport report = check({"add rc, 64", "mux_sel 1; loop: set_pwm rc; branch 0, loop"});
    EXPECT_EQ(report.result.engines[1].period, Ticks(4 * 32));
    EXPECT_EQ(report.currents.leds[0].max_level, 0xC0);
}

/// Lights its LED, and then is dark for 64 × 64 long waits and `extra` times 16 ticks.
std::string slow_flash(int led, int extra) {
    return fmt::format(
        "mux_sel {}; loop: set_pwm 255; set_pwm 0; dark: wait 484ms; branch 63, dark; "
        "branch 63, dark; wait {}ticks; branch 0, loop",
        led, 16 * extra);
}

TEST(Check, AJointPeriodMayPass64Bits) {
    const CheckReport report = check({slow_flash(1, 2), slow_flash(2, 3), slow_flash(3, 4)});
    constexpr Wide units = 64 * (64 * (long_wait / 16 + 1) + 1) + 3 + 2;  // Odd.
    EXPECT_EQ(report.result.engines[0].period.count(), 16 * units);
    EXPECT_TRUE(report.result.period == 16 * units * (units + 1) * (units + 2));
    EXPECT_TRUE(report.result.period > std::numeric_limits<std::uint64_t>::max());
    EXPECT_TRUE(report.currents.exact);
    EXPECT_NEAR(report.currents.leds[0].mean, 17.5 / units, 1e-12);
}

TEST(Check, ThePeakCountsOnlyFlashesThatEverCoincide) {
    // D2 lights for 16 ticks, 32 after D1 does, and their periods are 160 and 16 × `units`.
    const auto peak = [](int units) {
        const std::string first =
            "mux_sel 1; loop: set_pwm 255; set_pwm 0; wait 112ticks; branch 0, loop";
        const std::string second = fmt::format(
            "mux_sel 2; wait 32ticks; loop: set_pwm 255; set_pwm 0; wait {}ticks; branch 0, loop",
            16 * (units - 3));
        return check({first, second}).currents.peak_supply;
    };
    EXPECT_NEAR(peak(15), 0.8 + 17.5, 1e-9);
    EXPECT_NEAR(peak(14), 0.8 + 35, 1e-9);
}

TEST(Check, EnginesThatMeetOnlyAtTheStartAreTakenApart) {
    const std::string meet = "trigger s{1|2|3}w{1|2|3}; ";
    const CheckReport report =
        check({meet + slow_flash(1, 2), meet + slow_flash(2, 3), meet + slow_flash(3, 4)});
    EXPECT_EQ(outcomes_of(report), "repeats: repeats repeats repeats");
    EXPECT_EQ(report.result.lead_in, Ticks(32));
}

TEST(Check, FindsDriftAndSaysHowSoonItShows) {
    const auto breath = [](int led, int pause, std::string_view trigger = "") {
        return fmt::format(
            "mux_sel {}; loop: ramp 8160ticks, 255; ramp 8160ticks, -255; wait {}ticks; {}; "
            "branch 0, loop",
            led, pause, trigger);
    };
    // 16384 and 16416 ticks. 50 ms are 1639 ticks, which take 52 rounds, and half a period 256.
    const CheckReport report = check({breath(1, 48), breath(2, 80)});
    ASSERT_EQ(codes_of(report), Texts{"engine-drift"});
    EXPECT_THAT(
        report.findings[0].message,
        HasSubstr("50 ms apart after 26.050781 s, and half a period apart after 2 min 8.25 s"));

    EXPECT_EQ(codes_of(check({breath(1, 48), breath(2, 48)})), Texts{});
    EXPECT_EQ(codes_of(check({breath(1, 48), breath(2, long_wait)})), Texts{});
    EXPECT_EQ(codes_of(check({breath(1, 48), "wait 484ms; wait 496ticks"})), Texts{})
        << "it is dark";
    EXPECT_EQ(
        codes_of(check({breath(1, 48, "trigger s{2}w{2}"), breath(2, 80, "trigger s{1}w{1}")})),
        Texts{});
}

TEST(Check, FindsMistakesInTheProgram) {
    const std::vector<std::pair<std::vector<Statements>, Texts>> cases = {
        {{"set_pwm 255"}, {"no-led-mapped"}},
        {{"dw 0x8500"}, {"undefined-instruction"}},
        {{"branch 0, 48"}, {"branch-out-of-program"}},
        {{blinker(1, 2, 2), blinker(1, 9, 9)}, {"led-conflict"}},
        {{"loop: mux_sel 1; branch 0, loop; set_pwm 255"}, {"unreachable-code"}},
        {{"loop: mux_sel 1; branch 0, loop; end; branch 0, loop; dw 0b111111111"}, {}},
        // A is always 0, so the jump always skips. With D, or after a wait for TRIG, it might not.
        {{"mux_sel 1; je ra, rb, 1; set_pwm 255"}, {"unreachable-code"}},
        {{"mux_sel 1; je ra, rd, 1; set_pwm 255"}, {}},
        {{"mux_sel 1; loop: trigger w{e}; branch 1, loop; set_pwm 255"}, {}},
        {{"mux_sel 1; loop: trigger w{e}; branch 0, loop; set_pwm 255"}, {"unreachable-code"}},
        // Six LEDs at 17.5 mA, and then with one of them on VDD.
        {{"mux_map_start 3; set_pwm 255; end; dw 0b111111"}, {"charge-pump-overload"}},
        {{"mux_map_start 3; set_pwm 255; end; dw 0b1111110"}, {}},
    };
    for (const auto& [engines, codes] : cases) {
        EXPECT_EQ(codes_of(check(engines)), codes) << setup_of("lp55231", engines).program.name;
    }
}

TEST(Check, FindsAFaultThatTheChipDoesNotGetTo) {
    const CheckReport report = check(
        {"loop: wait 484ms; branch 63, loop; branch 63, loop; dw 0x8500; end", "wait 16ticks"});
    EXPECT_EQ(report.result.outcome, Outcome::repeats);
    EXPECT_FALSE(report.currents.exact);
    EXPECT_EQ(codes_of(report), Texts{"undefined-instruction"});
}

TEST(Check, SaysUnknownWhenTheBudgetRunsOut) {
    const CheckReport report =
        check_program(setup_of("lp55231", {"loop: set_pwm 255; branch 63, loop; branch 63, loop; "
                                           "branch 63, loop; branch 63, loop; end"}),
                      100'000);
    EXPECT_EQ(outcomes_of(report), "unknown: unknown");
    EXPECT_THAT(report.reason, HasSubstr("--budget"));
    EXPECT_FALSE(report.currents.exact);
    EXPECT_EQ(codes_of(report), Texts{"no-led-mapped"});
}

TEST(Check, SaysUnknownWhenTheChipFeedsTheProgram) {
    EXPECT_EQ(check({"mux_sel 1; set_pwm rd"}).result.outcome, Outcome::repeats);
    EXPECT_EQ(check({"mux_sel 1; set_pwm rd"}, {"MISC=0xD9"}).result.outcome, Outcome::unknown);
    EXPECT_EQ(check({"trigger s{e}w{e}"}, {}, {"TRIG=low"}).result.outcome, Outcome::unknown);
}

TEST(Check, EnginesWithoutAClockWaitForOne) {
    const CheckReport report = check({blinker(1, 2, 2)}, {"MISC.INT_CLK_EN=0"});
    EXPECT_EQ(outcomes_of(report), "waits: waits");
    EXPECT_EQ(codes_of(report), Texts{"no-clock"});
}

TEST(Check, TheCorpusRaisesNoFalseAlarm) {
    SKIP_WITHOUT_CORPUS();
    const std::map<std::string, Texts> deserved = {
        // At the reset currents, the six LEDs on the pump draw 105 mA when they are all at 255.
        {"sparkfun-output-trigger", {"charge-pump-overload"}},
        {"sparkfun-ratiometric", {"charge-pump-overload"}},
    };
    const std::vector<ProgramSetup> setups = corpus_setups();
    EXPECT_GE(setups.size(), 70);
    for (const ProgramSetup& setup : setups) {
        const std::string& name = setup.program.name;
        const CheckReport report = check_program(setup);
        EXPECT_NE(report.result.outcome, Outcome::unknown) << name;
        EXPECT_TRUE(report.currents.exact) << name;

        // These are an assembler's test cases, which were never meant to work.
        if (name.starts_with("asterix24")) continue;
        EXPECT_NE(report.result.outcome, Outcome::deadlock) << name;
        EXPECT_EQ(codes_of(report), deserved.contains(name) ? deserved.at(name) : Texts{}) << name;
    }
}

}  // namespace
}  // namespace ledemu::test
