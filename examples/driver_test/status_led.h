/* A driver for an RGB status light on an LP5562, as firmware would have it. */
#ifndef STATUS_LED_H
#define STATUS_LED_H

/* NOLINTBEGIN(modernize-*, readability-identifier-naming): this is C. */
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The platform supplies these: a microcontroller's peripherals, or in tests the emulator. */
bool platform_i2c_write(uint8_t address, uint8_t first_register, const uint8_t* values,
                        size_t count);
void platform_delay_us(uint32_t microseconds);

/* Each returns false if the chip did not answer. */
bool status_led_init(void);
bool status_led_show(uint8_t red, uint8_t green, uint8_t blue);

/* Has the chip blink red by itself. Each phase lasts 1 to 63 sixty-fourths of a second. */
bool status_led_blink(uint8_t on_time, uint8_t off_time);

#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-*, readability-identifier-naming) */

#endif
