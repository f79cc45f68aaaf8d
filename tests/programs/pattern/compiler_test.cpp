// The means by which the search saves words. Each bound is that of a program worked out by hand.

#include "playback.hpp"
#include "programs/pattern/report.hpp"
#include "programs/writer.hpp"

namespace ledemu::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

const std::string nine_leds = "track D1,D2,D3,D4,D5,D6,D7,D8,D9 ";

TEST(PatternCompiler, WritesCommentedSource) {
    // 31.25 ms is two slow cycles, and the restart and the set take one fast one each.
    const Compilation result = compiled("lp55231", "track D2;set 200;hold 32ms;set 20;hold 32ms");
    EXPECT_EQ(result.source,
              "; Compiled by ledemu from p for the LP55231.\n"
              "; It repeats every 64.453 ms, and is right within 10 ms and 3 levels.\n"
              "\n"
              "; Engine 1 drives D2.\n"
              ".segment program1\n"
              "        ; Line 2: set 200\n"
              "        mux_sel 2                  ; D2\n"
              "        set_pwm 200\n"
              "        ; Line 3: hold 32ms\n"
              "        wait 31.25ms               ; until 0.032 s\n"
              "        ; Line 4: set 20\n"
              "        set_pwm 20\n"
              "        ; Line 5: hold 32ms\n"
              "        wait 31.25ms               ; until 0.064 s\n"
              "        rst                        ; again, at 0.064 s\n");
    EXPECT_EQ(result.program.line_of(2), 3);
    EXPECT_EQ(result.words_used(), 6);
    EXPECT_EQ(result.words_free(), 90);
    EXPECT_EQ(result.measured.value_error, 0);
    // Half the time at 200 and half at 20, of the 17.5 mA that an output has after a reset.
    EXPECT_NEAR(result.measured.mean_led_ma, 17.5 * 110 / 255, 0.1);
}

TEST(PatternCompiler, CommentsGiveEveryLineThatAWordServesAndWhatARampDoes) {
    // 128 steps of 16 cycles take a second.
    EXPECT_THAT(compiled("lp5562", "once;track B;fade 128 1s").source,
                HasSubstr("# to 128 at 1 s\n"));
    EXPECT_THAT(compiled("lp5562", "track B;set 65;fade off 500ms;hold 500ms").source,
                HasSubstr("        # Line 3: fade off 500ms\n"
                          "        # Line 4: hold 500ms\n"
                          "        ramp 1s, -128              # to 0 at 0.5"));
}

TEST(PatternCompiler, KeepsATimeThatOneRampWouldRoundBadly) {
    const Compilation result = compiled("lp55231", "once;track D1;fade 87 2s");
    EXPECT_LE(result.words_used(), 5);
    const Playback playback(result, 3);
    EXPECT_NEAR(playback.level("D1", 1.36), 59, 4);
    EXPECT_EQ(playback.level("D1", 3), 87);
}

TEST(PatternCompiler, LoopsForLongWaits) {
    const Compilation result = compiled("lp5562", "track R;set 100;hold 1h;set off;hold 1s");
    EXPECT_LE(result.words_used(), 9);
    EXPECT_NEAR(to_seconds(result.period.value()), 3601, 0.010);
}

TEST(PatternCompiler, WaitsInTheDarkWithARamp) {
    EXPECT_LE(compiled("lp5521", "track R;blink 255 50ms 59.95s").words_used(), 6);
}

TEST(PatternCompiler, LoopsForSlowFades) {
    EXPECT_LE(compiled("lp5562", "once;track R;fade 200 45min").words_used(), 9);
}

TEST(PatternCompiler, LoopsForRepeatedParts) {
    EXPECT_LE(compiled("lp5562", "track R;repeat 5;repeat 7;blink 200 50ms 70ms;end;hold 600ms;end")
                  .words_used(),
              9);
    EXPECT_LE(
        compiled("lp55231", "track D1;repeat 200;blink 255 100ms 233ms;end;hold 2s").words_used(),
        13);
}

TEST(PatternCompiler, NestsLoopsForMorePassesThanABranchCounts) {
    EXPECT_LE(
        compiled("lp55231", "once;track D1;repeat 200;breathe 60 4s ease-in-out;end").words_used(),
        12);
}

TEST(PatternCompiler, FindsRepeatsInATableToo) {
    std::string text = "time_s,R.level;";
    for (int second = 0; second < 40; ++second)
        text += std::to_string(second) + (second % 2 == 0 ? ",255;" : ",0;");
    EXPECT_LE(compiled("lp5562", text + "45,0").words_used(), 7);
}

TEST(PatternCompiler, OutputsThatAreAlikeShareAnEngine) {
    const Compilation result = compiled("lp55231", nine_leds + ";breathe 100 1s");
    EXPECT_EQ(result.engines.size(), 1);
    EXPECT_LE(result.words_used(), 6);
}

TEST(PatternCompiler, AChaseUsesATable) {
    const Compilation result =
        compiled("lp8501", nine_leds + "stagger 100ms;blink 255 100ms 800ms");
    EXPECT_THAT(result.source, HasSubstr("mux_inc"));
    EXPECT_LE(result.words_used(), 18);
}

TEST(PatternCompiler, InAWaveOneEngineRaisesAndAnotherLowers) {
    const Compilation result = compiled("lp55231", nine_leds + "stagger 100ms;breathe 255 1s");
    EXPECT_EQ(result.engines.size(), 2);
    EXPECT_LE(result.words_used(), 52);
    const Playback playback(result, 3);
    EXPECT_NEAR(playback.level("D1", 2.25), 127, 9);
    EXPECT_NEAR(playback.level("D9", 2.25), 229, 9);
    EXPECT_THAT(playback.warnings(), IsEmpty());
}

TEST(PatternCompiler, WaveformsThatTakeTurnsShareAnEngine) {
    const Compilation result = compiled("lm8502",
                                        "track D1;blink 10 400ms 0;track D2;hold 400ms;breathe 200 "
                                        "400ms;track D3;hold 800ms;blink 99 300ms 0");
    const Playback playback(result, 2);
    EXPECT_NEAR(playback.level("D1", 0.2), 10, 3);
    EXPECT_NEAR(playback.level("D2", 0.6), 200, 13);
    EXPECT_NEAR(playback.level("D3", 1), 99, 3);
}

TEST(PatternCompiler, OneEngineFadesSeveralOutputsAtOnce) {
    const Compilation result = compiled("lm8502", "once;led a=D1,D2,D3;track a;fade #f0a050 2s");
    const Playback playback(result, 2);
    EXPECT_NEAR(playback.level("D1", 1), 120, 5);
    EXPECT_NEAR(playback.level("D2", 1), 80, 4);
    EXPECT_NEAR(playback.level("D3", 1), 40, 4);
}

TEST(PatternCompiler, UsesTheFastRampOfTheLm8502) {
    const Compilation result =
        compiled("lm8502", "once;track D1;fade 255 31ms", {.tolerances = {milliseconds(1), 3}});
    EXPECT_THAT(result.source, HasSubstr("fast_ramp 4, "));
    EXPECT_LE(result.words_used(), 4);
}

TEST(PatternCompiler, EnginesThatWouldWaitLongWaitForATrigger) {
    const Compilation result = compiled("lp5521",
                                        "track R;blink 255 1s 1min;track G;set 50;hold 1s;set "
                                        "9;hold 20s;set 70;track B;fade 80 100ms;set 30");
    EXPECT_THAT(result.source, HasSubstr("trigger w"));
}

TEST(PatternCompiler, LosesNoFlash) {
    const Playback playback(compiled("lp5562", "track R;hold 500ms;blink 255 100us 500ms"), 1);
    const std::vector<int>& levels = playback.levels().at("R");
    EXPECT_GE(*std::max_element(levels.begin(), levels.end()), 252);
}

TEST(PatternCompiler, WhatShouldBeDarkDoesNotGlow) {
    const Playback playback(compiled("lp5562", "track R;breathe 100 777ms;hold 3s"), 4);
    EXPECT_EQ(playback.level("R", 0.8), 0);
    EXPECT_EQ(playback.level("R", 3.7), 0);
}

TEST(PatternCompiler, DrivesTheGpo) {
    EXPECT_EQ(Playback(compiled("lp5523", "track GPO,D9;set 77"), 1).level("GPO", 1), 77);
    const Compilation in_turn = compiled("lp5523", "once;track GPO,D1,D2,D3 stagger 100ms;set 77");
    EXPECT_EQ(Playback(in_turn, 1).level("GPO", 1), 77);
}

TEST(PatternCompiler, DarknessIsStillAProgram) {
    EXPECT_THAT(Playback(compiled("lp55231", "track D1;hold 1ms"), 1).warnings(), IsEmpty());
    EXPECT_EQ(compiled("lp5521", "track R;hold 1ms").words_used(), 2);
}

TEST(PatternCompiler, SetsLedMapOnlyIfItsResetValueWillNotDo) {
    const auto settings = [](const std::string& text, const CompileOptions& options = {}) {
        return settings_of(compiled("lp5562", text, options).program, "lp5562");
    };
    EXPECT_THAT(settings("track G;blink 9 1s 1s"), IsEmpty());
    EXPECT_THAT(settings("track W;blink 9 1s 1s"), ElementsAre("LED_MAP=0x40"));
    EXPECT_THAT(settings("track rgb;blink white 1s 1s"), ElementsAre("LED_MAP=0x15"));
    EXPECT_THAT(settings("track rgb;blink white 1s 1s", {.for_linux = true}),
                ElementsAre("LED_MAP=0x1B"));
}

TEST(PatternCompiler, ForLinuxNoEngineHasMoreThan16Words) {
    const std::string text = nine_leds + "stagger 100ms;blink 255 100ms 800ms";
    const Compilation result = compiled("lp5523", text, {.for_linux = true});
    const Program loaded = read_as(
        "lp5523", format_program(result.program, *result.chip, ProgramFormat::linux_strings));
    EXPECT_EQ(Playback(loaded, *result.chip, 2).levels(), Playback(result, 2).levels());
}

TEST(PatternCompiler, GivesTolerancesAtWhichAMisfitWouldFit) {
    const std::string text =
        "track R;set 10;track G;set 60;track B;set 120;track W;set 130;hold 1s";
    EXPECT_EQ(refusal("lp5562", text),
              "p: error: the pattern does not fit the LP5562's 3 engines and 16 words each within "
              "10 ms and 3 levels; it fits with --time-tolerance 10ms --value-tolerance 6");
    EXPECT_EQ(compiled("lp5562", text, {.tolerances = {milliseconds(10), 6}}).engines.size(), 3);
}

TEST(PatternCompiler, AtTheWidestTolerancesAnythingFits) {
    const Compilation result =
        compiled("lp5521", "track R;repeat 1439;blink 255 20s 40s;end;hold 59.123s",
                 {.tolerances = {seconds(1), 255}});
    EXPECT_NEAR(to_seconds(result.period.value()), 86399.123, 1);
}

TEST(PatternCompiler, ATimeToleranceMayBeLongerThanThePattern) {
    const std::string text = "track B,G,R stagger 1ms;hold 1s;linux 56 500 4 100";
    EXPECT_LE(compiled("lp5521", text, {.tolerances = {seconds(5), 3}}).words_used(), 15);
}

TEST(PatternCompiler, WithoutTolerancesItIsExact) {
    const Compilation result =
        compiled("lp5562", "track R;blink 77 512ticks 1024ticks", {.tolerances = {Time(), 0}});
    EXPECT_EQ(result.period, nominal_time(Ticks(1536)));
    EXPECT_THAT(format_compile_report(result),
                HasSubstr("0 s in time, of 0 s allowed; 0 in level"));
    EXPECT_THAT(format_compile_json(result), Not(HasSubstr("led_map")));
}

}  // namespace
}  // namespace ledemu::test
