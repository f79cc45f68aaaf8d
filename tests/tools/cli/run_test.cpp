#include "tests/helpers/command_fixtures.hpp"

namespace ledemu::test {
namespace {

using testing::ContainsRegex;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

using RunSubcommand = CommandTest;

// The blink is 16 ticks to map, then two halves of 16 + 31 x 512 ticks, and 16 to branch.
TEST_F(RunSubcommand, ATraceOnStandardOutputComesWithoutTheSummary) {
    const ProcessResult result = run_blink("--time 1s --signals D1.level --csv -");
    EXPECT_EQ(result.status, 0);
    EXPECT_EQ(result.err, "");
    EXPECT_THAT(lines_of(result.out),
                ElementsAre("time_s,tick,D1.level", "0,0,0", "0.00048828125,16,255",
                            "0.4853515625,15904,0", "0.970703125,31808,255", "1,32768,255"));
}

TEST_F(RunSubcommand, FromStartsTheTraceLate) {
    const std::string expected =
        "time_s,tick,D1.level\n0.5,16384,0\n0.970703125,31808,255\n1,32768,255\n";
    EXPECT_EQ(run_blink("--from 500ms --time 1s --signals D1.level --csv -").out, expected);
    EXPECT_EQ(run_blink("--from 500ms --time +500ms --signals D1.level --csv -").out, expected);
    EXPECT_THAT(run_blink("--from 1min").out, StartsWith("LP55231 from 1 min to "));
}

// Lit for 15888 of 31792 ticks at 10 mA.
TEST_F(RunSubcommand, TheSummaryGivesRangeAndMeanCurrent) {
    const ProcessResult result = run_blink("--time 31792ticks --set D1_CURRENT_CONTROL=100");
    EXPECT_THAT(result.out, ContainsRegex("D1 +0 to 255 +4.997 mA"));
    EXPECT_THAT(result.out, ContainsRegex("D2 +0 +0.000 mA"));
}

TEST_F(RunSubcommand, TheSummarySaysWhatBecameOfEachEngine) {
    const std::string out = ledemu("run --chip LP5562 --engine 1=4080c000 --engine 3=e100").out;
    EXPECT_THAT(out, StartsWith("LP5562 for 10 s\n"));
    EXPECT_THAT(out, ContainsRegex("Engine 1: ended at .* \\(tick 32\\)"));
    EXPECT_THAT(out, HasSubstr("Engine 2: disabled"));
    EXPECT_THAT(out, HasSubstr("Engine 3: waiting at address 0x20 for engine 2"));
}

TEST_F(RunSubcommand, TakesLinuxStringsAndStandardInput) {
    EXPECT_THAT(ledemu("run --chip lp5523 --engine 2=9d804080 --leds 2=001000000").out,
                ContainsRegex("D2 +0 .*D3 +0 to 128"));
    EXPECT_THAT(
        ledemu("run --chip lp8501 - --start -,1", {.input = "\xC0\x01\x9D\x04\x40\x07"}).out,
        ContainsRegex("D4 +0 to 7.*Engine 1: disabled"));
}

TEST_F(RunSubcommand, InputsReachTheChip) {
    EXPECT_THAT(run_blink("--input D1=open").out, ContainsRegex("D1 +0 to 255 +0.000 mA"));
}

TEST_F(RunSubcommand, BothSteppingModesWriteTheSameFiles) {
    const std::string common = "--time 1s --signals * ";
    EXPECT_EQ(run_blink(common + "--csv a.csv --vcd a.vcd").status, 0);
    EXPECT_EQ(run_blink(common + "--csv b.csv --vcd b.vcd --stepping tick").status, 0);
    EXPECT_THAT(folder.read("a.vcd"), HasSubstr("$timescale"));
    EXPECT_EQ(folder.read("a.csv"), folder.read("b.csv"));
    EXPECT_EQ(folder.read("a.vcd"), folder.read("b.vcd"));
}

TEST_F(RunSubcommand, AWarningComesOnceAndFailsOnlyAStrictRun) {
    const std::string unmapped = "run --chip lp55231 --engine 1=40ff ";
    const ProcessResult result = ledemu(unmapped);
    EXPECT_EQ(result.status, 0);
    EXPECT_THAT(lines_of(result.err),
                ElementsAre(StartsWith("warning[no-led-mapped]: lp55231 at 0 s: ")));

    EXPECT_EQ(ledemu(unmapped + "--strict --csv kept.csv").status, 1);
    EXPECT_THAT(folder.read("kept.csv"), StartsWith("time_s,tick,"));

    const ProcessResult allowed = ledemu(unmapped + "--strict --allow deadlock,no-led-mapped");
    EXPECT_EQ(allowed.status, 0);
    EXPECT_EQ(allowed.err, "");
}

TEST_F(RunSubcommand, TheExamplesLightTheirLedsWithoutAWarning) {
    for (const auto& [chip, file, lit] : {std::array{"lp55231", "blink.hex", "D1 +0 to 255"},
                                          std::array{"lp55231", "scanner.src", "D9 +0 to 255"},
                                          std::array{"lp5562", "breathe.src", "G +0 to 128"}}) {
        const ProcessResult result =
            run_ledemu({"run", "--strict", "--chip", chip, source_path("examples/") + file});
        EXPECT_EQ(result.status, 0) << result.err;
        EXPECT_THAT(result.out, ContainsRegex(lit));
    }
}

TEST_F(RunSubcommand, BadInputGetsStatusTwoAndItsCause) {
    folder.write("empty.hex", "");
    folder.write("bad.hex", "40 FF\n4G 00\n");
    folder.write("long.bin", std::string(194, '\x01'));
    folder.write("huge.hex", std::string((1 << 20) + 1, ' '));
    const std::vector<std::string> before = folder.names();

    const std::vector<std::pair<std::string, std::string>> cases{
        {"--chip lp55231 missing.hex", "no such file"},
        {"--chip lp55231 .", "error"},
        {"--chip lp55231 empty.hex", "empty.hex: error: the file is empty"},
        {"--chip lp55231 bad.hex", "bad.hex:2:1: error: expected a byte"},
        {"--chip lp55231 long.bin", "program-truncated"},
        {"--chip lp55231 huge.hex", "limit of 1 MiB"},
        {"--chip lp55231 /dev/zero", "limit of 1 MiB"},
        {"--chip lp9999 blink.hex", "unknown chip 'lp9999'; choose from lp55231"},
        {"blink.hex", "name the chip with --chip"},
        {"--chip lp55231", "no program"},
        {"--chip lp55231 --engine 4=0000", "--engine: "},
        {"--chip lp55231 --engine 1=0000 --engine 1=0000", "engine 1 is given twice"},
    };
    for (const auto& [line, cause] : cases) {
        expect_refusal(ledemu("run --vcd out.vcd " + line), cause);
    }
    EXPECT_EQ(folder.names(), before);
}

TEST_F(RunSubcommand, BadOptionsGetStatusTwoAndTheirCause) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"--signals D1.levle", "did you mean 'D1.level'?"},
        {"--set MSIC=1", "--set: the LP55231 has no register 'MSIC'"},
        {"--input vdd=much", "--input: vdd cannot be 'much'"},
        {"--start 0x60", "--start: engine 1 cannot start at 0x60"},
        {"--engine 1=0000", "not both"},
        {"--time 5", "--time: '5' is not a time"},
        {"--from 5s --time 2s", "--time +5s"},
        {"--from 1500d --time +1500d", "limit"},
        {"--stepping fast", "expected event or tick"},
        {"--vcd-profile wide", "expected gtkwave or sigrok"},
        {"--vcd-profile sigrok --signals D1.level", "one-bit"},
        {"--allow no-clok", "did you mean 'no-clock'?"},
        {"--csv ./out.vcd", "two outputs"},
        {"--csv blink.hex", "would replace the input"},
        {"--csv nowhere/out.csv", "nowhere/out.csv: error: "},
        {"--csv --strict", "--csv: a value must come before '--strict'"},
        {"--stric", "did you mean '--strict'?"},
        {"second.hex", "unexpected argument 'second.hex'"},
    };
    for (const auto& [line, cause] : cases)
        expect_refusal(run_blink("--vcd out.vcd " + line), cause);
    EXPECT_THAT(folder.names(), ElementsAre("blink.hex"));
}

}  // namespace
}  // namespace ledemu::test
