#include "tests/helpers/command_fixtures.hpp"

namespace ledemu::test {
namespace {

using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

class CheckCommand : public CommandTest {
protected:
    ProcessResult check(const std::string& line) const {
        return ledemu("check --chip lp55231 " + line);
    }
};

TEST_F(CheckCommand, ReportsAsText) {
    const ProcessResult result = check("blink.hex --strict");
    EXPECT_EQ(result.status, 0);
    EXPECT_EQ(result.err, "");
    EXPECT_THAT(result.out, StartsWith("LP55231: repeats every 31792 ticks (970.215 ms), after a "
                                       "lead-in of 16 ticks (488.281 us)\n"));
    EXPECT_THAT(result.out, HasSubstr("  D1      0 to 255      8.746 mA\n"));
    EXPECT_THAT(result.out, HasSubstr("Supply: peak 18.300 mA, mean 9.546 mA, 229.09 mAh a day\n"));
}

TEST_F(CheckCommand, ReportsAsJson) {
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"blink.hex",
         R"({"name": "D1", "min_level": 0, "max_level": 255, "mean_current_ma": 8.7456})"},
        {"blink.hex", "\"lead_in_ticks\": 16,\n"},
        {"blink.hex", "\"period_ticks\": 31792,\n"},
        {"--engine 1=7e00c000", "\"end_ticks\": 15888,\n"},
        {"--engine 2=f080", R"("address": 16, "waits_for_engines": [1], "waits_for_trig": true})"},
        {"--engine 1=40ff", R"({"code": "no-led-mapped", "message": "engine 1 sets a level)"},
        {"--engine 1=bf80bf80bf80 --budget 1000", R"({"engine": 1, "outcome": "unknown"})"},
        // Each is 16 × (64 × (64 × 993 + 1) + 3, 4 or 5) ticks, and no two share more than 16.
        {"--engine 1=7e00bf80bf800400 --engine 2=7e00bf80bf800600 --engine 3=7e00bf80bf800800",
         "\"period_ticks\": 1076637132436832763840,\n"},
    };
    for (const auto& [line, part] : cases) {
        const ProcessResult result = check(line + " --json");
        EXPECT_EQ(result.status, 0) << line;
        EXPECT_THAT(result.out, HasSubstr(part));
        EXPECT_EQ(run_process({"python3", "-m", "json.tool"}, {.input = result.out}).err, "");
    }
}

TEST_F(CheckCommand, StrictFailsOnAFindingThatIsNotAllowedAndOnUnknown) {
    EXPECT_EQ(check("--engine 1=e080").status, 0);
    EXPECT_EQ(check("--engine 1=e080 --strict").status, 1);
    EXPECT_EQ(check("--engine 1=bf80bf80bf80 --budget 1000 --strict").status, 1);

    const ProcessResult allowed = check("--engine 1=e080 --strict --allow deadlock");
    EXPECT_EQ(allowed.status, 0);
    EXPECT_THAT(allowed.out, Not(HasSubstr("warning[")));
}

TEST_F(CheckCommand, RefusesABudgetOutOfRange) {
    expect_refusal(check("blink.hex --budget 5"), "--budget");
    expect_refusal(check("blink.hex --budget 1000000001"), "--budget");
}

TEST_F(CheckCommand, RefusesAScenarioAsSuch) {
    folder.write("s.scenario", "chip lp55231\nload blink.hex\n");
    expect_refusal(check("s.scenario"), "not a scenario");
    expect_refusal(ledemu("check s.scenario"), "not a scenario");
}

TEST_F(CheckCommand, SaysWhatTheChipFeedsTheProgram) {
    for (const std::string chip : {"lp55231", "lp5523", "lp8501", "lp5521", "lm8502"}) {
        EXPECT_THAT(ledemu("check --chip " + chip + " --engine 1=f040 --input TRIG=low").out,
                    HasSubstr(": unknown: the program waits for the TRIG pin"));
    }
    const std::string adc = " --set MISC.VARIABLE_D_SEL=1";
    EXPECT_THAT(check("--engine 1=9d018463" + adc).out,
                StartsWith("LP55231: unknown: the program reads variable D"));
    EXPECT_THAT(check("--engine 1=f0009d018463" + adc).out, StartsWith("LP55231: waits for the"));
}

// Tick stepping never skips.
TEST_F(CommandTest, ALateStartGivesTheBytesOfAPlainRun) {
    folder.write("late.scenario",
                 "chip lp55231\nload blink.hex\nwait 50s\nwrite 0x26 9\nwait 51s\n");
    for (const std::string what : {"--chip lp55231 blink.hex --time +2s", "late.scenario"}) {
        const std::string line = "run " + what + " --from 100.0003s --signals * --vcd ";
        const ProcessResult skipped = ledemu(line + "skipped.vcd");
        const ProcessResult plain = ledemu(line + "plain.vcd --stepping tick");
        EXPECT_EQ(skipped.status, 0) << skipped.err;
        EXPECT_EQ(skipped.out, plain.out);
        EXPECT_EQ(skipped.err, plain.err);
        EXPECT_TRUE(folder.read("skipped.vcd") == folder.read("plain.vcd"));
    }
}

}  // namespace
}  // namespace ledemu::test
