#include "tests/helpers/command_fixtures.hpp"

namespace ledemu::test {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;

using CommandLine = CommandTest;

TEST_F(CommandLine, HelpAndVersionGoToStandardOutput) {
    for (const auto& [line, expected] :
         {std::pair{"--version", "^ledemu [0-9]+\\.[0-9]+\\.[0-9]+"},
          std::pair{"--help", "run .*chips "}, std::pair{"run --help", "--chip CHIP.*Examples:"}}) {
        const ProcessResult result = ledemu(line);
        EXPECT_EQ(result.status, 0);
        EXPECT_THAT(result.out, ContainsRegex(expected));
    }
}

TEST_F(CommandLine, TheManPageHasTheOptionsAndExamplesOfTheHelp) {
    const std::string page = ledemu("--manual").out;
    EXPECT_THAT(page, testing::StartsWith(".TH LEDEMU 1"));
    EXPECT_THAT(page, HasSubstr(R"(\fB\&\-\-signals\fR \fI\&GLOB,...\fR)"));
    EXPECT_THAT(page, HasSubstr(R"(\(aqD1.*,*.pwm\(aq)"));
    EXPECT_THAT(page, HasSubstr(R"(ledemu host \-\-chip lp55231 \-\- i2cdetect \-y 1)"));
}

TEST_F(CommandLine, NeedsAKnownSubcommand) {
    expect_refusal(ledemu(""), "name a subcommand");
    expect_refusal(ledemu("rnu"), "did you mean 'run'?");
}

TEST_F(CommandLine, ChipsDescribesEveryChipThatItLists) {
    const std::vector<std::string> lines = lines_of(ledemu("chips").out);
    ASSERT_GE(lines.size(), 5);
    for (const std::string& line : lines) {
        EXPECT_THAT(ledemu("chips " + arguments_of(line).front()).out,
                    ContainsRegex("Outputs.*Inputs.*Signals.*Registers"));
    }
    expect_refusal(ledemu("chips lp1"), "unknown chip 'lp1'");
}

TEST_F(CommandLine, ChipsGivesRegistersWithTheirFields) {
    const std::string out = ledemu("chips LP5562").out;
    EXPECT_THAT(out, ContainsRegex("Outputs +R G B W"));
    EXPECT_THAT(out, ContainsRegex("R.level +8 bits"));
    EXPECT_THAT(out, ContainsRegex("0x70 +LED_MAP +0x39 +W_ENG_SEL\\[7:6\\]"));
    EXPECT_THAT(out, HasSubstr("EXT_CLK_USED[3] (read-only)"));
}

}  // namespace
}  // namespace ledemu::test
