// blink.hex begins its instructions at ticks 0, 16, 32, 15904, 15920 and 31792, and its loop again
// at 31808.

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>

#include "tests/helpers/command_fixtures.hpp"

namespace ledemu::test {
namespace {

using testing::ElementsAre;
using testing::EndsWith;
using testing::HasSubstr;
using testing::Not;

class Debug : public CommandTest {
protected:
    ProcessResult debug(const std::string& arguments, const std::string& commands) const {
        return ledemu("debug " + arguments, {.input = commands});
    }

    /// What a session that must go well prints.
    std::string session(const std::string& commands,
                        const std::string& arguments = "--chip lp55231 blink.hex") const {
        const ProcessResult result = debug(arguments, commands);
        EXPECT_EQ(result.status, 0) << commands;
        EXPECT_EQ(result.err, "") << commands;
        return result.out;
    }

    std::string scripted(const std::string& commands) const {
        folder.write(
            "s.scenario",
            "chip lp55231\nload blink.hex\nwait 1s # long\nwrite D2_PWM 7\nprint D2.level");
        return session(commands, "s.scenario");
    }

    /// The first word of each line: of a log, the ticks.
    static std::string first_words(const std::string& text) {
        std::string words;
        for (const std::string& line : lines_of(text)) words += arguments_of(line).front() + ' ';
        return words;
    }
};

TEST_F(Debug, TheLogHasEachInstructionWithItsTick) {
    const std::string log = run_blink("--log --time 1s").out;
    EXPECT_THAT(first_words(log),
                testing::StartsWith("0 16 32 15904 15920 31792 31808 31824 LP55231 "));
    EXPECT_EQ(lines_of(log)[1], "       16  engine1  0x01  40FF  set_pwm 255");
    EXPECT_EQ(run_blink("--log --time 1s --stepping tick").out, log);
    EXPECT_THAT(first_words(run_blink("--log --from 15904ticks --time 31792ticks").out),
                testing::StartsWith("15904 15920 LP55231 "));
    expect_refusal(run_blink("--log --csv -"), "both go to standard output");
}

TEST_F(Debug, TheLogOfAScenarioNamesTheChipAndKeepsTheOrder) {
    folder.write("s.scenario",
                 "chip lp5562\nchip lp55231 as b\nload blink.hex\nwait 9ms\nprint vdd\nwait 0.5s");
    const std::vector<std::string> lines = lines_of(ledemu("run s.scenario --log").out);
    ASSERT_GT(lines.size(), 5);
    EXPECT_THAT(lines[2], HasSubstr("  b.engine1  0x02  7E00"));
    EXPECT_THAT(lines[3], HasSubstr("b.vdd = 3.6"));
    EXPECT_THAT(lines[4], HasSubstr("  b.engine1  0x03  4000"));
}

TEST_F(Debug, StepsForwardsAndBackwards) {
    EXPECT_EQ(first_words(session("step\ns 4\nback\nback 2\nstep")),
              "0 16 32 15904 15920 15904 16 32 ");
    session("step 4\nexpect D1.level 0\nback\nexpect D1.level 255\nback 2\nexpect D1.level 0");
    EXPECT_THAT(session("continue 0.1s\nback"), HasSubstr("       32  engine1"));
    EXPECT_THAT(session("step 2\nback 2"), EndsWith("begins here.\nAt 0 s, tick 0\n"));
    EXPECT_THAT(session("c 1s\nback 0.75s\nexpect D1.level 255"), EndsWith("tick 8192\n"));
}

TEST_F(Debug, StepsOneEngineAmongSeveral) {
    const std::string both = "--chip lp5562 --engine 1=02004000 --engine 2=05004000";
    EXPECT_EQ(first_words(session("step 3 engine2\nback 1 engine1", both)), "0 80 96 64 ");
}

TEST_F(Debug, GoingBackRestoresEverything) {
    const std::string look = "where\nsignals\nregisters\nengines\n";
    const std::string begin = "c 0.3s\nramp vdd 3 over 900s\nwrite D2_PWM 9\n";
    const std::string straight = session(begin + "c 100s\n" + look);
    const std::string state = straight.substr(straight.rfind("At "));
    EXPECT_THAT(session(begin + "c 1h\nwrite RESET 0xFF\nundo\nback 3500s\n" + look),
                EndsWith(state));
    EXPECT_THAT(session(begin + "restart\n" + look), EndsWith(session(look)));
    session("allow read-only-register\nwrite 0x42 1\nundo\nexpect D1.level 0");
    EXPECT_EQ(lines_of(debug("--chip lp55231", "write 0x42 1\nundo\nwrite 0x42 1").err).size(), 2);
}

TEST_F(Debug, StopsAtBreakpoints) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"break 3\nc", "tick 15904\n"},
        {"break 1 engine1\nc\nc", "tick 31808\n"},
        {"break loop_01\nc", "tick 16\n"},
        {"break D1.level\nc\nc", "D1.level: from 255 to 0\nAt 485.352 ms, tick 15904\n"},
        {"break D1.level < 9\nc", "tick 15904\n"},
        {"break engine1.pc 5\nwait 1h", "tick 31792\n"},
        {"b 1\nb 3\ndelete 1\nc", "tick 15904\n"},
        {"break 3 engine2\nc", "within 1 h; `continue TIME` goes on.\nAt 1 h, tick 117964800\n"},
    };
    for (const auto& [commands, end] : cases) EXPECT_THAT(session(commands), EndsWith(end));
    EXPECT_THAT(debug("--chip lp55231 --engine 1=420040ff", "break warning\nc").out,
                EndsWith("tick 512\n"));
    session("break 1\npulse vdd 3 1s\nexpect vdd 3.6");
}

TEST_F(Debug, RefusesABreakpointOutsideAnEnginesOwnMemory) {
    const std::string second = "--chip lp5562 --engine 2=40ff4000";
    expect_refusal(debug(second, "break 1 engine2"), "its PC 1 is address 0x11");
    EXPECT_THAT(session("break 0x11 engine2\nc", second), EndsWith("tick 16\n"));
}

TEST_F(Debug, SaysWhenNothingMoreCanHappen) {
    const ProcessResult result = debug("--chip lp55231 --engine 1=f000", "continue\nengines");
    EXPECT_THAT(result.out, HasSubstr("Nothing more happens"));
    EXPECT_THAT(result.out, HasSubstr("waits for  TRIG"));
    EXPECT_THAT(result.err, HasSubstr("waits-for-trigger"));
}

TEST_F(Debug, ShowsStateWithoutChangingIt) {
    EXPECT_THAT(session("registers misc"), HasSubstr("0x36  MISC  0x59  VARIABLE_D_SEL=0 "));
    EXPECT_EQ(session("r cp_mode\nr MISC.CP_*"), session("r misc\nr misc"));
    EXPECT_THAT(session("r 0x36"), HasSubstr(" CP_MODE=3 "));
    EXPECT_THAT(session("step 3\nengines"), HasSubstr("ticks left  15871\n  drives      D1\n"));
    EXPECT_THAT(lines_of(session("step 2\nlist")), testing::Contains(HasSubstr("1>  0x01  40FF")));
    EXPECT_THAT(session("step 2\nsignals D1.l*"), EndsWith("D1.level  255\n"));
    session("wait 2ms\nregisters\nread STATUS.ENG1_INT expect 1", "--chip lp55231 --engine 1=d000");
}

TEST_F(Debug, RunsAScenarioInPieces) {
    EXPECT_THAT(scripted("next"), EndsWith(", before line 3: wait 1s\n"));
    EXPECT_THAT(scripted("break 3\nc"), EndsWith(", in line 3: wait 1s\n"));
    EXPECT_THAT(scripted("break line 5\nc\nexpect D2.level 7\nback\nexpect D2.level 0"),
                Not(HasSubstr("D2.level =")));
    EXPECT_THAT(scripted("n 3\nback 10us"), EndsWith(", before line 4: write D2_PWM 7\n"));
    EXPECT_THAT(scripted("c\nback 0.5s\nc"), HasSubstr("D2.level = 7\nThe scenario has ended."));
    EXPECT_THAT(session("repeat 3\nwait 1s\nend\nwhere", "--chip lp5562"), HasSubstr("At 3 s"));
}

TEST_F(Debug, GoesOnAfterAMistakeAndRemembersIt) {
    const std::string blink = "--chip lp55231 blink.hex";
    const ProcessResult failed = debug(blink, "expect vdd 1\nwhere\nquit\nnonsense");
    EXPECT_EQ(failed.status, 1);
    EXPECT_EQ(failed.out, "At 0 s, tick 0\n");
    EXPECT_THAT(lines_of(failed.err), ElementsAre(HasSubstr("<stdin>:1:1: error: at 0 s")));

    const std::vector<std::pair<std::string, std::string>> cases{
        {"stepp", "did you mean 'step'?"},    {"step engine4", "there is no engine"},
        {"break 96", "<stdin>:1:7: error: "}, {"break nowhere", "no such label"},
        {"break line 1", "on line 1"},        {"delete 1", "no breakpoint 1"},
        {"next", "no line of a scenario"},    {"chip lp5562", "only before power-on"},
        {"repeat 2", "never closed"},         {"repeat 2\nstep\nend", "can be repeated"},
    };
    for (const auto& [commands, cause] : cases) expect_refusal(debug(blink, commands), cause);
    expect_refusal(debug("--chip lp55231 -", ""), "give the program as a file");
}

TEST_F(Debug, CtrlCStopsTheRunAndNotTheSession) {
    // The session prints into a pipe, which tells when the run is under way.
    const std::string pipe = folder.path("out");
    ASSERT_EQ(mkfifo(pipe.c_str(), 0600), 0);
    Process process({ledemu_path(), "debug", "--chip", "lp55231", "--engine", "1=9d0140ff"},
                    {.input = "repeat 1\nprint vdd\nwait 1000d\nend\nprint D1.level\n",
                     .prepare = [&] { dup2(open(pipe.c_str(), O_WRONLY), STDOUT_FILENO); }});
    const int output = open(pipe.c_str(), O_RDONLY);
    std::string text;
    for (char c = 0; read(output, &c, 1) == 1;) {
        if (text.empty()) process.send_signal(SIGINT);
        text += c;
    }
    close(output);
    EXPECT_EQ(process.wait().status, 0);
    EXPECT_THAT(lines_of(text), ElementsAre("0 s: vdd = 3.6", "Interrupted.", HasSubstr("At "),
                                            HasSubstr("D1.level = ")));
}

}  // namespace
}  // namespace ledemu::test
