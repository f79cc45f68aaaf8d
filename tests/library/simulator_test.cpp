// What a CPU simulator needs: single bytes, its own clock, callbacks and snapshots.

#include <gmock/gmock.h>
#include <ledemu/ledemu.hpp>

namespace ledemu::test {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Pair;

// Level 200 from tick 16, 0 from tick 32 + 4096, and an interrupt as it ends.
constexpr auto one_flash = "mux_sel 1\nset_pwm 200\nwait 0.125\nset_pwm 0\nend i\n";

std::int64_t tick_of(std::chrono::nanoseconds time) {
    return (time.count() * 32768 + 500'000'000) / 1'000'000'000;
}

TEST(Simulator, BytesTakeNoTimeUnlessAsked) {
    Board board("lp5562");
    board.advance_to(2ms);
    EXPECT_FALSE(board.i2c_start(0x31, false));
    EXPECT_FALSE(board.i2c_write(0x05));
    EXPECT_TRUE(board.i2c_start(0x30, false));
    EXPECT_TRUE(board.i2c_write(0x05));
    EXPECT_TRUE(board.i2c_start(0x30, true));
    EXPECT_EQ(board.i2c_read(false), 0xAF);
    board.i2c_stop();
    board.advance_to(1ms);
    EXPECT_EQ(board.now(), 2ms);

    board.set_byte_timing(true);
    board.i2c_start(0x30, false);
    EXPECT_EQ(board.now(), 2ms + 25us);  // The start, eight bits and the acknowledge at 400 kHz.
}

TEST(Simulator, WatchersGetEachChangeWithItsTime) {
    Board board;
    board.open_program("lp55231", one_flash);
    std::vector<std::pair<std::int64_t, double>> levels;
    std::vector<double> interrupts;
    board.watch_signals("D1.level", [&](const std::string& /*name*/, auto time, double value) {
        levels.emplace_back(tick_of(time), value);
    });
    board.watch_signals("INT", [&](const std::string& /*name*/, auto /*time*/, double value) {
        interrupts.push_back(value);
    });
    board.advance(1s);
    EXPECT_THAT(levels, ElementsAre(Pair(16, 200), Pair(32 + 4096, 0)));

    EXPECT_EQ(board.peek_field("STATUS.ENG1_INT"), 1);
    EXPECT_EQ(board.peek(0x3A) & 0x04, 0x04);
    EXPECT_THAT(interrupts, ElementsAre(0));
    board.read(0x32, 0x3A);
    EXPECT_THAT(interrupts, ElementsAre(0, 1));

    board.unwatch_signals();
    board.load_text(one_flash);
    board.advance(1s);
    EXPECT_EQ(levels.size(), 2);
}

TEST(Simulator, AdvancesToTheFirstOfSeveralChanges) {
    Board board;
    board.open_program("lp55231", one_flash);
    EXPECT_TRUE(board.advance_to_change("INT,D?.level", 1s));
    EXPECT_EQ(tick_of(board.now()), 16);
}

TEST(Simulator, StepsByInstructionWithTheVariablesInView) {
    Board board;
    board.open_program("lp55231", "mux_sel 3\nld rb, 7\nadd rb, 2\nend\n");
    for (int step = 0; step < 3; ++step) EXPECT_TRUE(board.step(1s));
    EXPECT_EQ(tick_of(board.now()), 32);
    const EngineView engine = board.engine(1);
    EXPECT_EQ(engine.state, "run");
    EXPECT_EQ(engine.address, 2);
    EXPECT_EQ(engine.source_line, 3);
    EXPECT_THAT(engine.instruction, testing::StartsWith("add"));
    EXPECT_THAT(engine.variables, ElementsAre(0, 9, 0, 0));
    EXPECT_EQ(engine.mapped, 1 << 2);
    EXPECT_EQ(board.engine(2).state, "disabled");
    EXPECT_THROW(board.engine(4), Error);

    EXPECT_TRUE(board.step(1s));
    EXPECT_FALSE(board.step(1s));
}

TEST(Simulator, ACallbackCannotActOnItsBoardAndItsExceptionComesOut) {
    Board board;
    board.open_program("lp55231", one_flash);
    board.watch_signals("D1.level", [&](auto&&...) { board.advance(1s); });
    EXPECT_THROW(board.advance(10ms), Error);
    EXPECT_EQ(board.now(), 10ms);
    EXPECT_EQ(board.signal("D1.level"), 200);
}

TEST(Simulator, WarningsComeWithGradesAndCanBeAllowed) {
    const auto warnings_with = [](const std::string& allowed) {
        std::vector<Warning> heard;
        Board board;
        board.allow(allowed);
        board.on_warning([&](const Warning& warning) { heard.push_back(warning); });
        board.open_program("lp55231", "wait 0.125\nset_pwm 1\nend\n", "", "dark.src");
        board.advance(1s);
        board.finish();
        EXPECT_EQ(board.warnings().size(), heard.size());
        return heard;
    };
    const std::vector<Warning> heard = warnings_with("minor");
    ASSERT_EQ(heard.size(), 1);
    EXPECT_EQ(heard[0].grade, "major");
    EXPECT_EQ(heard[0].source_line, 2);
    EXPECT_THAT(heard[0].text, testing::StartsWith("warning[no-led-mapped]: lp55231 at "));
    EXPECT_THAT(warnings_with("minor,no-led-mapped"), IsEmpty());
}

TEST(Simulator, TheBusLogNamesRegistersAndFields) {
    std::vector<std::string> lines;
    Board board;
    board.on_access([&](const RegisterAccess& access) { lines.push_back(access.text); });
    board.add_chip("lp5562");
    board.advance(2ms);
    board.write(0x30, 0x00, 0x40);
    board.read(0x30, 0x05, 2);
    board.try_write(0x31, 0x00, 0x40);
    EXPECT_THAT(lines, ElementsAre(HasSubstr("write ENABLE (0x00) = 0x40 (LOG_EN=0 CHIP_EN=1"),
                                   HasSubstr("read  B_CURRENT (0x05) = 0xAF"),
                                   HasSubstr("read  G_CURRENT (0x06) = 0xAF"),
                                   HasSubstr("no chip acknowledges the address 0x31")));
}

TEST(Simulator, ASnapshotCanBeRestoredAgainAndAgain) {
    Board board;
    board.open_program("lp55231", one_flash);
    board.advance(50ms);
    const Snapshot lit = board.take_snapshot();
    std::vector<double> levels;
    board.watch_signals("D1.level", [&](auto&&, auto, double value) { levels.push_back(value); });
    for (int pass = 0; pass < 2; ++pass) {
        board.advance(1s);
        board.restore(lit);
        EXPECT_EQ(board.now(), 50ms);
    }
    EXPECT_THAT(levels, ElementsAre(0, 200, 0, 200));

    board.start_memory_trace("t.csv");
    EXPECT_THROW(board.restore(lit), Error);
    board.stop_traces();
    EXPECT_THROW(Board("lp55231").restore(lit), Error);
    board.add_chip("lp5562");
    EXPECT_THROW(board.restore(lit), Error);
}

}  // namespace
}  // namespace ledemu::test
