// iProtoXi's Arduino library for the LP5523, and its sketches.

#include "driver.hpp"

namespace ledemu::test {
namespace {

// The program gives its table neither a start nor an end. A beat takes 369 ms.
TEST(Iprotoxi, WalksOnFromARowThatItMapsByAddress) {
    Driver driver("lp5523");
    driver.bus().set_speed(standard_mode);
    driver.send({{0x00, 0x40}, {0x36, 0x5B}, {0x01, 0x10}, {0x4F, 0}}, milliseconds(1));
    driver.send_singly(0x50,
                       "mux_map_addr rows; beat: set_pwm 210; ramp 7.3ms, 15; ramp 110ms, -225;"
                       "mux_map_next; wait 250ms; branch 2, beat; rst;"
                       "rows: dw 10000b, 10100b, 10001b");
    driver.send({{0x01, 0x20}, {0x00, 0x60}});
    for (const Numbers& row : {Numbers{0, 0, 1}, Numbers{0, 1, 1}, Numbers{1, 0, 1}}) {
        driver.wait(milliseconds(50));
        Numbers lit = driver.of({"D1", "D3", "D5"});
        for (double& level : lit) level = level > 0;
        EXPECT_EQ(lit, row);
        driver.wait(milliseconds(319));
    }
    EXPECT_EQ(driver.major_warnings(), Texts{});
}

}  // namespace
}  // namespace ledemu::test
