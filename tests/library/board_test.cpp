// The library through its C++ header, and so through the C API as well.

#include <gmock/gmock.h>
#include <ledemu/ledemu.hpp>

#include <thread>

#include "tests/helpers/files.hpp"

namespace ledemu::test {
namespace {

using namespace std::chrono_literals;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

// Enables an LP55231 on its own clock, with the charge pump in automatic mode.
void wake(Board& board, uint8_t address = 0x32) {
    board.write(address, 0x00, 0x40);
    board.advance(1ms);
    board.write(address, 0x36, 0x59);
    board.advance(1ms);
}

double ticks_in(std::chrono::nanoseconds time) {
    return std::chrono::duration<double>(time).count() * 32768;
}

TEST(Library, ReadsAndWritesRegisters) {
    Board board("LP55231");
    wake(board);
    board.write(0x32, 0x26, {10, 20});
    EXPECT_THAT(board.read(0x32, 0x26, 3), ElementsAre(10, 20, 0xAF));
    EXPECT_THAT(board.transfer(0x32, {0x27, 30}), IsEmpty());
    EXPECT_THAT(board.transfer(0x32, {0x26}, 1), ElementsAre(10));
    EXPECT_THAT(board.transfer(0x32, {}, 1), ElementsAre(30));

    EXPECT_FALSE(board.try_write(0x32, 0x3D, 0xFF));
    EXPECT_EQ(board.read(0x32, 0x26), 0xAF);
}

TEST(Library, ReachesTheLp5520OverSpi) {
    Board board("lp5520 IFSEL=1");
    board.spi_write(0x05, {18});
    EXPECT_THAT(board.spi_read(0x05, 1), ElementsAre(18));
    EXPECT_THAT(board.spi_read(0x00, 1, "lp5520"), ElementsAre(0x10));
}

TEST(Library, TransfersTakeTheirTime) {
    Board board("lp5562");
    // Three bytes of nine bits, and two and a half bits for the start and the stop.
    board.write(0x30, 0x05, 1);
    EXPECT_EQ(board.now(), 73'750ns);
    board.set_bus_speed(100'000);
    board.write(0x30, 0x05, 1);
    EXPECT_EQ(board.now(), 73'750ns + 295us);
}

TEST(Library, GivesSignalsInTheirUnits) {
    Board board("lp55231");
    EXPECT_EQ(board.signal_text("power.state"), "standby");
    wake(board);
    board.write(0x32, 0x16, 0xFF);
    board.set_input("vdd", "3900mV");
    EXPECT_EQ(board.signal("D1.level"), 255);
    EXPECT_EQ(board.signal("lp55231.d1.duty_pct"), 100);
    EXPECT_EQ(board.signal("vdd"), 3.9);
    EXPECT_EQ(board.signal_text("D1.current_ma"), "17.5");
    EXPECT_THAT(board.signal_names(), Contains("engine3.pc"));
}

TEST(Library, StopsAtTheTickOfAChange) {
    Board board("lp55231");
    board.load(source_path("examples/blink.hex"));
    ASSERT_TRUE(board.advance_until("D1.level > 0", 1s));
    const auto lit = board.now();
    EXPECT_TRUE(board.advance_until("D1.level 255", 0s));
    EXPECT_FALSE(board.advance_to_change("D1.level", 100ms));
    EXPECT_EQ(board.now(), lit + 100ms);
    ASSERT_TRUE(board.advance_to_change("D1.level", 1s));
    EXPECT_NEAR(ticks_in(board.now() - lit), 16 + 31 * 512, 0.001);
}

TEST(Library, StopsAtAPwmEdge) {
    Board board("lp55231");
    wake(board);
    board.write(0x32, 0x16, 51);
    ASSERT_TRUE(board.advance_until("D1.pwm low", 10ms));
    ASSERT_TRUE(board.advance_to_change("D1.pwm", 10ms));
    const auto rise = board.now();
    ASSERT_TRUE(board.advance_to_change("D1.pwm", 10ms));
    EXPECT_NEAR((board.now() - rise) / 1.0us, 0.2 * 1e6 / 312, 2);
}

TEST(Library, TellsSeveralChipsApart) {
    Board board("lp55231 as left");
    board.add_chip("lp55231 as right address=0x33");
    board.load(source_path("examples/blink.hex"), "right");
    board.advance(10ms);
    EXPECT_EQ(board.signal("left.D1.level"), 0);
    EXPECT_TRUE(board.advance_until("right.D1.level 255", 0s));

    board.set_input("vdd", "4");
    board.set_input("left.vdd", "3");
    EXPECT_EQ(board.signal("left.vdd"), 3);
    EXPECT_EQ(board.signal("right.vdd"), 4);
    EXPECT_THAT([&] { board.signal("D1.level"); },
                testing::ThrowsMessage<Error>(HasSubstr("as in 'left.D1.level'")));
    EXPECT_THAT([&] { board.load("any.hex"); },
                testing::ThrowsMessage<Error>(HasSubstr("several chips")));
}

TEST(Library, CollectsWarnings) {
    Board board("lp55231 as ring");
    wake(board);
    board.write(0x32, 0x05, 0xFE);  // Switches D1 off.
    board.write(0x32, 0x16, 0xFF);
    const auto before = board.now();
    board.write(0x32, 0x71, 1);
    board.write(0x32, 0x71, 1);
    ASSERT_EQ(board.warnings().size(), 1);
    const Warning warning = board.warnings().front();
    EXPECT_EQ(warning.code, "read-only-register");
    EXPECT_EQ(warning.chip, "ring");
    EXPECT_THAT(warning.message, HasSubstr("ENG1_MAPPING_LSB"));
    EXPECT_EQ(warning.time, before + 27 * 2500ns);  // The start, two bytes, and eight bits.

    board.finish();
    EXPECT_EQ(board.warnings().back().code, "output-off");
}

TEST(Library, ATraceAppearsWhenItStops) {
    const TempFolder folder;
    Board board("lp5562");
    board.advance(1s);
    board.start_trace(folder.path("a.csv"), "", "vdd,R.level");
    board.start_trace(folder.path("b"), "sigrok");
    board.start_trace(folder.path("c.SVG"), "", "vdd");
    board.advance(1s);
    board.set_input("vdd", "3");
    board.advance(1s);
    EXPECT_THAT(folder.names(), testing::Not(Contains("a.csv")));
    board.stop_traces();
    EXPECT_THAT(lines_of(folder.read("a.csv")),
                ElementsAre("time_s,tick,vdd,R.level", testing::EndsWith(",32768,3.6,0"),
                            testing::EndsWith(",65536,3,0"), testing::EndsWith(",98304,3,0")));
    EXPECT_THAT(folder.read("b"), HasSubstr("R.pwm"));
    EXPECT_THAT(folder.read("c.SVG"), testing::ContainsRegex("<svg.*>vdd<.*</svg>"));
}

TEST(Library, ATraceThatCannotBeWrittenHarmsNothingElse) {
    const TempFolder folder;
    Board board("lp55231");
    board.start_trace("/dev/full", "vcd", "*");
    board.start_trace(folder.path("good.vcd"));
    board.load(source_path("examples/scanner.src"));
    board.advance(20s);
    EXPECT_THAT([&] { board.stop_traces(); },
                testing::ThrowsMessage<Error>(HasSubstr("/dev/full: cannot write")));
    EXPECT_THAT(folder.names(), ElementsAre("good.vcd"));
    EXPECT_TRUE(board.advance_to_change("D1.level", 10s));
}

// The board's destruction ends the trace.
void record_scanner(const std::string& path, int variant) {
    Board board(variant % 2 == 0 ? "lp55231" : "lp5523");
    board.set_input("osc_error", std::to_string(variant));
    board.start_trace(path, "csv");
    board.load(source_path("examples/scanner.src"));
    for (int step = 0; step < 2000; ++step) {
        board.advance(5ms);
        board.read(0x32, 0x37);
    }
}

TEST(Library, BoardsOnSeparateThreadsGiveTheTracesThatTheyGiveAlone) {
    constexpr int count = 4;
    const TempFolder folder;
    {
        std::vector<std::jthread> threads;
        threads.reserve(count);
        for (int variant = 0; variant < count; ++variant) {
            threads.emplace_back(record_scanner, folder.path(std::to_string(variant)), variant);
        }
    }
    for (int variant = 0; variant < count; ++variant) {
        record_scanner(folder.path("alone"), variant);
        EXPECT_GT(lines_of(folder.read("alone")).size(), 50);
        EXPECT_TRUE(folder.read(std::to_string(variant)) == folder.read("alone")) << variant;
    }
}

}  // namespace
}  // namespace ledemu::test
