// coreboot's drivers for the LP55231 and the LP5562.

#include "driver.hpp"

namespace ledemu::test {
namespace {

// It does not wait for start-up, which the datasheet asks for, and works all the same.
TEST(Coreboot, StartsTwoLp55231sThatTriggerEachOther) {
    Driver driver(std::array<std::string_view, 2>{"lp55231", "lp55231"});
    for (const int chip : {0, 1}) {
        EXPECT_EQ(driver.use(chip).read(0x3D), 0x00);
        EXPECT_EQ(driver.write(0x3D, 0xFF), BusResult::data_refused);
        EXPECT_EQ(driver.read(0x26, 9), std::vector<Byte>(9, 0xAF));
        driver.send({{0x00, 0x40}, {0x36, 0x4B}, {0x01, 0x00}, {0x01, 0x15}, {0x4F, 0}});
        const std::string trigger = chip == 0 ? "trigger w{e}" : "trigger s{e}";
        driver.write(0x50, driver.bytes("end; " + trigger + "; mux_sel 1; set_pwm 255; end"));
        driver.send({{0x4C, 1}, {0x4D, 0}, {0x4E, 0}, {0x00, 0x6A}, {0x01, 0x2A}});
        EXPECT_EQ(driver["a.D1.level"], 0);
    }
    driver.wait(milliseconds(3));
    EXPECT_EQ(driver.of({"a.D1", "b.D1"}, "current_ma"), (Numbers{17.5, 17.5}));
    EXPECT_EQ(driver.major_warnings(), Texts{});
    EXPECT_EQ(driver.warnings(), Texts(2, "write-too-soon"));
}

TEST(Coreboot, WritesTheLp5562sPcsInLoadMode) {
    Driver driver("lp5562");
    EXPECT_EQ(driver.read(0x0D), 0x00);
    driver.write(0x0D, 0xFF);
    for (const int address : {0x05, 0x06, 0x07, 0x0F}) EXPECT_EQ(driver.read(address), 0xAF);
    driver.send({{0x00, 0x40}, {0x08, 0x01}, {0x01, 0x15}}, milliseconds(1));
    for (int engine = 0; engine < 3; ++engine) {
        driver.write(0x10 + 0x20 * engine, driver.bytes("set_pwm 1; end; set_pwm 2; end"));
        driver.send({{0x09 + engine, engine == 1 ? 2 : 0}});
    }
    driver.send({{0x00, 0x6A}, {0x01, 0x2A}}, milliseconds(1));
    EXPECT_EQ(driver.of(rgb_outputs), (Numbers{1, 2, 1}));
    EXPECT_EQ(driver.finish(), Texts{});
}

}  // namespace
}  // namespace ledemu::test
