#include "status_led.h"

#define ADDRESS 0x30

#define ENABLE 0x00
#define OP_MODE 0x01
#define B_PWM 0x02
#define G_PWM 0x03
#define R_PWM 0x04
#define CONFIG 0x08
#define ENGINE1_PROGRAM 0x10
#define LED_MAP 0x70

#define CHIP_EN 0x40
#define INTERNAL_CLOCK 0x01
#define ENGINE1_LOAD 0x10
#define ENGINE1_RUN 0x20
#define RED_FROM_ENGINE1 0x10

static bool put(uint8_t target_register, uint8_t value) {
    return platform_i2c_write(ADDRESS, target_register, &value, 1);
}

/* The chip takes up to 500 us to act on ENABLE and OP_MODE. */
static bool put_and_wait(uint8_t target_register, uint8_t value) {
    const bool answered = put(target_register, value);
    platform_delay_us(500);
    return answered;
}

static bool stop_engine(void) {
    return put_and_wait(ENABLE, CHIP_EN) && put_and_wait(OP_MODE, 0) && put(LED_MAP, 0);
}

bool status_led_init(void) {
    return put_and_wait(ENABLE, CHIP_EN) && put(CONFIG, INTERNAL_CLOCK) && put(LED_MAP, 0);
}

bool status_led_show(uint8_t red, uint8_t green, uint8_t blue) {
    return stop_engine() && put(R_PWM, red) && put(G_PWM, green) && put(B_PWM, blue);
}

bool status_led_blink(uint8_t on_time, uint8_t off_time) {
    const uint8_t program[] = {
        0x40,
        0xFF, /* set_pwm 255 */
        0x40 | on_time,
        0x00, /* wait */
        0x40,
        0x00, /* set_pwm 0 */
        0x40 | off_time,
        0x00, /* wait */
        0x00,
        0x00, /* go to start */
    };
    return status_led_show(0, 0, 0) && put_and_wait(OP_MODE, ENGINE1_LOAD) &&
           platform_i2c_write(ADDRESS, ENGINE1_PROGRAM, program, sizeof program) &&
           put_and_wait(OP_MODE, ENGINE1_RUN) && put(LED_MAP, RED_FROM_ENGINE1) &&
           put_and_wait(ENABLE, CHIP_EN | ENGINE1_RUN);
}
