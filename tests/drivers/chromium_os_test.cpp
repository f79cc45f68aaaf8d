// The LP5562 driver of ChromiumOS's embedded controller.

#include "driver.hpp"

namespace ledemu::test {
namespace {

TEST(ChromiumOs, StepsAnUnmappedEngineAndMapsItLater) {
    Driver driver("lp5562");
    driver.send({{0x00, 0x40}, {0x08, 0x01}, {0x70, 0x00}, {0x01, 0x10}}, milliseconds(1));
    driver.send_singly(0x10, "set_pwm 128; ramp 2ms, -2; end");
    driver.send({{0x01, 0x20}, {0x00, 0x50}});
    EXPECT_GT(driver.poll(0x00, 0x30), 1);
    driver.wait(milliseconds(25));
    EXPECT_EQ(driver["G.level"], 0);
    driver.send({{0x70, 0x04}});
    EXPECT_EQ(driver["G.level"], 128);
    driver.send({{0x00, 0x60}}, milliseconds(5));
    EXPECT_EQ(driver["G.level"], 126);
    EXPECT_EQ(driver.finish(), Texts{});
}

}  // namespace
}  // namespace ledemu::test
