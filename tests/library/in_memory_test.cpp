// What the command does with files, done by the library with text.

#include <ledemu/ledemu.hpp>

#include "tests/helpers/command_fixtures.hpp"

namespace ledemu::test {
namespace {

using namespace std::chrono_literals;
using testing::HasSubstr;
using testing::StartsWith;

class InMemory : public CommandTest {
protected:
    const std::string scanner = contents_of(source_path("examples/scanner.src"));

    static std::string error_of(const std::function<void()>& call) {
        try {
            call();
        } catch (const Error& error) {
            return error.what();
        }
        return "no error";
    }
};

TEST_F(InMemory, AProgramGivesTheCommandsTracesAndSummary) {
    folder.write("scanner.src", scanner);
    const ProcessResult command = ledemu(
        "run --chip lp55231 scanner.src --time 1s --input vdd=3.3 --set D1_CURRENT_CONTROL=50 "
        "--csv t.csv --vcd t.vcd --svg t.svg --html t.html --title Scan --rgb D7,D1,D2 "
        "--colour D3=red");
    ASSERT_EQ(command.status, 0) << command.err;

    Board board;
    board.open_program("lp55231 vdd=3.3", scanner, "D1_CURRENT_CONTROL=50");
    board.set_picture_option("title", "Scan");
    board.set_picture_option("rgb", "D7,D1,D2");
    board.set_picture_option("colour", "D3=red");
    const Arguments names{"t.csv", "t.vcd", "t.svg", "t.html"};
    for (const std::string& name : names) board.start_memory_trace(name);
    board.advance(1s);
    EXPECT_THAT(error_of([&] { board.trace_text("t.csv"); }), HasSubstr("still running"));
    board.finish();
    for (const std::string& name : names) {
        EXPECT_TRUE(board.trace_text(name) == folder.read(name)) << name;
    }
    EXPECT_EQ(board.summary(), command.out);
}

TEST_F(InMemory, SkippingGivesWhatFromDoes) {
    folder.write("scanner.src", scanner);
    Board board;
    board.open_program("lp55231", scanner);
    board.skip_to(24h * 365);
    board.advance(1s);
    EXPECT_EQ(board.summary(), ledemu("run --chip lp55231 scanner.src --from 365d --time +1s").out);
}

TEST_F(InMemory, AScenarioLoadsFilesFromMemoryAndPrints) {
    Board board;
    std::string printed;
    board.on_output([&](const std::string& line) { printed += line; });
    board.put_file("tests/light.src", "mux_sel 2\nset_pwm 40\nend\n");
    board.open_scenario("chip lp55231@0x33\nload light.src\nwait 1s\nprint D2.level\n",
                        "tests/light.scenario");
    board.advance(500ms);
    EXPECT_EQ(board.signal("D2.level"), 40);
    EXPECT_EQ(printed, "");
    board.run_scenario();
    EXPECT_THAT(printed, HasSubstr("D2.level = 40"));
    EXPECT_EQ(board.read(0x33, 0x26), 0xAF);
    EXPECT_THAT(error_of([&] { board.open_scenario("chip lp5562"); }), HasSubstr("has chips"));
}

TEST_F(InMemory, AFailedExpectationNamesItsLine) {
    Board board;
    board.open_scenario("chip lp5562\nwait 1ms\nexpect W.level 7\nwait 1h\n", "w.scenario");
    EXPECT_EQ(ledemu_run_scenario(board.handle()), LEDEMU_FAILED);
    EXPECT_THAT(ledemu_error(board.handle()), StartsWith("w.scenario:3:1: at 1 ms: expected"));
    board.advance(1ms);
    EXPECT_EQ(board.now(), 2ms);
}

TEST_F(InMemory, LoadsSourceOrLinuxsStrings) {
    Board board("lp5523");
    board.load_text("mux_sel 1\nset_pwm 9\nend\n");
    board.advance(5ms);
    EXPECT_EQ(board.signal("D1.level"), 9);
    board.load_text("", "engine1=9d804020c000 leds1=001000000");
    board.advance(5ms);
    EXPECT_EQ(board.signal("D3.level"), 0x20);
    EXPECT_THAT(error_of([&] { board.load_text("set_pwm 1\nrampe 1, 2\n"); }),
                StartsWith("<text>:2:1: "));
}

TEST_F(InMemory, CompilesAPattern) {
    const std::string pattern = "track W\nblink 200 250ms 750ms\n";
    const Compiled source = compile("lp5562", pattern);
    EXPECT_THAT(source.data, HasSubstr("# Line 2: blink 200 250ms 750ms\n"));
    EXPECT_THAT(source.messages, StartsWith("LP5562: 5 words used, 43 free\n"));
    EXPECT_THAT(source.json, HasSubstr("\"led_map\": 64,"));
    EXPECT_EQ(compile("lp5562", pattern, "hex").data, assemble("lp5562", pattern).data);

    const std::string options = "once time-tolerance=20ms value-tolerance=0";
    EXPECT_THAT(compile("lp5562", pattern, "", options).data,
                HasSubstr("It plays once, and is right within 20 ms and 0 levels."));
    EXPECT_THAT(error_of([&] { compile("lp5562", pattern, "", "twice"); }),
                HasSubstr("unknown option 'twice'"));
    EXPECT_THAT(error_of([] { compile("lp5562", "track X\n"); }), StartsWith("<text>:1:7: error:"));
}

TEST_F(InMemory, LoadsAPatternAsAProgram) {
    Board lit("lp5562");
    lit.load_text("track W\nblink 200 250ms 750ms\n");
    lit.advance(std::chrono::milliseconds(100));
    EXPECT_EQ(lit.signal("W.level"), 200);
}

TEST_F(InMemory, AssemblesDisassemblesAndChecks) {
    const std::string source = "mux_sel 1\nset_pwm 255\nwait 0.25\nset_pwm 0\nwait 0.25\nrst\n";
    const std::string bytes("\x9D\x01\x40\xFF\x60\x00\x40\x00\x60\x00", 10);
    EXPECT_EQ(assemble("lp55231", source, "raw").data.substr(0, bytes.size()), bytes);
    const Output text = disassemble("lp55231", bytes, "format=raw");
    EXPECT_THAT(text.data, HasSubstr("set_pwm"));
    EXPECT_EQ(assemble("lp55231", text.data).data, assemble("lp55231", source).data);

    // Four instructions of 16 ticks, and two waits of 8192.
    EXPECT_THAT(check("lp55231", source).data, HasSubstr("repeats every 16448 ticks"));
    EXPECT_THAT(check("lp55231", source, "json").data, HasSubstr("\"period_ticks\": 16448"));
    EXPECT_THAT(assemble("lp55231", "ramp 2, 87\n").messages, StartsWith("warning[time-rounded]"));
    EXPECT_THAT(error_of([] { assemble("lp5562", "mux_sel 1\n"); }),
                StartsWith("<text>:1:1: error"));
    EXPECT_THAT(error_of([&] { check("lp55231", source, "xml"); }), HasSubstr("text or json"));
}

}  // namespace
}  // namespace ledemu::test
