// Zephyr's LP5562 driver, and its sample.

#include "driver.hpp"

namespace ledemu::test {
namespace {

/// The parameter is whether the driver resets the chip and waits for it, as later versions do.
class Zephyr : public testing::TestWithParam<bool> {
protected:
    Zephyr() {
        if (GetParam()) {
            driver.send({{0x0D, 0xFF}});
            driver.update(0x00, 0x40, 0x40, microseconds(500));
            driver.send({{0x0F, 175}, {0x07, 175}, {0x06, 175}, {0x05, 175}, {0x08, 0x21}});
            for (const int led : {0x30, 0x0C, 0x03}) {
                driver.wait(milliseconds(1));
                driver.update(0x70, led, 0);
            }
        } else {
            driver.send({{0x00, 0x40}, {0x08, 0x21}, {0x01, 0x00}, {0x70, 0x00}});
        }
    }

    void set_mode_and_execution(int value) {
        driver.update(0x01, 0x30, engine_bits(1, value));
        driver.update(0x00, 0x30, engine_bits(1, value), milliseconds(1));
    }

    void run_on_engine_1(std::string_view statements) {
        driver.update(0x01, 0x30, 0x10);
        driver.send_singly(0x10, statements);
        set_mode_and_execution(2);
    }

    Driver driver{"lp5562"};
};
INSTANTIATE_TEST_SUITE_P(, Zephyr, testing::Bool());

TEST_P(Zephyr, ShowsAColourThenBlinksAndDimsByReloadingOnlyTheFirstWord) {
    driver.send({{0x04, 242}, {0x03, 119}, {0x02, 30}}, seconds(1));
    EXPECT_EQ(driver.of(rgb_outputs), (Numbers{242, 119, 30}));
    driver.send({{0x04, 0}, {0x03, 0}, {0x02, 0}});

    driver.update(0x70, 0x30, 0x10);
    for (const auto& [statements, level] :
         {std::pair{"set_pwm 255; wait 484ms; set_pwm 0; wait 484ms; start", 255},
          std::pair{"set_pwm 128", 128}}) {
        run_on_engine_1(statements);
        for (const int expected : {level, 0, level, 0}) {
            EXPECT_EQ(driver["R.level"], expected);
            driver.wait(milliseconds(500));
        }
        set_mode_and_execution(0);
    }
    driver.update(0x70, 0x30, 0x00, seconds(1));
    EXPECT_EQ(driver["R.level"], 0);
    EXPECT_EQ(driver.major_warnings(), Texts{});
}

}  // namespace
}  // namespace ledemu::test
