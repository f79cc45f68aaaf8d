// What Palm's driver for the HP TouchPad does on the bus.

#include "driver.hpp"
#include "programs/reader.hpp"
#include "tests/helpers/files.hpp"

namespace ledemu::test {
namespace {

void probe_as_palm(Rig& driver) {
    driver.set("CLK", "32768Hz");
    driver.write(0x3D, 0xFF);
    driver.wait(milliseconds(50));
    driver.write(0x00, 0x40);
    driver.write(0x36, 0x0A);
    driver.wait(milliseconds(2));
}

// EXEC is set to run while the engine is still in load mode.
void start_as_palm(Rig& driver, int engine, const Program& program) {
    const std::string execution = "ENABLE.ENGINE" + std::to_string(engine + 1) + "_EXEC";
    const std::string mode = "ENGINE_CNTRL2.ENGINE" + std::to_string(engine + 1) + "_MODE";
    driver.write(execution, 0);
    driver.write(mode, 0);
    driver.write(0x37 + engine, 0);
    while (driver.read("STATUS.ENGINE_BUSY") != 0) driver.wait(microseconds(100));
    driver.write(0x4C + engine, 16 * engine);
    driver.write(0x4F, engine);
    driver.write(mode, 1);
    for (int index = 0; index < 16; ++index) {
        const Word word = program.word(16 * engine + index);
        driver.write(0x50 + 2 * index, word >> 8);
        driver.write(0x51 + 2 * index, word & 0xFF);
    }
    driver.write(execution, 2);
    driver.write(mode, 2);
}

TEST(Palm, TheSequenceStartsBothEnginesAndItsDumpReadsEveryAddress) {
    Driver driver("lm8502");
    const Program program{.words = driver.words("mux_sel 1; trigger w{2}; set_pwm 255; end;"
                                                "@16 mux_sel 2; set_pwm 128; trigger s{1}; end")};
    probe_as_palm(driver);
    start_as_palm(driver, 0, program);
    start_as_palm(driver, 1, program);
    driver.wait(milliseconds(5));
    EXPECT_EQ(driver["D1.current_ma"], 3);
    EXPECT_EQ(driver["D2.level"], 0x80);

    for (int address = 0; address <= 0xF0; ++address) driver.read(address);
    EXPECT_EQ(driver.major_warnings(), Texts{});
    EXPECT_EQ(driver.warnings(), Texts{"read-outside-load"});
}

// Each program has five short instructions and three ramps of 127 steps, each with a wait, and
// then seven rounds of such a ramp, its own pause and a branch.
TEST(Palm, TheTouchPadsPulsesRepeatOnTime) {
    SKIP_WITHOUT_CORPUS();
    struct Row {
        std::string name;
        int pause;
        int brightest;
    };
    for (const Row& row :
         {Row{"pulse", 30, 127}, Row{"pulse_long", 30, 254}, Row{"pulse_longshort", 22, 127},
          Row{"pulse_quick", 6, 255}, Row{"pulse_quickshort", 6, 127}}) {
        SCOPED_TRACE(row.name);
        Driver driver("lm8502");
        const Program program =
            read_program(corpus_path("lm8502/touchpad-" + row.name + ".hex"), driver.info());
        probe_as_palm(driver);
        driver.record("engine1.pc");
        driver.record("D3.level");
        start_as_palm(driver, 0, program);
        start_as_palm(driver, 1, program);
        driver.wait(seconds(11));

        std::vector<std::int64_t> restarts;
        for (const Sample& pc : driver.changes("engine1.pc")) {
            if (pc.value == 0) restarts.push_back(pc.tick);
        }
        ASSERT_GE(restarts.size(), 2);
        constexpr int ramp = 127 * 2 * 16;
        EXPECT_EQ(restarts[1] - restarts[0],
                  5 * 16 + 3 * (ramp + 6 * 512) + 7 * (ramp + row.pause * 512 + 16));

        double brightest = 0;
        for (const Sample& level : driver.changes("D3.level")) {
            brightest = std::max(brightest, level.value);
        }
        EXPECT_EQ(brightest, row.brightest);
        EXPECT_EQ(driver.major_warnings(), Texts{});
    }
}

// The reset program maps an empty row, so it ends after 3 × 16 + 255 × 16 ticks with nothing moved.
TEST(Palm, TheTouchPadsResetProgramReplacesAPulse) {
    SKIP_WITHOUT_CORPUS();
    Driver driver("lm8502");
    const Program pulse = read_program(corpus_path("lm8502/touchpad-pulse.hex"), driver.info());
    probe_as_palm(driver);
    start_as_palm(driver, 0, pulse);
    start_as_palm(driver, 1, pulse);
    driver.wait(milliseconds(170));
    EXPECT_NEAR(driver["D1.current_ma"], 3.0 * 127 / 255, 0.0001);

    start_as_palm(driver, 0, read_program(corpus_path("lm8502/touchpad-reset.hex"), driver.info()));
    const std::int64_t end = driver.tick() + 3 * 16 + 255 * 16;
    driver.run_to(end - 1);
    EXPECT_EQ(driver.label("engine1.state"), "run");
    driver.run_to(end + 1);
    EXPECT_EQ(driver.label("engine1.state"), "ended");

    EXPECT_EQ(driver.warnings(), Texts{});
}

}  // namespace
}  // namespace ledemu::test
