// Apache Mynewt's LP5523 driver.

#include "driver.hpp"

namespace ledemu::test {
namespace {

class Mynewt : public testing::Test {
protected:
    Mynewt() {
        driver.update(0x00, 0x40, 0x40, milliseconds(8));
        driver.send({{0x36, 0x5B}});
        for (int output = 0; output < 9; ++output) driver.send({{0x26 + output, 100}});
    }

    void TearDown() override { EXPECT_EQ(driver.major_warnings(), Texts{}); }

    int measure(int source) {
        driver.send({{0x41, 0x80 | source}}, milliseconds(8));
        return driver.read(0x42);
    }

    bool passes_self_test(int output) {
        const int vdd = measure(0x10);
        driver.send({{0x16 + output, 0xFF}}, milliseconds(8));
        const int code = measure(output);
        driver.send({{0x16 + output, 0x00}});
        return code >= 80 && code <= vdd;
    }

    Driver driver{"lp5523"};
};

TEST_F(Mynewt, TheSelfTestFindsAShortedLed) {
    driver.set("D3", "short");
    for (int output = 0; output < 9; ++output) EXPECT_EQ(passes_self_test(output), output != 2);
}

TEST_F(Mynewt, LoadsAndVerifiesWithOneEngineInLoadModeAndSetsExecBeforeTheMode) {
    constexpr std::string_view program =
        "mux_sel 1; set_pwm 255; wait 250ms; set_pwm 0; wait 250ms; rst";
    driver.update(0x01, 0x30, 0x00);
    driver.update(0x01, 0x30, 0x10, milliseconds(8));
    driver.send({{0x4F, 0}});
    driver.send_singly(0x50, program);
    EXPECT_EQ(driver.read(0x50, 12), driver.bytes(program));
    driver.update(0x00, 0x30, 0x20);
    driver.update(0x01, 0x30, 0x20, milliseconds(125));
    for (const int current : {10, 0, 10}) {
        EXPECT_EQ(driver["D1.current_ma"], current);
        driver.wait(milliseconds(250));
    }
}

// The driver gives up if the reset that it can be asked to begin with is not acknowledged.
TEST_F(Mynewt, ItsOptionalResetTakesEffectAndIsRefused) {
    EXPECT_NE(driver.write(0x3D, 0xFF), BusResult::ok);
    EXPECT_EQ(driver.read(0x26), 0xAF);
}

}  // namespace
}  // namespace ledemu::test
