#include <gmock/gmock.h>

#include "captures.hpp"
#include "run_replay.hpp"

namespace ledemu::test {
namespace {

using testing::HasSubstr;
using testing::Not;

struct Tool {
    std::string format;
    std::string (*capture)(const Conversation&);
};

class EachTool : public testing::TestWithParam<Tool> {
protected:
    static std::string capture(const Conversation& conversation) {
        return GetParam().capture(conversation);
    }
};

INSTANTIATE_TEST_SUITE_P(
    Replay, EachTool,
    testing::Values(
        Tool{"sigrok", [](const Conversation& talk) { return as_sigrok(talk); }},
        Tool{"Saleae Logic 1", [](const Conversation& talk) { return as_logic1(talk); }},
        Tool{"Saleae Logic 1", [](const Conversation& talk) { return as_logic1(talk, 8); }},
        Tool{"Saleae Logic 1", [](const Conversation& talk) { return as_logic1(talk, 7, false); }},
        Tool{"Saleae Logic 2", as_logic2}, Tool{"Saleae's decoded protocols", as_decoded_protocols},
        Tool{"PulseView", as_pulseview}, Tool{"DSView", as_dsview}, Tool{"Kingst", as_kingst},
        Tool{"a CSV of SCL and SDA", as_waveform_csv},
        Tool{"Linux ftrace", [](const Conversation& talk) { return as_ftrace(talk); }}));

TEST_P(EachTool, IsRecognisedAndPlayed) {
    const ProcessResult result = replay(capture(lighting()), {"--strict", "--run-on", "1s"});
    EXPECT_EQ(result.status, 0) << result.err;
    EXPECT_THAT(result.out, HasSubstr("format of " + GetParam().format));
    EXPECT_THAT(result.out, HasSubstr("4 played, 1 for other addresses skipped"));
    EXPECT_THAT(result.out, HasSubstr("2 bytes compared"));
    EXPECT_THAT(result.out, HasSubstr("0 to 128"));
}

// The start and 26 bits of 2.5 us come before the value is in.
TEST_P(EachTool, PlaysAtTheCapturesOwnTimes) {
    EXPECT_NEAR(time_of_lighting(capture(lighting())), 0.1 + 27 * 2.5e-6, 3e-6);
}

TEST_P(EachTool, ReportsAReadThatDiffers) {
    const ProcessResult result = replay(capture(lighting(0xC8)));
    EXPECT_EQ(result.status, 1);
    EXPECT_THAT(result.err, testing::ContainsRegex("<stdin>:[0-9]+: difference: lp55231 at 3\\."));
    EXPECT_THAT(result.err, HasSubstr("read 0xC8 on the chip and 0xAF in the model"));
    EXPECT_THAT(result.out, HasSubstr("Differences: 1"));
}

TEST_P(EachTool, ReadsWhatWindowsSaves) {
    const std::string text = capture(lighting());
    std::string utf16 = "\xFF\xFE";
    for (const char each : replaced(text, "\n", "\r\n")) utf16 += {each, '\0'};
    EXPECT_EQ(replay(utf16).out, replay(text).out);
    EXPECT_EQ(replay("\xEF\xBB\xBF" + replaced(text, "\n", "\r\r")).out, replay(text).out);
}

TEST_P(EachTool, WarnsOfALastLineThatIsCutOff) {
    const std::string text = capture(lighting());
    const std::string last = lines_of(text).back();
    const std::string cut = text + last.substr(0, last.size() / 2);
    EXPECT_EQ(replay(cut).status, 0);
    EXPECT_THAT(replay(cut).err, HasSubstr("warning[truncated-capture]"));
    EXPECT_EQ(replay(cut, {"--strict"}).status, 1);
}

TEST_P(EachTool, RefusesAMalformedLineAndWritesNothing) {
    const TempFolder folder;
    const std::string text = capture(lighting());
    const ProcessResult result = replay(text + "nonsense\n", {"--vcd", folder.path("out.vcd")});
    EXPECT_EQ(result.status, 2);
    EXPECT_THAT(result.err,
                HasSubstr("<stdin>:" + std::to_string(lines_of(text).size() + 1) + ": error"));
    EXPECT_THAT(folder.names(), testing::IsEmpty());
}

TEST_P(EachTool, MayHaveATitleAndBeInAMarkdownFence) {
    const std::string text = capture(lighting());
    const ProcessResult plain = replay(text);
    for (const std::string& pasted :
         {"Board rev 2.1: LEDs, at boot\n\n" + text,
          "## Bug\n\nIt stays dark:\n\n```text\n$ cat capture\n" + text + "```\n\nAny ideas?\n"}) {
        const ProcessResult result = replay(pasted);
        EXPECT_EQ(result.out, plain.out) << result.err;
        EXPECT_THAT(result.err, Not(HasSubstr("incomplete")));
    }
    EXPECT_THAT(replay("```\n" + text + "```\nThen:\n```\n" + text + "```\n").err,
                HasSubstr("only the first fenced block is played"));
}

TEST_P(EachTool, AnExcerptMayEndInAnEllipsis) {
    const std::string text = capture(lighting());
    const ProcessResult result = replay("```\n" + text + "...\n```\n");
    EXPECT_EQ(result.status, 0) << result.err;
    EXPECT_THAT(result.out, HasSubstr("4 played"));
    EXPECT_THAT(result.err, HasSubstr("lines are left out here"));
}

TEST(Replay, EachSampleHoldsTheSameThreeWrites) {
    for (const char* const name :
         {"dsview.csv", "pulseview-export.txt", "saleae-packet-id-0.csv", "saleae1-ascii.csv",
          "saleae1-decoded-protocols.csv", "saleae2-iso-time.csv", "saleae2-two-buses.csv"}) {
        const ProcessResult result = replay(sample_capture(name), {"--list", "--strict"});
        EXPECT_EQ(result.status, 0) << name << result.err;
        EXPECT_THAT(result.out,
                    testing::ContainsRegex("ENABLE[^\n]* = 0x40[^\n]*\n[^\n]*MISC[^\n]* = "
                                           "0x5B[^\n]*\n[^\n]*D1_PWM[^\n]* = 0xFF\n"))
            << name;
        EXPECT_THAT(result.out, HasSubstr("3 played")) << name;
    }
}

TEST(Replay, SaysThatACaptureMayBeginTooLateBeforeItBlamesTheDriver) {
    const std::vector<std::string> late = lines_of(replay(as_logic2({{0, {0x16, 0x80}}})).err);
    EXPECT_THAT(late.at(0), HasSubstr("note: the capture writes D1_PWM"));
    EXPECT_THAT(replay(as_logic2({{0, {0x00}, {0x40}}})).err,
                testing::ContainsRegex("^note: [^\n]*began later[^\n]*\n.*difference"));
}

TEST(Replay, RefusesTimeThatGoesBackwards) {
    const Conversation talk{{5000, {0x00, 0x40}}, {1000, {0x16, 0x80}}};
    for (const std::string& text : {as_logic1(talk), as_logic2(talk), as_ftrace(talk)}) {
        EXPECT_THAT(replay(text).err, HasSubstr("error: the time goes backwards"));
    }
}

TEST(Replay, ListsEachAccessByRegisterAndField) {
    const std::string out = replay(as_logic2(lighting()), {"--list"}).out;
    EXPECT_THAT(out, testing::ContainsRegex("lp55231  write ENABLE.* = 0x40 \\(CHIP_EN=1 "));
    EXPECT_THAT(out, testing::ContainsRegex("lp55231  read  D2_CURRENT.* = 0xAF\n"));
}

TEST(Replay, WritesOutTheProgramThatTheExampleLoads) {
    const TempFolder folder;
    const ProcessResult result = replay(contents_of(source_path("examples/capture.csv")),
                                        {"--program", folder.path("loaded.hex"), "--strict"});
    EXPECT_EQ(result.status, 0) << result.err;
    EXPECT_THAT(folder.read("loaded.hex"), HasSubstr("9D 01 40 FF 7E 00 40 00 7E 00 A0 01"));
    EXPECT_THAT(folder.read("loaded.hex"), HasSubstr("@ 00"));
    EXPECT_THAT(replay(as_logic2(lighting()), {"--program", folder.path("none.hex")}).err,
                HasSubstr("the capture loads no program"));
}

TEST(Replay, GivesTheChipsWarnings) {
    const std::string capture = as_ftrace({{0, {0x00, 0x40}}, {1000, {0x16, 0x80}}});
    EXPECT_THAT(replay(capture, {"--run-on", "1s"}).err, HasSubstr("warning[charge-pump-off]"));
}

TEST(Replay, AWarningNamesTheLineThatCausedIt) {
    const std::string capture = as_logic1({{0, {0x00, 0x40}}, {1000, {0x42, 0x01}}});
    EXPECT_THAT(replay(capture).err, testing::ContainsRegex("read-only-register.*, <stdin>:5: "));

    // This one comes in a pause.
    const std::string dark = as_logic1({{0, {0x00, 0x40}}, {1000, {0x16, 0x80}}, {90'000, {0}}});
    EXPECT_THAT(replay(dark).err, HasSubstr(" ms: D1 is dark"));
}

TEST(Replay, SaysWhichAddressItFoundInstead) {
    const ProcessResult result = replay(as_logic2({{0, {0x00, 0x40}, {}, 0x34}}));
    EXPECT_EQ(result.status, 2);
    EXPECT_THAT(result.err, HasSubstr("the first is for 0x34"));
}

TEST(Replay, PlaysOnSeveralChips) {
    const std::string capture = as_logic2({{0, {0x00, 0x40}}, {500, {0x00, 0x40}, {}, 0x30}});
    EXPECT_THAT(replay(capture, {"--chip", "lp5562"}).out, HasSubstr("2 played, 0 for other"));
}

TEST(Replay, RefusesWhatIsNoCapture) {
    EXPECT_THAT(replay("").err, HasSubstr("no bus traffic"));
    EXPECT_THAT(replay("40 FF\n").err, HasSubstr("<stdin>:1: error: this is not a capture"));
}

}  // namespace
}  // namespace ledemu::test
