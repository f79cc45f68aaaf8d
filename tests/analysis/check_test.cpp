// Outcomes, figures and findings, worked out from the instructions' times.

#include <gmock/gmock.h>

#include <map>

#include "setups.hpp"
#include "simulation/checking.hpp"
#include "tests/helpers/files.hpp"

namespace ledemu::test {
namespace {

using testing::HasSubstr;

constexpr std::int64_t long_wait = 31 * 512;  // 7E00

CheckReport check(const std::vector<Words>& engines, const Texts& settings = {},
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
Words blinker(int led, int on, int off) {
    return {static_cast<Word>(0x9D00 + led), 0x40FF, static_cast<Word>(on << 9), 0x4000,
            static_cast<Word>(off << 9),     0xA001};
}

TEST(Check, ABlinkRepeatsOnceItsLedIsSelected) {
    const CheckReport report = check({{0x9D01, 0x40FF, 0x7E00, 0x4000, 0x7E00, 0xA001}});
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
    const CheckReport report = check({{0x9D01, 0x0205, 0xA001}});
    EXPECT_TRUE(report.result.period == 96);
    EXPECT_EQ(report.result.lead_in, Ticks(16 + 50 * 96 + 64));
    EXPECT_EQ(report.result.engines[0].lead_in, report.result.lead_in);
    EXPECT_DOUBLE_EQ(report.currents.leds[0].mean, 17.5);
}

TEST(Check, AProgramEndsAsItsLastEndCompletes) {
    const CheckReport report = check({{0x9D01, 0x40FF, 0x7E00, 0xC800}, {0xC000}});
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
        std::vector<Words> engines;
        std::string outcomes;
        std::string message;
    };
    const std::vector<Case> cases = {
        {{{0xF000}}, "waits: waits", ""},
        {{{0xF000, 0xE004}, {0xE080}}, "waits: waits waits", ""},
        {{{0xF000}, {0x7E00}}, "repeats: waits repeats", ""},
        {{{0xE004, 0xC000}, {0xE080}}, "waits: ends waits", ""},
        {{{0xE100, 0xE004}, {0xE080, 0xE002}, {0x7E00}},
         "deadlock: deadlock deadlock repeats",
         "engine 1 waits for ever with E100 at address 0x00 for engine 2, which is waiting too"},
        {{{0xF080}}, "deadlock: deadlock", "for itself"},
        {{{0xE200}}, "deadlock: deadlock", "for engine 3, which is not running"},
        {{{0xC000}, {0xE080}}, "deadlock: ends deadlock", "for engine 1, which has ended"},
        {{{0xE004, 0xC000}, {0xE080, 0xE080}}, "deadlock: ends deadlock", "at address 0x11"},
        {{{0x7E00}, {0xE080}}, "deadlock: repeats deadlock", "which loops without sending to it"},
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
    const CheckReport report =
        check({{0xE004, 0x1200, 0xE004, 0x1200, 0xE004, 0x1000}, {0xE080, 0x0200}});
    EXPECT_TRUE(report.result.period == 480);
    EXPECT_EQ(report.result.engines[0].period, Ticks(480));
    EXPECT_EQ(report.result.engines[1].period, Ticks(160));
}

TEST(Check, EnginesThatShareVariableCAreTakenTogether) {
    const CheckReport report = check({{0x9940}, {0x9D01, 0x8462, 0xA001}});
    EXPECT_EQ(report.result.engines[1].period, Ticks(4 * 32));
    EXPECT_EQ(report.currents.leds[0].max_level, 0xC0);
}

/// Lights its LED, and then is dark for 64 × 64 long waits and `extra` times 16 ticks.
Words slow_flash(int led, int extra) {
    return {static_cast<Word>(0x9D00 + led), 0x40FF, 0x4000, 0x7E00, 0xBF83, 0xBF83,
            static_cast<Word>(extra << 9),   0xA001};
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
        const Words first{0x9D01, 0x40FF, 0x4000, 0x0E00, 0xA001};
        const Words second{0x9D02, 0x0400, 0x40FF, 0x4000, static_cast<Word>((units - 3) << 9),
                           0xA002};
        return check({first, second}).currents.peak_supply;
    };
    EXPECT_NEAR(peak(15), 0.8 + 17.5, 1e-9);
    EXPECT_NEAR(peak(14), 0.8 + 35, 1e-9);
}

TEST(Check, EnginesThatMeetOnlyAtTheStartAreTakenApart) {
    std::vector<Words> engines{slow_flash(1, 2), slow_flash(2, 3), slow_flash(3, 4)};
    for (Words& words : engines) {
        words.insert(words.begin(), 0xE38E);
        for (const int branch : {5, 6, 8}) ++words[branch];
    }
    const CheckReport report = check(engines);
    EXPECT_EQ(outcomes_of(report), "repeats: repeats repeats repeats");
    EXPECT_EQ(report.result.lead_in, Ticks(32));
}

TEST(Check, FindsDriftAndSaysHowSoonItShows) {
    const auto breath = [](int led, Word pause) {
        return Words{static_cast<Word>(0x9D00 + led), 0x04FF, 0x05FF, pause, 0xA001};
    };
    // 16384 and 16416 ticks. 50 ms are 1639 ticks, which take 52 rounds, and half a period 256.
    const CheckReport report = check({breath(1, 0x0600), breath(2, 0x0A00)});
    ASSERT_EQ(codes_of(report), Texts{"engine-drift"});
    EXPECT_THAT(
        report.findings[0].message,
        HasSubstr("50 ms apart after 26.050781 s, and half a period apart after 2 min 8.25 s"));

    EXPECT_EQ(codes_of(check({breath(1, 0x0600), breath(2, 0x0600)})), Texts{});
    EXPECT_EQ(codes_of(check({breath(1, 0x0600), breath(2, 0x7E00)})), Texts{});
    EXPECT_EQ(codes_of(check({breath(1, 0x0600), {0x7E00, 0x3E00}})), Texts{}) << "it is dark";
    EXPECT_EQ(codes_of(check({{0x9D01, 0x04FF, 0x05FF, 0x0600, 0xE104, 0xA001},
                              {0x9D02, 0x04FF, 0x05FF, 0x0A00, 0xE082, 0xA001}})),
              Texts{});
}

TEST(Check, FindsMistakesInTheProgram) {
    const std::vector<std::pair<std::vector<Words>, Texts>> cases = {
        {{{0x40FF}}, {"no-led-mapped"}},
        {{{0x8500}}, {"undefined-instruction"}},
        {{{0xA030}}, {"branch-out-of-program"}},
        {{blinker(1, 2, 2), blinker(1, 9, 9)}, {"led-conflict"}},
        {{{0x9D01, 0xA000, 0x40FF}}, {"unreachable-code"}},
        {{{0x9D01, 0xA000, 0xC000, 0xA000, 0x01FF}}, {}},
        // A is always 0, so the jump always skips. With D, or after a wait for TRIG, it might not.
        {{{0x9D01, 0x8E11, 0x40FF}}, {"unreachable-code"}},
        {{{0x9D01, 0x8E13, 0x40FF}}, {}},
        {{{0x9D01, 0xF000, 0xA081, 0x40FF}}, {}},
        {{{0x9D01, 0xF000, 0xA001, 0x40FF}}, {"unreachable-code"}},
        // Six LEDs at 17.5 mA, and then with one of them on VDD.
        {{{0x9C03, 0x40FF, 0xC000, 0x003F}}, {"charge-pump-overload"}},
        {{{0x9C03, 0x40FF, 0xC000, 0x007E}}, {}},
    };
    for (const auto& [engines, codes] : cases) {
        EXPECT_EQ(codes_of(check(engines)), codes) << setup_of("lp55231", engines).program.name;
    }
}

TEST(Check, FindsAFaultThatTheChipDoesNotGetTo) {
    const CheckReport report = check({{0x7E00, 0xBF80, 0xBF80, 0x8500, 0xC000}, {0x0200}});
    EXPECT_EQ(report.result.outcome, Outcome::repeats);
    EXPECT_FALSE(report.currents.exact);
    EXPECT_EQ(codes_of(report), Texts{"undefined-instruction"});
}

TEST(Check, SaysUnknownWhenTheBudgetRunsOut) {
    const CheckReport report = check_program(
        setup_of("lp55231", {{0x40FF, 0xBF80, 0xBF80, 0xBF80, 0xBF80, 0xC000}}), 100'000);
    EXPECT_EQ(outcomes_of(report), "unknown: unknown");
    EXPECT_THAT(report.reason, HasSubstr("--budget"));
    EXPECT_FALSE(report.currents.exact);
    EXPECT_EQ(codes_of(report), Texts{"no-led-mapped"});
}

TEST(Check, SaysUnknownWhenTheChipFeedsTheProgram) {
    EXPECT_EQ(check({{0x9D01, 0x8463}}).result.outcome, Outcome::repeats);
    EXPECT_EQ(check({{0x9D01, 0x8463}}, {"MISC=0xD9"}).result.outcome, Outcome::unknown);
    EXPECT_EQ(check({{0xF040}}, {}, {"TRIG=low"}).result.outcome, Outcome::unknown);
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
