#include <sys/resource.h>

#include "tests/helpers/command_fixtures.hpp"
#include "tests/helpers/pseudo_terminal.hpp"

namespace ledemu::test {
namespace {

using testing::HasSubstr;
using testing::Not;

constexpr std::string_view screen_taken = "\x1B[?1049h";
constexpr std::string_view screen_restored = "\x1B[0m\x1B[?7h\x1B[?25h\x1B[?1049l";
constexpr std::string_view frame_drawn = "r restart";

class Play : public CommandTest {
protected:
    /// Runs a shell's command line on the terminal, with the command as `$0`.
    void start(const std::string& line, const std::string& shell_flags = "-c") {
        const auto prepare = [&] {
            terminal.adopt();
            const rlimit none{};
            setrlimit(RLIMIT_CORE, &none);
            setenv("TERM", "xterm-256color", 1);
            setenv("COLORTERM", "truecolor", 1);
            setenv("LC_ALL", "C.UTF-8", 1);
            unsetenv("NO_COLOR");
        };
        process.emplace(Arguments{"sh", shell_flags, line, ledemu_path()},
                        ProcessOptions{.folder = folder.path(), .prepare = prepare});
    }

    void start_blink(const std::string& options = "", const std::string& variables = "") {
        start("exec env " + variables + " \"$0\" play --chip lp55231 blink.hex " + options);
    }

    void expect_restored_with(int status) {
        terminal.await(screen_restored);
        EXPECT_EQ(process->wait().status, status);
        EXPECT_TRUE(terminal.is_cooked());
    }

    PseudoTerminal terminal;
    std::optional<Process> process;
};

TEST_F(Play, ShowsTheLedInItsColourAndStopsOnTime) {
    // At 25.5 mA the LED has all of its colour.
    start_blink("--colour D1=ff0000 --set 0x26=255 --time 100ms");
    const std::string shown = terminal.await("1x ended");
    for (const char* text : {"blink.hex", "LP55231", "D9", "0.100 s"}) {
        EXPECT_THAT(shown, HasSubstr(text));
    }
    EXPECT_THAT(shown + terminal.await(screen_restored),
                testing::AllOf(HasSubstr("25.5 mA"), HasSubstr("02  wait 484"),
                               HasSubstr("\x1B[48;2;255;0;0m")));
    EXPECT_EQ(process->wait().status, 0);
    EXPECT_TRUE(terminal.is_cooked());
}

TEST_F(Play, ObeysItsKeys) {
    start_blink("", "NO_COLOR=1");
    terminal.await(frame_drawn);
    EXPECT_FALSE(terminal.is_cooked());
    const std::vector<std::pair<std::string, std::string>> steps = {
        {" ", " 1x paused"},    {"++", " 4x paused"},          {"\x1B[A", " 8x paused"},
        {"1--", "1/4x paused"}, {"\x1B[1;5C-", "1/8x paused"}, {"r", "0.000 s  1/8x"}};
    for (const auto& [keys, status] : steps) {
        terminal.type(keys);
        EXPECT_THAT(terminal.await(status), Not(HasSubstr(";2;")));
    }
    terminal.type("q");
    expect_restored_with(0);
}

TEST_F(Play, StandsStillWhilePausedAndStepsTenMilliseconds) {
    terminal.type("...");
    start_blink("", "NO_COLOR=1");
    terminal.await("0.030 s  1x paused");
    terminal.resize(100, 30);
    terminal.await("0.030 s  1x paused");
    terminal.await("\x1B[30H");
    terminal.type("q");
    expect_restored_with(0);
}

TEST_F(Play, RestoresTheTerminalWhateverSignalEndsIt) {
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGUSR1, SIGTRAP, SIGVTALRM, SIGPWR,
                             SIGSYS, SIGRTMIN}) {
        start_blink();
        terminal.await(frame_drawn);
        process->send_signal(signal);
        expect_restored_with(128 + signal);
    }
}

TEST_F(Play, GivesTheTerminalBackForCtrlZ) {
    start("\"$0\" play --chip lp55231 blink.hex; echo prompt; read line; fg", "-mc");
    terminal.await(frame_drawn);
    terminal.type("\x1A");
    EXPECT_THAT(terminal.await("prompt"), HasSubstr(screen_restored));
    EXPECT_TRUE(terminal.is_cooked());
    terminal.type("\n");
    EXPECT_THAT(terminal.await(frame_drawn), HasSubstr(screen_taken));
    EXPECT_FALSE(terminal.is_cooked());
    terminal.type("q");
    expect_restored_with(0);
}

TEST_F(Play, LeavesItsWarningsOnTheScreenAfterCtrlC) {
    start("exec \"$0\" play --chip lp55231 --engine 1=40ff");
    terminal.await("warning[no-led-mapped]");
    terminal.type("\x03");
    expect_restored_with(128 + SIGINT);
    EXPECT_THAT(terminal.await("\n"), HasSubstr("activate a table row that is not empty"));
}

TEST_F(Play, HoldsAFailedScenarioUntilAKey) {
    folder.write("\x1B[2J.scenario", "chip lp55231\nload blink.hex\nwait 5ms\nexpect D1.level 7\n");
    start("exec \"$0\" play *.scenario");
    EXPECT_THAT(terminal.await("1x ended"), HasSubstr("\\x1B[2J.scenario"));
    terminal.type("q");
    expect_restored_with(1);
    EXPECT_THAT(terminal.await("\n"), HasSubstr(".scenario:4"));
}

TEST_F(Play, TakesKeysFromTheTerminalWhenTheProgramIsPipedIn) {
    start("exec \"$0\" play --chip lp55231 - <blink.hex");
    terminal.await(frame_drawn);
    terminal.type("q");
    expect_restored_with(0);
}

TEST_F(Play, FitsAnyScreenAndFallsBackTo256ColoursInAscii) {
    for (const unsigned short size : {1, 3, 12, 500}) {
        terminal.resize(size, size);
        start_blink("--time 0", "COLORTERM= LC_ALL=C");
        const std::string shown = terminal.await(screen_restored);
        EXPECT_THAT(shown, testing::AllOf(HasSubstr("\x1B[48;5;"), Not(HasSubstr("▀"))));
        EXPECT_EQ(process->wait().status, 0);
    }
}

TEST_F(Play, GivesWideCharactersTwoColumnsAndAccentsNone) {
    // The title takes 2 + 2 + 1 + 4 columns, which leaves 41 spaces in a row of 80.
    folder.write("点滅e\u0301.hex", folder.read("blink.hex"));
    start("exec env NO_COLOR=1 \"$0\" play --chip lp55231 点*.hex --time 0");
    EXPECT_THAT(terminal.await(screen_restored),
                HasSubstr("\x1B[1H  点滅e\u0301.hex  LP55231" + std::string(41, ' ') +
                          "0.000 s  1x ended  \x1B[2H"));
}

TEST_F(Play, WritesATableWithoutATerminal) {
    // D1 is lit from tick 16 to tick 15904 (485.35 ms), and again from tick 31808 (970.7 ms).
    const ProcessResult result = ledemu("play --chip lp55231 blink.hex --time 1s");
    std::string first_columns;
    for (const std::string& line : lines_of(result.out)) first_columns += line.substr(0, 15) + '\n';
    EXPECT_EQ(first_columns,
              "  time_s     D1\n     0.0  17.41\n     0.1  17.50\n     0.4  14.94\n"
              "     0.5   0.00\n     0.9   5.13\n");
    EXPECT_EQ(result.err, "");
    EXPECT_EQ(result.status, 0);
}

TEST_F(Play, TakesADumbTerminalForNone) {
    start_blink("", "TERM=dumb");
    EXPECT_THAT(terminal.await(" 9.7 "), Not(HasSubstr("\x1B")));
    EXPECT_EQ(process->wait().status, 0);
}

TEST_F(Play, RefusesBadOptionsAndHonoursStrict) {
    expect_refusal(ledemu("play --chip lp55231 blink.hex --speed 0"), "--speed: expected a factor");
    expect_refusal(ledemu("play --chip lp55231 blink.hex --rgb R,G,B"), "--rgb: no LED is on");
    EXPECT_EQ(ledemu("play --chip lp55231 --engine 1=40ff --strict").status, 1);
}

}  // namespace
}  // namespace ledemu::test
