// LP5562-RK, a library for Particle's boards, and its four sketches.

#include "driver.hpp"

namespace ledemu::test {
namespace {

class Lp5562Rk : public testing::TestWithParam<int> {
protected:
    // It gives up if the reset is not acknowledged.
    Lp5562Rk() {
        driver.bus().set_speed(hertz(GetParam()));
        driver.send({{0x0D, 0xFF}, {0x07, 50}, {0x06, 50}, {0x05, 50}, {0x0F, 50}});
        driver.send({{0x00, 0xC0}}, microseconds(500));
        driver.send({{0x08, 0x01}, {0x70, 0x00}});
    }

    void TearDown() override { EXPECT_EQ(driver.major_warnings(), Texts{}); }

    /// It goes to load mode from whatever mode, and fills the engine's memory up with zeros.
    void set_program(int engine, std::string_view statements) {
        driver.update(0x00, engine_bits(engine, 3), 0);
        driver.update(0x01, engine_bits(engine, 3), engine_bits(engine, 1));
        std::vector<Byte> memory = driver.bytes(statements);
        memory.resize(32);
        driver.write(0x10 + 0x20 * (engine - 1), memory);
        driver.update(0x01, engine_bits(engine, 3),
                      statements.empty() ? 0 : engine_bits(engine, 2));
    }

    void clear_programs() {
        for (int engine = 1; engine <= 3; ++engine) set_program(engine, "");
    }

    static std::string blinking(int level, const std::string& time) {
        return "set_pwm " + std::to_string(level) + "; wait " + time + "; set_pwm 0; wait " + time;
    }

    // The library has the bits for sending and waiting swapped, which keeps the engines in step
    // too.
    void blink(int red, int green, int blue) {
        clear_programs();
        set_program(1, blinking(red, "484ms") + "; trigger w23");
        set_program(2, blinking(green, "484ms") + "; trigger s1");
        set_program(3, blinking(blue, "484ms") + "; trigger s1");
        driver.send({{0x70, 0x1B}});
        driver.update(0x00, 0x3F, 0x2A);
    }

    Driver driver{"lp5562"};
};
INSTANTIATE_TEST_SUITE_P(, Lp5562Rk, testing::Values(100'000, 400'000));

TEST_P(Lp5562Rk, SetsColoursDirectly) {
    driver.send({{0x04, 255}, {0x03, 0}, {0x02, 255}, {0x0E, 255}}, milliseconds(250));
    EXPECT_EQ(driver.of({"R", "G", "B", "W"}, "current_ma"), (Numbers{5, 0, 5, 5}));
}

// It means to ramp by 255, but the field has 7 bits, so the light peaks at 128.
TEST_P(Lp5562Rk, BreathesCyanOnAnEngineThatItMapsAfterTheStart) {
    clear_programs();
    set_program(1, "set_pwm 0; ramp 1250ms, 128; ramp 1250ms, -128");
    driver.update(0x00, 0x30, 0x20);
    driver.send({{0x70, 0x05}});
    driver.update(0x00, 0x30, 0x20, milliseconds(1245));
    EXPECT_EQ(driver.of(rgb_outputs), (Numbers{0, 128, 128}));
    driver.wait(milliseconds(1250));
    EXPECT_EQ(driver.of(rgb_outputs), (Numbers{0, 0, 0}));
}

// A period is two waits of 31 × 512 ticks and four or five short instructions: about 971 ms.
TEST_P(Lp5562Rk, ReloadsStraightFromRunMode) {
    for (const Numbers& colour : {Numbers{255, 0, 0}, Numbers{0, 255, 255}}) {
        blink(static_cast<int>(colour[0]), static_cast<int>(colour[1]),
              static_cast<int>(colour[2]));
        driver.wait(milliseconds(9 * 971 + 700));
        EXPECT_EQ(driver.of(rgb_outputs), (Numbers{0, 0, 0}));
        driver.wait(milliseconds(484));
        EXPECT_EQ(driver.of(rgb_outputs), colour);
    }
}

TEST_P(Lp5562Rk, KeepsUnmappedEnginesRunningAsIndicatorsToChooseFrom) {
    clear_programs();
    set_program(1, blinking(255, "484ms"));
    set_program(2, blinking(255, "94ms"));
    set_program(3, "set_pwm 0; ramp 1250ms, 128; ramp 1250ms, -128");
    driver.send({{0x70, 0x00}, {0x04, 0}, {0x03, 0}, {0x02, 0}, {0x0E, 0}});
    driver.update(0x00, 0x3F, 0x2A, milliseconds(10 * 970 + 200));
    EXPECT_EQ(driver.of(rgb_outputs), (Numbers{0, 0, 0}));
    driver.send({{0x70, 0x55}});
    EXPECT_EQ(driver.of(rgb_outputs), (Numbers{255, 255, 255}));
    driver.wait(milliseconds(484));
    EXPECT_EQ(driver.of(rgb_outputs), (Numbers{0, 0, 0}));
}

}  // namespace
}  // namespace ledemu::test
