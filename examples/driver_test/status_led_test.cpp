#include "status_led.h"

#include <gtest/gtest.h>
#include <ledemu/ledemu.hpp>

using namespace std::chrono_literals;

namespace {

ledemu_board* the_board = nullptr;

class StatusLed : public testing::Test {
protected:
    StatusLed() { the_board = board.handle(); }

    // No test may pass while the driver does something that the datasheet forbids.
    void TearDown() override {
        board.finish();
        for (const ledemu::Warning& warning : board.warnings()) {
            ADD_FAILURE() << warning.code << ": " << warning.message;
        }
    }

    double milliseconds_until(const std::string& condition) {
        const auto start = board.now();
        EXPECT_TRUE(board.advance_until(condition, 2s)) << condition;
        return std::chrono::duration<double, std::milli>(board.now() - start).count();
    }

    ledemu::Board board{"lp5562"};
};

TEST_F(StatusLed, ShowsAColour) {
    ASSERT_TRUE(status_led_init());
    ASSERT_TRUE(status_led_show(255, 51, 0));
    EXPECT_NEAR(board.signal("R.current_ma"), 17.5, 0.01);
    EXPECT_NEAR(board.signal("G.duty_pct"), 20, 0.1);
    EXPECT_EQ(board.signal("B.level"), 0);
}

TEST_F(StatusLed, StillBlinksInTimeAfterAnHour) {
    ASSERT_TRUE(status_led_init());
    ASSERT_TRUE(status_led_blink(16, 48));
    board.advance(1h);

    milliseconds_until("R.level 0");
    milliseconds_until("R.level 255");
    // set_pwm and go to start take 0.49 ms each.
    EXPECT_NEAR(milliseconds_until("R.level 0"), 250.49, 0.01);
    EXPECT_NEAR(milliseconds_until("R.level 255"), 750.98, 0.01);
}

TEST_F(StatusLed, AColourEndsTheBlinking) {
    ASSERT_TRUE(status_led_init());
    ASSERT_TRUE(status_led_blink(16, 48));
    ASSERT_TRUE(status_led_show(10, 0, 0));
    EXPECT_EQ(board.signal("R.level"), 10);
    EXPECT_FALSE(board.advance_to_change("R.level", 1min));
}

TEST_F(StatusLed, NoticesAChipThatDoesNotAnswer) {
    board.set_input("EN", "low");
    EXPECT_FALSE(status_led_init());
}

}  // namespace

// The driver's platform. A delay moves the board's time on, and takes none of ours.

bool platform_i2c_write(uint8_t address, uint8_t first_register, const uint8_t* values,
                        size_t count) {
    return ledemu_write(the_board, address, first_register, values, count) == LEDEMU_OK;
}

void platform_delay_us(uint32_t microseconds) {
    ledemu_advance(the_board, microseconds * LEDEMU_US);
}
