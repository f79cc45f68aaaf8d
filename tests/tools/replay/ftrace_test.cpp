// Linux's trace events.

#include <gmock/gmock.h>

#include "captures.hpp"
#include "run_replay.hpp"

namespace ledemu::test {
namespace {

using testing::HasSubstr;
using testing::Not;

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
    const std::string text = replaced(as_ftrace({{0, {0x00, 0x40}}}), "ret=1", "ret=-110");
    EXPECT_THAT(replay(text).err, HasSubstr("note: the transfer of line 4 failed with -110"));
}

TEST(Ftrace, TwoBusesWithTheAddressNeedAChoice) {
    const std::string text =
        as_ftrace({{0, {0x16, 0x40}}}, 1) + as_ftrace({{900, {0x16, 0x80}}}, 2);
    EXPECT_THAT(replay(text).err, HasSubstr("choose with --bus"));
    EXPECT_THAT(replay(text, {"--bus", "3"}).err, HasSubstr("no traffic on i2c-3"));
    EXPECT_THAT(replay(text, {"--bus", "2"}).out, HasSubstr("1 played"));
    EXPECT_THAT(replay(text, {"--bus", "1", "--list"}).out, Not(HasSubstr("= 0x80")));
}

TEST(Ftrace, SaysThatTheStartIsMissingBeforeAnyOtherWarning) {
    const std::string text = sample_capture("ftrace-overrun.txt");
    EXPECT_THAT(lines_of(replay(text).err).at(0),
                testing::ContainsRegex("incomplete-capture.*start is missing.*2 of 90210"));
    EXPECT_THAT(replay(replaced(text, "2/90210", "2/2")).err, Not(HasSubstr("incomplete-capture")));
}

TEST(Ftrace, SaysWhereEventsWereLost) {
    for (const std::string remark : {"CPU:1 [LOST 12 EVENTS]", "CPU:1 [12 EVENTS DROPPED]",
                                     "##### CPU 1 buffer started ####"}) {
        const ProcessResult result =
            replay(as_ftrace({{0, {0x00, 0x40}}}) + remark + '\n' + as_ftrace({{900, {0x3C, 1}}}));
        EXPECT_THAT(result.err, testing::ContainsRegex("incomplete-capture.*<stdin>:7: "))
            << remark;
        EXPECT_THAT(result.out, HasSubstr("2 played"));
    }
}

TEST(Ftrace, AChipThatNeverAnswersIsADifference) {
    for (const std::string result : {"ret=-121", "ret=-6", "ret=-5", "ret=0"}) {
        const ProcessResult replayed =
            replay(replaced(sample_capture("ftrace-eremoteio.txt"), "ret=-121", result));
        EXPECT_EQ(replayed.status, 1) << result;
        EXPECT_THAT(replayed.out, HasSubstr("Differences: 2"));
    }
}

TEST(Ftrace, TheResetByteMayFail) {
    const std::string reset = replaced(as_ftrace({{1000, {0x3D, 0xFF}}}), "ret=1", "ret=-121");
    const std::string text =
        as_ftrace({{0, {0x26, 1}}}) + reset + as_ftrace({{9000, {0x26}, {0xAF}}});
    EXPECT_THAT(replay(text).out, HasSubstr("1 bytes compared\n  Differences: 0"));
}

TEST(Ftrace, ReadsTraceCmdPerfAndTheKernelsLog) {
    const std::string fields = "i2c-1 #0 a=032 f=0000 l=2 [26-5a]\n";
    for (const std::string head :
         {"version = 6\nCPU 0 is empty\ncpus=4\n  sh-7 [001]  58.874441: i2c_write:            ",
          "  sh-7 [001]  58.874441123: (+5)  i2c_write:   ",
          "  sh-7 [001] ....  58.874440: i2c_transfer <-i2c_master_send\n  sh-7 [001] ....  "
          "58.874441: i2c_write: ",
          "  sh  7 [001]  58.874441: i2c:i2c_write: ", "[   58.870000][   T34] i2c_write: ",
          "i2c_write: "}) {
        EXPECT_EQ(written_values(head + fields), "5A") << head;
    }
}

TEST(Ftrace, SaysHowToGetTheBytesThatTraceCmdLeftOut) {
    EXPECT_THAT(
        replay("sh-7 [001] 58.874441: i2c_write: i2c-1 #0 a=032 f=0000 l=2 [0xb6f20000hD]\n").err,
        HasSubstr("trace-cmd show"));
    EXPECT_THAT(replay(std::string("\x17\x08\x44tracing6") + '\0').err,
                HasSubstr("trace-cmd report -i FILE"));
}

}  // namespace
}  // namespace ledemu::test
