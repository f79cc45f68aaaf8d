// Kris Winer's Teensy sketch for the LP55231.

#include "driver.hpp"

namespace ledemu::test {
namespace {

TEST(KrisWiner, SetsEveryLevelAndThenSwitchesOneOutputOnAtATime) {
    Driver driver("lp55231");
    driver.set("vdd", "3.3");
    std::vector<int> found;
    for (int address = 1; address < 127; ++address) {
        if (driver.bus().send(address, {}) == BusResult::ok) found.push_back(address);
        driver.bus().stop();
    }
    EXPECT_EQ(found, std::vector{0x32});

    driver.send({{0x00, 0x40}, {0x36, 0x5B}});
    for (int output = 0; output < 9; ++output) driver.send({{0x16 + output, 0x20}});
    for (int output = 0; output < 9; ++output) driver.send({{0x26 + output, 10}});
    driver.send({{0x3E, 0x06}, {0x04, 0}, {0x05, 0}});
    driver.wait(seconds(1));
    for (int output = 0; output < 9; ++output) {
        driver.send({{0x05, (1 << output) & 0xFF}, {0x04, output / 8}}, milliseconds(500));
        Numbers expected(9);
        expected[output] = 100.0 * 0x20 / 0xFF;
        const Numbers duties = driver.of(nine_outputs, "duty_pct");
        for (int each = 0; each < 9; ++each) EXPECT_NEAR(duties[each], expected[each], 0.02);
    }
    EXPECT_EQ(driver.read(0x3F), 25);
    EXPECT_EQ(driver.major_warnings(), Texts{});
}

}  // namespace
}  // namespace ledemu::test
