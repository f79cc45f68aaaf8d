// The conversations of published drivers that run on real boards, at 400 kHz.

#include "bench.hpp"

namespace ledemu::test {
namespace {

using Writes = std::initializer_list<std::pair<int, int>>;

void send(Rig& rig, Writes writes, Time pause_after_each = {}) {
    for (const auto& [address, value] : writes) {
        EXPECT_EQ(rig.write(address, value), BusResult::ok);
        rig.wait(pause_after_each);
    }
}

void send_singly(Rig& rig, int address, const Words& words) {
    for (const Byte byte : bytes_of(words)) rig.write(address++, byte);
}

/// Reads until none of `bits` is set. Returns the number of reads, or 0 if it gave up.
int poll(Rig& rig, int address, int bits) {
    for (int reads = 1; reads < 1000; ++reads) {
        if ((rig.read(address) & bits) == 0) return reads;
    }
    return 0;
}

void linux_probe(Rig& rig, int reset_register, int enable_value) {
    rig.write(reset_register, 0xFF);
    rig.wait(milliseconds(10));
    send(rig, {{0x00, enable_value}}, milliseconds(1));
    EXPECT_EQ(rig.read(0x00), enable_value);
}

void linux_set_mode(Rig& rig, int modes) {
    send(rig, {{0x01, modes}}, milliseconds(1));
    EXPECT_EQ(rig.read(0x01), modes);
}

class LinuxLp5523 : public Bench {
protected:
    LinuxLp5523() {
        linux_probe(rig, 0x3D, 0x40);
        send(rig, {{0x36, 0x7E}, {0x04, 0x01}, {0x05, 0xFF}});
        send(rig, {{0x4C, 0x00}, {0x4D, 0x10}, {0x4E, 0x20}});
        int page = 0;
        for (const int modes : {0x10, 0x14, 0x15}) {
            const auto table = static_cast<Word>(0x9C30 + 0x10 * page);
            linux_set_mode(rig, modes);
            rig.write(0x4F, page++);
            send_singly(rig, 0x50, {table, static_cast<Word>(table | 0x80), 0x9D80, 0xD800});
        }
        linux_set_mode(rig, 0x2A);
        send(rig, {{0x00, 0x6A}}, milliseconds(3));
        probe_status = status();
        linux_set_mode(rig, 0x00);
    }

    int measure(int source) {
        send(rig, {{0x41, 0x80 | source}}, milliseconds(3));
        EXPECT_EQ(status() & 0x80, 0x80);
        return rig.read(0x42);
    }

    /// The outputs that fail, from 0.
    std::vector<int> self_test() {
        const int vdd = measure(0x10);
        std::vector<int> failed;
        for (int output = 0; output < 9; ++output) {
            send(rig, {{0x16 + output, 0xFF}}, milliseconds(2));
            const int code = measure(output);
            if (code < 80 || code > vdd - 2) failed.push_back(output);
            rig.write(0x16 + output, 0x00);
        }
        return failed;
    }

    int probe_status = 0;
};
INSTANTIATE_ON(LinuxLp5523, on::lp5523x);

TEST_P(LinuxLp5523, ProbeFindsThreeEnginesWhoseTablesServeTheNextProgram) {
    EXPECT_EQ(probe_status & 0x07, 0x07);
    linux_set_mode(rig, 0x10);
    rig.write(0x4F, 3);
    send_singly(rig, 0x50, {0x0101});
    rig.write(0x4F, 0);
    send_singly(rig, 0x50, {0x9D80, 0x40FF, 0xC000, 0x0000});
    linux_set_mode(rig, 0x20);
    send(rig, {{0x00, 0x60}}, milliseconds(2));
    EXPECT_EQ(rig["D1.current_ma"], 17.5);
    EXPECT_EQ(rig["D9.current_ma"], 17.5);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_P(LinuxLp5523, SelfTestPassesGoodLedsAndFindsBrokenOnes) {
    EXPECT_EQ(self_test(), std::vector<int>{});
    rig.set("D2", "open");
    rig.set("D4", "short");
    rig.set("D8", "open");
    EXPECT_EQ(self_test(), (std::vector{1, 3, 7}));
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_P(LinuxLp5523, NokiasDriverBurstsAtOnceAndSetsExecBeforeTheMode) {
    send(rig, {{0x01, 0x10}, {0x4F, 0}});
    rig.write(0x50, bytes_of({0x9D02, 0x4080, 0xC000}));
    send(rig, {{0x00, 0x60}, {0x01, 0x20}});
    rig.wait(milliseconds(2));
    EXPECT_EQ(rig["D2.level"], 128);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST(Linux, Lp5562GoesFromDirectModeStraightToLoad) {
    Rig rig("lp5562");
    linux_probe(rig, 0x0D, 0xC0);
    linux_set_mode(rig, 0x3F);
    send(rig, {{0x08, 0x61}, {0x04, 0}, {0x03, 0}, {0x02, 0}, {0x0E, 0}, {0x70, 0x00}});
    rig.write(0x0E, 192);
    EXPECT_EQ(rig["W.duty_pct"], 50);

    linux_set_mode(rig, 0x1F);
    send_singly(rig, 0x10, {0x40FF, 0xC000});
    rig.write(0x70, 0x39);
    linux_set_mode(rig, 0x2F);
    send(rig, {{0x00, 0xE0}}, milliseconds(1));
    EXPECT_EQ(rig["B.current_ma"], 17.5);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST(Linux, Lp5521RunsInDirectMode) {
    Rig rig("lp5521");
    linux_probe(rig, 0x0D, 0xC0);
    EXPECT_EQ(rig.read(0x05), 0xAF);
    linux_set_mode(rig, 0x3F);
    send(rig, {{0x08, 0x79}, {0x02, 0}, {0x03, 0}, {0x04, 0}, {0x00, 0xEA}});
    rig.wait(milliseconds(1));
    EXPECT_EQ(rig.label("power.state"), "power_save");
    rig.write(0x03, 255);
    EXPECT_EQ(rig["G.current_ma"], 17.5);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST(Linux, Lp8501RunsEngine1FromItsResetAddress) {
    Rig rig("lp8501");
    linux_probe(rig, 0x3D, 0x40);
    rig.write(0x36, 0xF9);
    linux_set_mode(rig, 0x10);
    rig.write(0x4F, 0);
    send_singly(rig, 0x50, {0x9D01, 0x40FF, 0xC000});
    linux_set_mode(rig, 0x20);
    send(rig, {{0x00, 0x60}}, milliseconds(2));
    EXPECT_EQ(rig["D1.current_ma"], 17.5);
    EXPECT_EQ(rig.finish(), Texts{});
}

// It does not wait for start-up, which the datasheet asks for, and works all the same.
TEST(Coreboot, StartsTwoLp55231sThatTriggerEachOther) {
    Rig rig(std::array<std::string_view, 2>{"lp55231", "lp55231"});
    for (const int chip : {0, 1}) {
        EXPECT_EQ(rig.use(chip).read(0x3D), 0x00);
        EXPECT_EQ(rig.write(0x3D, 0xFF), BusResult::data_refused);
        EXPECT_EQ(rig.read(0x26, 9), Bytes(9, 0xAF));
        send(rig, {{0x00, 0x40}, {0x36, 0x4B}, {0x01, 0x00}, {0x01, 0x15}, {0x4F, 0}});
        const Word trigger = chip == 0 ? 0xF000 : 0xE040;
        rig.write(0x50, bytes_of({0xC000, trigger, 0x9D01, 0x40FF, 0xC000}));
        send(rig, {{0x4C, 1}, {0x4D, 0}, {0x4E, 0}, {0x00, 0x6A}, {0x01, 0x2A}});
        EXPECT_EQ(rig["a.D1.level"], 0);
    }
    rig.wait(milliseconds(3));
    EXPECT_EQ(rig["a.D1.current_ma"], 17.5);
    EXPECT_EQ(rig["b.D1.current_ma"], 17.5);
    EXPECT_EQ(rig.finish(), Texts(2, "write-too-soon"));
}

TEST(Coreboot, WritesTheLp5562sPcsInLoadMode) {
    Rig rig("lp5562");
    EXPECT_EQ(rig.read(0x0D), 0x00);
    rig.write(0x0D, 0xFF);
    for (const int address : {0x05, 0x06, 0x07, 0x0F}) EXPECT_EQ(rig.read(address), 0xAF);
    send(rig, {{0x00, 0x40}, {0x08, 0x01}, {0x01, 0x15}}, milliseconds(1));
    for (int engine = 0; engine < 3; ++engine) {
        rig.write(0x10 + 0x20 * engine, bytes_of({0x4001, 0xC000, 0x4002, 0xC000}));
        rig.write(0x09 + engine, engine == 1 ? 2 : 0);
    }
    send(rig, {{0x00, 0x6A}, {0x01, 0x2A}}, milliseconds(1));
    EXPECT_EQ((std::vector{rig["B.level"], rig["G.level"], rig["R.level"]}),
              (std::vector<double>{1, 2, 1}));
    EXPECT_EQ(rig.finish(), Texts{});
}

class SparkFun : public testing::Test {
protected:
    SparkFun() { send(rig, {{0x00, 0x40}, {0x36, 0x53}}); }

    Rig rig{"lp55231"};
};

TEST_F(SparkFun, LoadsVerifiesAndResumesATableWhereItLeftOff) {
    const Words program{0x9C06, 0x9C88, 0x40FF, 0x9D80, 0xD000, 0x0000, 0x0001, 0x0002, 0x0004};
    send(rig, {{0x01, 0x00}, {0x01, 0x15}});
    ASSERT_GT(poll(rig, 0x3A, 0x10), 1);
    rig.write(0x4F, 0);
    rig.write(0x50, bytes_of(program));
    EXPECT_EQ(rig.read(0x50, 18), bytes_of(program));
    send(rig, {{0x01, 0x00}, {0x4C, 0}, {0x01, 0x20}});

    for (const char* signal : {"D1.level", "D2.level", "D3.level"}) {
        EXPECT_EQ(rig[signal], 0);
        send(rig, {{0x00, 0x60}}, milliseconds(3));
        EXPECT_EQ(rig[signal], 255);
        EXPECT_EQ(rig.read(0x3A) & 0x07, 0x04);
        rig.write(0x37, 2);
        ASSERT_GT(poll(rig, 0x3A, 0x10), 0);
    }
    rig.write(0x01, 0xFF);
    EXPECT_EQ(rig.read(0x01), 0x3F);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_F(SparkFun, PollsTheTemperatureSensorFromBeforeStartUpEnds) {
    rig.set("temperature", "31");
    rig.write(0x3E, 0x04);
    EXPECT_GT(poll(rig, 0x3E, 0x80), 1);
    EXPECT_EQ(rig.read(0x3F), 31);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST(Zephyr, ReloadsOnlyTheFirstWord) {
    Rig rig("lp5562");
    send(rig, {{0x00, 0x40}, {0x08, 0x21}, {0x01, 0x00}, {0x70, 0x00}});
    rig.write(0x70, 0x10);
    rig.wait(milliseconds(1));
    for (const Words& words : {Words{0x40FF, 0x4200, 0x4000, 0x4200}, Words{0x4080}}) {
        send(rig, {{0x00, 0x40}, {0x01, 0x00}, {0x01, 0x10}}, milliseconds(1));
        send_singly(rig, 0x10, words);
        send(rig, {{0x01, 0x20}, {0x00, 0x60}}, milliseconds(1));
        EXPECT_EQ(rig["R.level"], words[0] & 0xFF);
        rig.wait(milliseconds(40));
        EXPECT_EQ(rig["R.level"], 0);
    }
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST(ChromiumOs, StepsAnUnmappedEngineAndMapsItLater) {
    Rig rig("lp5562");
    send(rig, {{0x00, 0x40}, {0x08, 0x01}, {0x70, 0x00}, {0x01, 0x10}}, milliseconds(1));
    send_singly(rig, 0x10, {0x4080, 0x0281, 0xC000});
    send(rig, {{0x01, 0x20}, {0x00, 0x50}});
    EXPECT_GT(poll(rig, 0x00, 0x30), 1);
    rig.wait(host_done);
    EXPECT_EQ(rig["G.level"], 0);
    rig.write(0x70, 0x04);
    EXPECT_EQ(rig["G.level"], 128);
    send(rig, {{0x00, 0x60}}, milliseconds(5));
    EXPECT_EQ(rig["G.level"], 126);
    EXPECT_EQ(rig.finish(), Texts{});
}

}  // namespace
}  // namespace ledemu::test
