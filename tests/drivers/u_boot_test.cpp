// U-Boot's LP5562 driver.

#include "driver.hpp"

namespace ledemu::test {
namespace {

class UBoot : public testing::Test {
protected:
    static constexpr Time after_enable = microseconds(600);
    static constexpr Time after_mode = microseconds(300);

    // It gives up if the reset is not acknowledged.
    UBoot() {
        driver.pulse("EN", "0", microseconds(10));
        driver.wait(milliseconds(1));
        driver.send({{0x0D, 0xFF}}, milliseconds(10));
        driver.send({{0x00, 0x40}}, after_enable);
        driver.update(0x08, 0x03, 0x02);
        driver.send({{0x07, 100}, {0x06, 100}, {0x05, 100}, {0x0F, 100}});
    }

    void TearDown() override { EXPECT_EQ(driver.major_warnings(), Texts{}); }

    /// Red's engine is started before red is mapped to it.
    void blink_red(std::string_view statements) {
        driver.update(0x01, 0x30, 0x00, after_mode);
        driver.update(0x00, 0x30, 0x00, after_enable);
        driver.update(0x01, 0x30, 0x10, after_mode);
        driver.write(0x10, driver.bytes(statements));
        driver.update(0x01, 0x30, 0x20, after_mode);
        driver.update(0x00, 0x30, 0x20, after_enable);
        driver.update(0x70, 0x30, 0x10);
    }

    double red_after(int ms) {
        driver.wait(milliseconds(ms));
        return driver["R.current_ma"];
    }

    Driver driver{"lp5562"};
};

TEST_F(UBoot, SetsTheLevelBeforeItTakesTheLedFromItsEngine) {
    driver.send({{0x04, 0xFF}});
    driver.update(0x70, 0x30, 0x00);
    EXPECT_EQ(red_after(100), 10);
    driver.send({{0x04, 0x00}});
    EXPECT_EQ(red_after(100), 0);
}

// The driver never sets the address of white's PWM register, so the level goes to ENABLE at 0x00.
TEST_F(UBoot, CannotLightWhite) {
    driver.send({{0x00, 0xFF}}, after_enable);
    driver.update(0x70, 0xC0, 0x00, seconds(1));
    EXPECT_EQ(driver["W.current_ma"], 0);
}

TEST_F(UBoot, BlinksAndThenChangesToASlowerPeriodWithFades) {
    blink_red("set_pwm 255; wait 125ms; set_pwm 0; wait 125ms; start");
    EXPECT_EQ((Numbers{red_after(60), red_after(125), red_after(125)}), (Numbers{10, 0, 10}));
    blink_red(
        "ramp 62.5ms, 128; ramp 62.5ms, 128; wait 359ms;"
        "ramp 62.5ms, -128; ramp 62.5ms, -128; wait 359ms; start");
    EXPECT_EQ((Numbers{red_after(300), red_after(485), red_after(485)}), (Numbers{10, 0, 10}));
}

}  // namespace
}  // namespace ledemu::test
