// The datasheets' worked examples. Those that list their bus writes are given write for write.

#include "tests/chips/rig/datasheets.hpp"

namespace ledemu::test {
namespace {

void write_singly(Rig& rig, int address, const Words& words) {
    for (const Word word : words) {
        rig.write(address++, word >> 8);
        rig.write(address++, word & 0xFF);
    }
}

TEST(Lp5562Example, ProgramLoadAndExecutionRepeatsEvery35344Ticks) {
    Rig rig("lp5562");
    rig.set("CLK", "32768Hz");
    rig.write(0x00, 0b0100'0000);
    rig.wait(microseconds(500));
    rig.write(0x01, 0b0001'0000);
    write_singly(rig, 0x10, {0x037F, 0x4D00, 0x03FF, 0x6000});
    rig.write(0x08, 0b0010'0000);
    rig.write(0x01, 0b0010'0000);
    rig.record("B.level");
    rig.start_with(0x00, 0b0110'0000);

    constexpr int ramp = 128 * 3 * 16;
    constexpr int period = ramp + 13 * 512 + ramp + 32 * 512 + 16;
    static_assert(period == 35'344);
    Samples expected;
    for (int start = 0; start < 3 * period; start += period) {
        for (int step = 0; step < 128; ++step) expected.push_back({start + 48 * step, 1.0 + step});
        for (int step = 0; step < 128; ++step) {
            expected.push_back({start + ramp + 13 * 512 + 48 * step, 127.0 - step});
        }
    }
    rig.run_to(3 * period - 1);
    EXPECT_EQ(rig.changes("B.level"), expected);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST(Lp5562Example, TwoRampsOfFiveStepsGoFrom3To8AndBack) {
    Rig rig("lp5562");
    rig.start({0x4003, 0x4204, 0x4284, 0xC000});
    int tick = 16;
    for (const int level : {4, 5, 6, 7, 8, 7, 6, 5, 4, 3}) {
        EXPECT_EQ(rig.at(tick, "B.level"), level);
        EXPECT_EQ(rig.at(tick + 1023, "B.level"), level);
        tick += 2 * 512;
    }
}

TEST(Lp8501Example, TwoEnginesBlinkFiveTimesAndEndAtTick158992) {
    Rig rig("lp8501");
    rig.set("CLK", "32768Hz");
    rig.write(0x00, 0x40);
    rig.wait(microseconds(500));
    rig.write(0x01, 0x14);
    rig.write(0x05, 0x02);
    rig.write(0x4F, 0x00);
    write_singly(rig, 0x50, {0x9D01, 0x40FF, 0x7E00, 0x4000, 0x7E00, 0xA201, 0xC000});
    write_singly(rig, 0x5E, {0x9D03, 0x40FF, 0x7E00, 0x4000, 0x7E00, 0xA201, 0xC000});
    rig.write(0x4C, 0x00);
    rig.write(0x4D, 0x07);
    rig.write(0x37, 0x00);
    rig.write(0x38, 0x00);
    rig.write(0x36, 0x38);
    rig.write(0x01, 0x28);
    for (const char* signal : {"D1.level", "D2.level", "D3.level"}) rig.record(signal);
    rig.start_with(0x00, 0x68);

    constexpr int half = 16 + 31 * 512;
    constexpr int blink = 2 * half + 16;
    static_assert(16 + 5 * blink + 16 == 158'992);
    Samples expected;
    for (int start = 16; start < 5 * blink; start += blink) {
        expected.insert(expected.end(), {{start, 255}, {start + half, 0}});
    }
    rig.run_to(158'991);
    EXPECT_EQ(rig.label("engine1.state"), "run");
    rig.run_to(158'992);
    EXPECT_EQ(rig.label("engine1.state"), "ended");
    EXPECT_EQ(rig.label("engine2.state"), "ended");
    EXPECT_EQ(rig.changes("D1.level"), expected);
    EXPECT_EQ(rig.changes("D2.level"), Samples{});
    EXPECT_EQ(rig.changes("D3.level"), expected);
    EXPECT_EQ(rig.finish(), Texts{});
}

class RampExample : public ChipTest {};
INSTANTIATE_ON(RampExample, on::mapping_tables);

TEST_P(RampExample, From140To148Shows141AtOnceAndLasts49152Ticks) {
    rig.load({0x9D01, 0x5808, 0xC000});  // Prescale 1, step time 12, 8 increments.
    rig.write(sheet().first_level, 140);
    rig.start(Execution::step);
    EXPECT_EQ(rig.at(100, "D1.level"), 140);

    rig.start();
    for (int step = 0; step < 8; ++step) {
        EXPECT_EQ(rig.at(step * 12 * 512, "D1.level"), 141 + step);
        EXPECT_EQ(rig.at((step + 1) * 12 * 512 - 1, "D1.level"), 141 + step);
    }
    EXPECT_EQ(rig.at(49'151, "engine1.pc"), 1);
    EXPECT_EQ(rig.at(49'152, "engine1.pc"), 2);
    EXPECT_EQ(rig["D1.level"], 148);
}

}  // namespace
}  // namespace ledemu::test
