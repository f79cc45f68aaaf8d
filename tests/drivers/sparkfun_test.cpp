// SparkFun's Arduino library for the LP55231, and its eleven sketches.

#include "driver.hpp"

namespace ledemu::test {
namespace {

class SparkFunDriver : public Driver {
public:
    using Driver::Driver;

    /// Most sketches pulse EN, and talk to the chip at once.
    void begin(bool pulses_en = true) {
        bus().set_speed(standard_mode);
        if (pulses_en) pulse("EN", "0", microseconds(8));
        write(0x3D, 0xFF);
        send({{0x00, 0x40}, {0x36, 0x53}});
    }

    void load_program(std::string_view statements) {
        send({{0x01, 0x00}, {0x01, 0x15}});
        EXPECT_GT(poll(0x3A, 0x10), 0);
        const std::vector<Byte> memory = bytes(statements);
        for (int at = 0; at < std::ssize(memory); at += 2) {
            if (at % 32 == 0) send({{0x4F, at / 32}});
            write(0x50 + at % 32, {memory[at], memory[at + 1]});
        }
        send({{0x01, 0x00}});
    }

    /// It halts all the engines for this, and then puts both control registers back.
    void set_pc(int engine, int pc) {
        const int execution = read(0x00);
        const int modes = read(0x01);
        send({{0x01, 0xFF}, {0x00, execution & ~engine_bits(engine, 3)}, {0x36 + engine, pc}});
        send({{0x00, execution}, {0x01, modes}});
    }

    void run_engine(int engine) {
        update(0x00, engine_bits(engine, 3), engine_bits(engine, 2));
        update(0x01, engine_bits(engine, 3), engine_bits(engine, 2));
    }

    void play(std::string_view statements) {
        wait(seconds(1));
        load_program(statements);
        send({{0x4C, 0}});
        set_pc(1, 0);
        run_engine(1);
    }

    /// In volts, by the library's formula.
    double measure(int source) {
        send({{0x41, 0x80 | source}}, milliseconds(3));
        return read(0x42) * 0.03 - 1.478;
    }
};

class SparkFun : public testing::Test {
protected:
    void TearDown() override { EXPECT_EQ(driver.major_warnings(), Texts{}); }

    /// A pulse of each row in turn, with `handshake` after it. The ramps take 871.6 ms each.
    static std::string pulses(const std::string& handshake) {
        return "mux_map_start rows; mux_ld_end rows + 1; again: wait 11.7ms; ramp 872ms, 255;"
               "wait 11.7ms; ramp 872ms, -255; mux_map_next;" +
               handshake + "; branch 0, again; rows: dw 111111111b, 111000000b";
    }
    static constexpr Time to_the_peak = milliseconds(888);

    SparkFunDriver driver{"lp55231"};
    const Numbers all_lit = Numbers(9, 255);
    const Numbers reds_lit{0, 0, 0, 0, 0, 0, 255, 255, 255};
};

TEST_F(SparkFun, SimpleDemoLightsEachOutputInTurn) {
    driver.begin(false);
    for (int output = 0; output < 9; ++output) {
        driver.wait(seconds(1));
        driver.send({{0x16 + std::max(output - 1, 0), 0}, {0x16 + output, 255}});
        Numbers expected(9);
        expected[output] = 17.5;
        EXPECT_EQ(driver.of(nine_outputs, "current_ma"), expected);
    }
}

TEST_F(SparkFun, TheMasterFaderRisesFromZeroLongAfterItsLedsAreSet) {
    driver.begin(false);
    driver.update(0x06, 0xC0, 0x40);
    driver.update(0x06, 0x20, 0x20);
    driver.send({{0x26, 0xFF}, {0x16, 0xFF}});
    driver.wait(milliseconds(1500));
    EXPECT_EQ(driver["D1.current_ma"], 0);
    for (int fader = 0; fader < 256; ++fader) driver.send({{0x48, fader}}, milliseconds(50));
    EXPECT_EQ(driver["D1.current_ma"], 25.5);
}

TEST(SparkFunTwoChips, ShareEnAndRunAtOppositeEndsOfTheCurrentRange) {
    SparkFunDriver driver(std::array<std::string_view, 2>{"lp55231", "lp55231"});
    driver.use(1).pulse("EN", "0", microseconds(8));
    driver.use(0);
    driver.begin();
    driver.use(1);
    driver.begin(false);
    driver.wait(seconds(1));
    driver.send({{0x27, 0x01}, {0x17, 0xFF}});
    driver.use(0);
    driver.send({{0x26, 0xFF}, {0x16, 0xFF}}, seconds(1));
    EXPECT_EQ(driver.of({"a.D1", "a.D2", "b.D1", "b.D2"}, "current_ma"),
              (Numbers{25.5, 0, 0, 0.1}));
    EXPECT_EQ(driver.major_warnings(), Texts{});
}

TEST_F(SparkFun, TheQwiicBoardRunsWithItsChargePumpBypassed) {
    driver.set("ASEL0", "1");
    driver.set("ASEL1", "1");
    driver.begin(false);
    driver.update(0x36, 0x18, 0x08, milliseconds(500));
    for (int output = 0; output < 9; ++output) driver.update(0x06 + output, 0x20, 0x20);
    for (int output = 0; output < 9; ++output) driver.send({{0x16 + output, 255}});
    driver.wait(milliseconds(200));
    EXPECT_EQ(driver.of(nine_outputs, "current_ma"), Numbers(9, 17.5));
}

TEST_F(SparkFun, DiagnosticsReadTheTemperatureAndTheVoltages) {
    driver.set("temperature", "31");
    driver.begin();
    driver.send({{0x3E, 0x04}});
    EXPECT_GT(driver.poll(0x3E, 0x80), 0);
    EXPECT_EQ(driver.read(0x3F), 31);
    driver.wait(seconds(1));
    EXPECT_NEAR(driver.measure(0x10), 3.6, 0.03);
    EXPECT_NEAR(driver.measure(0x0F), 4.5, 0.03);
    driver.set("D1", "2.8V");
    driver.send({{0x16, 0xFF}});
    EXPECT_NEAR(driver.measure(0), 2.8, 0.03);
}

TEST_F(SparkFun, IntServesAsAnOutput) {
    driver.begin();
    driver.send({{0x3B, 0x04}});
    for (const int level : {0, 1, 0}) {
        driver.update(0x3B, 0x01, level, seconds(1));
        EXPECT_EQ(driver["INT"], level);
    }
}

// The sketch goes on at word 2, and relies on the table's index being kept. It ends up waiting.
TEST_F(SparkFun, AnInterruptEndsEachPulseAndATriggerBeginsTheNext) {
    driver.begin();
    driver.play(
        "mux_map_start rows; mux_ld_end rows + 1; again: trigger w{e}; ramp 872ms, 255;"
        "wait 11.7ms; ramp 872ms, -255; mux_map_next; end i; branch 0, again;"
        "rows: dw 111111111b, 111000000b");
    for (const Numbers& peak : {all_lit, reds_lit, all_lit}) {
        driver.wait(seconds(2));
        EXPECT_EQ(driver.read(0x37), 2);
        driver.pulse("TRIG", "0", milliseconds(20));
        driver.wait(milliseconds(857));
        EXPECT_EQ(driver.of(nine_outputs), peak);
        driver.wait(seconds(1));
        EXPECT_EQ(driver["INT"], 0);
        EXPECT_EQ(driver.read(0x3A) & 0x07, 0x04);
        driver.set_pc(1, 2);
        driver.run_engine(1);
    }
    driver.wait(seconds(2));
}

TEST_F(SparkFun, TheHostAnswersEachTriggerWithOneOfItsOwn) {
    driver.begin();
    driver.play(pulses("trigger w{e}s{e}"));
    for (const Numbers& peak : {all_lit, reds_lit, all_lit}) {
        driver.wait(to_the_peak);
        EXPECT_EQ(driver.of(nine_outputs), peak);
        for (int polls = 0; driver["TRIG"] != 0; ++polls) {
            ASSERT_LT(polls, 20'000);
            driver.wait(microseconds(50));
        }
        driver.wait(milliseconds(5));
        driver.pulse("TRIG", "0", milliseconds(5));
    }
}

TEST_F(SparkFun, RatiometricOutputsKeepTheirColours) {
    const Numbers colours{255, 128, 128, 255, 64, 128, 64, 64, 255};
    driver.begin();
    for (int output = 0; output < 9; ++output) {
        driver.send({{0x16 + output, static_cast<int>(colours[output])}});
    }
    driver.send({{0x03, 0xFF}, {0x02, 0x01}});
    driver.play(pulses("trigger w{e}s{e}"));
    driver.wait(to_the_peak / 2);
    EXPECT_NEAR(driver["D1.level"], 128, 2);
    EXPECT_NEAR(driver["D5.level"], 32, 1);
    driver.wait(to_the_peak / 2);
    EXPECT_EQ(driver.of(nine_outputs), colours);
}

// The sketch gives each PC the engine's start address, though a PC counts from there. So engine 2
// begins half way through its program, and engine 3 in empty memory, which sends it to its start.
TEST_F(SparkFun, ThreeEnginesRunSideBySide) {
    driver.begin();
    driver.wait(seconds(1));
    driver.load_program(
        "mux_sel 2; ramp 1494ms, 255; ramp 1494ms, -255; branch 0, 0;"
        "mux_sel 3; ramp 1494ms, 255; ramp 1494ms, -255; wait 6.8ms;"
        "mux_sel 4; ramp 1494ms, 255; ramp 1494ms, -255; branch 0, 0;"
        "mux_sel 9; ramp 249ms, 255; ramp 249ms, -255; branch 0, 1");
    int engine = 1;
    for (const int start : {0, 4, 12}) {
        driver.send({{0x4B + engine, start}});
        driver.set_pc(engine++, start);
    }
    for (engine = 1; engine <= 3; ++engine) driver.run_engine(engine);
    driver.wait(milliseconds(249));
    EXPECT_NEAR(driver["D9.level"], 255, 2);
    driver.wait(milliseconds(1494 - 249));
    EXPECT_NEAR(driver["D2.level"], 255, 2);
    EXPECT_NEAR(driver["D4.level"], 255, 2);
    EXPECT_EQ(driver["D3.level"], 0);
    driver.wait(milliseconds(2 * 1494));
    EXPECT_NEAR(driver["D3.level"], 255, 2);
}

// Each LED takes two ramps of 255 × 3 cycles and three more cycles: 748.5 ms.
TEST_F(SparkFun, TheScannerWalksATableOnTheSecondPage) {
    driver.begin();
    driver.play(
        "mux_map_start 16; mux_ld_end 18; again: ramp 374ms, 255; wait 0.49ms; ramp 374ms, -255;"
        "mux_map_next; branch 0, again; @16 dw 1b, 10b, 1000000b");
    driver.wait(milliseconds(374));
    for (const char* signal : {"D1.level", "D2.level", "D7.level", "D1.level"}) {
        EXPECT_EQ(driver[signal], 255);
        driver.wait(nominal_time(Ticks((2 * 255 * 3 + 3) * 16)));
    }
}

TEST_F(SparkFun, AProgramReadsBackInLoadMode) {
    const std::string program = pulses("int");
    driver.begin();
    driver.load_program(program);
    driver.send({{0x01, 0x00}, {0x01, 0x15}, {0x4F, 0}});
    int address = 0x50;
    for (const Byte byte : driver.bytes(program)) EXPECT_EQ(driver.read(address++), byte);
    driver.send({{0x01, 0x00}, {0x01, 0xFF}});
    EXPECT_EQ(driver.read(0x01), 0x3F);
}

}  // namespace
}  // namespace ledemu::test
