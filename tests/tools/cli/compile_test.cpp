#include <filesystem>

#include "tests/helpers/command_fixtures.hpp"

namespace ledemu::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

class CompileCommands : public CommandTest {
protected:
    CompileCommands() { folder.write("white.pattern", "track rgb\n  blink white 250ms 750ms\n"); }
};

TEST_F(CompileCommands, SourceGoesToStandardOutputAndTheReportToStandardError) {
    const ProcessResult result = ledemu("compile --chip lp5562 white.pattern");
    EXPECT_EQ(result.status, 0);
    EXPECT_THAT(result.out, HasSubstr("# Line 2: blink white 250ms 750ms\n"));
    EXPECT_THAT(result.err, StartsWith("LP5562: 5 words used, 43 free\n"
                                       "  Engine 1: 5 words, for R G B\n"
                                       "  Needs LED_MAP=0x15\n"));
    EXPECT_THAT(ledemu("compile --chip lp5562 white.pattern --json").err,
                StartsWith("{\n  \"chip\": \"lp5562\",\n  \"words_used\": 5,\n"));
}

TEST_F(CompileCommands, RunAppliesLedMapToTheSourceAndToThePattern) {
    ASSERT_EQ(ledemu("compile --chip lp5562 white.pattern -o white.src").status, 0);
    for (const std::string file : {"white.src", "white.pattern"}) {
        EXPECT_THAT(ledemu("run --chip lp5562 --time 0.1s --signals *.level --csv - " + file).out,
                    HasSubstr("\n0,0,255,255,255,0\n"));
    }
}

TEST_F(CompileCommands, AScenarioLoadsAPattern) {
    folder.write("white.scenario",
                 "chip lp5562\nload white.pattern\nwait 100ms\nexpect G.level == 255\n");
    const ProcessResult result = ledemu("run white.scenario --strict");
    EXPECT_EQ(result.status, 0) << result.err;
}

TEST_F(CompileCommands, OtherFormatsAreThoseOfAsm) {
    const ProcessResult result = ledemu("compile --chip lp5562 white.pattern -o white.hex");
    EXPECT_THAT(result.err, HasSubstr("--set LED_MAP=0x15"));
    EXPECT_EQ(folder.read("white.hex"), ledemu("asm --chip lp5562 white.pattern").out);
    EXPECT_THAT(ledemu("compile --chip lp5562 white.pattern --to linux").out,
                HasSubstr("engine3_load=40ff"));
}

TEST_F(CompileCommands, ARecordingCompilesBack) {
    ASSERT_EQ(run_blink("--time 31792ticks --csv blink.csv").status, 0);
    EXPECT_THAT(ledemu("compile --chip lp55231 blink.csv").err,
                StartsWith("LP55231: 6 words used"));
    EXPECT_THAT(ledemu("compile --chip lp55231 - --once", {.input = folder.read("blink.csv")}).err,
                HasSubstr("it plays once"));
}

TEST_F(CompileCommands, NothingIsWrittenIfItDoesNotFit) {
    folder.write("out.hex", "old");
    expect_refusal(ledemu("compile --chip lp5562 white.pattern --time-tolerance 0 "
                          "--value-tolerance 256 -o out.hex"),
                   "--value-tolerance: ");
    folder.write("odd.pattern", "track R\n  blink 255 100.1ms 1s\n");
    expect_refusal(ledemu("compile --chip lp5562 odd.pattern --time-tolerance 0 -o out.hex"),
                   "it fits with --time-tolerance 1ms --value-tolerance 3");
    expect_refusal(ledemu("compile --chip lp5562 odd.pattern -o odd.pattern"), "odd.pattern");
    EXPECT_EQ(folder.read("out.hex"), "old");
}

// The second line of each is the command that runs it.
TEST_F(CompileCommands, CheckFindsNothingInTheGallery) {
    int patterns = 0;
    for (const auto& file : std::filesystem::directory_iterator(source_path("examples/patterns"))) {
        const std::string chip = arguments_of(lines_of(contents_of(file.path())).at(1)).at(4);
        const ProcessResult result = run_ledemu({"check", "--strict", "--chip", chip, file.path()});
        EXPECT_EQ(result.status, 0) << file.path() << result.out << result.err;
        ++patterns;
    }
    EXPECT_EQ(patterns, 6);
}

}  // namespace
}  // namespace ledemu::test
