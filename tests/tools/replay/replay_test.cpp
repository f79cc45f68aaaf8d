#include <gmock/gmock.h>

#include "captures.hpp"
#include "tests/helpers/process.hpp"

namespace ledemu::test {
namespace {

using testing::HasSubstr;
using testing::Not;

/// Enables an LP55231, reads D1's current setting, and lights D1 at 100 ms.
Conversation lighting(int current_read = 0xAF) {
    return {{0, {0x00, 0x40}},
            {1000, {0x36, 0x5B}},
            {2000, {0x10, 0x01}, {}, 0x50},
            {3000, {0x26}, {current_read, 0xAF}},
            {100'000, {0x16, 0x80}}};
}

ProcessResult replay(const std::string& capture, const Arguments& more = {}) {
    Arguments arguments{"replay", "--chip", "lp55231", "-"};
    arguments.insert(arguments.end(), more.begin(), more.end());
    return run_ledemu(arguments, {.input = capture});
}

/// When D1's level becomes 128, in seconds.
double time_of_lighting(const std::string& capture, Arguments more = {}) {
    more.insert(more.end(), {"--csv", "-", "--signals", "D1.level"});
    for (const std::string& row : lines_of(replay(capture, more).out)) {
        if (row.ends_with(",128")) return std::stod(row);
    }
    return -1;
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
    for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
        text.replace(at, from.size(), to);
    }
    return text;
}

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
        Tool{"Saleae Logic 2", as_logic2},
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

TEST(Sigrok, LinesNeedNotBeInOrder) {
    const std::vector<std::string> lines = lines_of(as_sigrok(lighting()));
    std::string reversed;
    for (const std::string& line : lines) reversed.insert(0, line + '\n');
    EXPECT_NEAR(time_of_lighting(reversed), 0.1, 1e-4);
}

TEST(Sigrok, TheSampleRateSetsTheTimes) {
    EXPECT_NEAR(time_of_lighting(as_sigrok(lighting()), {"--sample-rate", "1MHz"}), 0.4, 1e-3);
    EXPECT_THAT(replay(as_sigrok(lighting())).err, HasSubstr("4 MHz is assumed"));
}

TEST(Sigrok, WithoutTimesItSaysWhatItAssumes) {
    const ProcessResult result = replay(as_sigrok(lighting(), false), {"--run-on", "1s"});
    EXPECT_THAT(result.err, HasSubstr("note: the capture has no times"));
    EXPECT_THAT(result.out, HasSubstr("0 to 128"));
}

TEST(Sigrok, StartsAndStopsMayBeLeftOut) {
    std::string bytes_alone;
    for (const std::string& line : lines_of(as_sigrok(lighting(), false))) {
        if (line.find(": St") == std::string::npos) bytes_alone += line + '\n';
    }
    EXPECT_THAT(replay(bytes_alone).out, HasSubstr("4 played, 1 for other"));
    EXPECT_EQ(time_of_lighting(bytes_alone), time_of_lighting(as_sigrok(lighting(), false)));
}

// The capture is ledemu's own SCL and SDA, as the real sigrok-cli decodes them.
TEST(Sigrok, PlaysWhatTheRealDecoderPrints) {
    const TempFolder folder;
    replay(as_logic2(lighting()), {"--vcd", folder.path("bus.vcd"), "--vcd-profile", "sigrok",
                                   "--signals", "SCL,SDA", "--run-on", "1ms"});
    const ProcessResult decoded =
        run_process({"sigrok-cli", "-i", folder.path("bus.vcd"), "-P", "i2c:scl=SCL:sda=SDA", "-A",
                     "i2c=addr-data", "--protocol-decoder-samplenum"});
    ASSERT_EQ(decoded.status, 0) << decoded.err;
    const ProcessResult result = replay(decoded.out, {"--sample-rate", "1MHz"});
    EXPECT_THAT(result.out, HasSubstr("4 played")) << result.err;
    EXPECT_THAT(result.out, HasSubstr("2 bytes compared\n  Differences: 0"));
}

TEST(Saleae, ACaptureMayHaveBeenThroughASpreadsheet) {
    const std::string text = replaced(replaced(as_logic1(lighting()), ",", ";"), "0.", "0,");
    EXPECT_NEAR(time_of_lighting(text), 0.1, 1e-4);
}

TEST(Saleae, ACellThatASpreadsheetSpoiltIsNoComment) {
    const std::string text = as_logic1(lighting());
    EXPECT_EQ(replay(text + "# The end.\n").status, 0);
    EXPECT_THAT(replay(text + "#####,9,0x32,0x16,Write,ACK\n").err,
                HasSubstr("error: '#####' is not a time"));
}

TEST(Saleae, SaysWhenItSplitsMessagesByTheirTimes) {
    EXPECT_THAT(replay(as_logic1(lighting(), 7, false)).err, HasSubstr("first before line 4"));
    EXPECT_EQ(replay(as_logic1(lighting())).err, "");
}

TEST(Saleae, ColumnsAreFoundByTheirNames) {
    const std::string text =
        "name,type,start_time,duration,\"data\",\"read\",\"ack\",\"address\"\n"
        "I2C,address,-0.5,2e-5,,false,true,0x32\n"
        "I2C,data,-0.49,2e-5,0x00,,true,\n"
        "I2C,data,-0.48,2e-5,0x40,,true,\n"
        "I2C,address,-0.47,2e-5,,false,true,0x32\n"
        "I2C,data,-0.4,2e-5,0x16,,true,\n"
        "I2C,data,-0.3,2e-5,0x80,,true,\n";
    EXPECT_NEAR(time_of_lighting(text), 0.2, 1e-4);
}

TEST(Saleae, AnAddressThatOnlyTheModelAcknowledgesIsADifference) {
    const std::string text = replaced(as_logic2({{0, {0x00}}}), "true,0x32", "false,0x32");
    EXPECT_THAT(replay(text).err, HasSubstr("the model acknowledged the address 0x32"));
}

TEST(Ftrace, PlaysOneLayerOnly) {
    const std::string both = as_ftrace({{0, {0x00, 0x40}}, {1000, {0x16, 0x80}}});
    std::string smbus_alone;
    for (const std::string& line : lines_of(both)) {
        if (line.find(": i2c_") == std::string::npos) smbus_alone += line + '\n';
    }
    for (const std::string& text : {both, smbus_alone}) {
        EXPECT_THAT(replay(text).out, HasSubstr("2 played"));
        EXPECT_NEAR(time_of_lighting(text), 0.001, 1e-4);
    }
}

TEST(Ftrace, ComparesAnSmbusRead) {
    const std::string head = "sh-1 [000] .... 5.000000: smbus_";
    const std::string target = ": i2c-0 a=032 f=0000 c=26 BYTE_DATA";
    const std::string text = head + "read" + target + '\n' + head + "reply" + target +
                             " l=1 [c8]\n" + head + "result" + target + " rd res=0\n";
    EXPECT_THAT(replay(text).err, HasSubstr("read 0xC8 on the chip and 0xAF in the model"));
}

TEST(Ftrace, SkipsLongAndTenBitMessagesOfOtherDevices) {
    const std::string head = "sh-1 [000] .... 265.000000: i2c_read: i2c-1 #0 ";
    const std::string text = as_ftrace({{0, {0x00, 0x40}}}) + head + "a=050 f=0001 l=32768\n" +
                             head + "a=032 f=0011 l=1\n";
    EXPECT_THAT(replay(text).out, HasSubstr("1 played, 2 for other"));
    EXPECT_THAT(replay(text + head + "a=032 f=0001 l=8193\n").err, HasSubstr("at most 8192"));
}

TEST(Ftrace, SaysThatItPlaysAFailedTransfer) {
    const std::string text = replaced(as_ftrace({{0, {0x00, 0x40}}}), "ret=1", "ret=-121");
    EXPECT_THAT(replay(text).err, HasSubstr("note: the transfer of line 4 failed with -121"));
}

TEST(Ftrace, TwoBusesWithTheAddressNeedAChoice) {
    const std::string text =
        as_ftrace({{0, {0x16, 0x40}}}, 1) + as_ftrace({{900, {0x16, 0x80}}}, 2);
    EXPECT_THAT(replay(text).err, HasSubstr("choose with --bus"));
    EXPECT_THAT(replay(text, {"--bus", "3"}).err, HasSubstr("no traffic on i2c-3"));
    EXPECT_THAT(replay(text, {"--bus", "2"}).out, HasSubstr("1 played"));
    EXPECT_THAT(replay(text, {"--bus", "1", "--list"}).out, Not(HasSubstr("= 0x80")));
}

}  // namespace
}  // namespace ledemu::test
