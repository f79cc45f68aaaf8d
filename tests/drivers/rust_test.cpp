// The Rust crates lp5521-rs and ti-lp55231.

#include "driver.hpp"

namespace ledemu::test {
namespace {

// It configures the chip before enabling it, and never waits. It asks for ramps of 51 steps and
// gets 52, since the chip adds one to the count.
TEST(RustLp5521, ReloadsStraightFromRunModeAndEndsInDirectMode) {
    Driver driver("lp5521");
    driver.bus().set_speed(standard_mode);
    driver.send({{0x08, 0x5A}});
    for (int loads = 0; loads < 2; ++loads) {
        driver.send({{0x00, 0xC0}, {0x01, 0x15}});
        for (const int memory : {0x10, 0x30, 0x50}) {
            driver.write(memory, driver.bytes("ramp 51ms, 52; ramp 51ms, 52;"
                                              "ramp 51ms, -52; ramp 51ms, -52; start"));
        }
        driver.send({{0x01, 0x2A}, {0x00, 0xEA}});
        driver.wait(microseconds(101'300));
        EXPECT_EQ(driver.of(rgb_outputs), Numbers(3, 104));
        driver.wait(microseconds(101'600));
        EXPECT_EQ(driver.of(rgb_outputs), Numbers(3, 0));
    }
    driver.send({{0x01, 0x3F}});
    driver.write(0x02, {200, 100, 50});
    driver.wait(milliseconds(1));
    EXPECT_EQ(driver.of(rgb_outputs), (Numbers{200, 100, 50}));
    EXPECT_EQ(driver.major_warnings(), Texts{});
}

// The README's example has its mapping row at address 0, where the engine starts. The row is
// executed once, as a set_pwm with nothing mapped, and the loop then leaves it out.
TEST(RustLp55231, BlinksOrangeFromAProgramThatStartsOnItsMappingRow) {
    Driver driver("lp55231");
    driver.bus().set_speed(standard_mode);
    driver.update(0x00, 0x40, 0x40);
    driver.send({{0x36, 0x7D}, {0x0C, 0x20}, {0x06, 0x20}, {0x07, 0x20}, {0x03, 0x43}});
    driver.send({{0x1C, 255}, {0x16, 128}, {0x17, 0}, {0x01, 0x00}, {0x01, 0x14}});
    EXPECT_GT(driver.poll(0x3A, 0x10), 0);
    driver.wait(milliseconds(10));
    driver.send({{0x4F, 0}});
    driver.send_singly(0x50,
                       "row: dw 1000011b; again: mux_map_start row; mux_ld_end row; set_pwm 0;"
                       "wait 469ms; set_pwm 255; wait 469ms; branch 0, again");
    driver.send({{0x01, 0x00}});
    EXPECT_GT(driver.poll(0x3A, 0x10), 0);
    driver.send({{0x01, 0x30}, {0x00, 0x60}, {0x01, 0x20}});
    driver.wait(milliseconds(235));
    for (const Numbers& colour : {Numbers(3), Numbers{255, 128, 0}, Numbers(3)}) {
        EXPECT_EQ(driver.of({"D7", "D1", "D2"}), colour);
        driver.wait(milliseconds(470));
    }
    EXPECT_EQ(driver.major_warnings(), Texts{});
}

}  // namespace
}  // namespace ledemu::test
