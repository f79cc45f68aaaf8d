/* A board file for an LP5562. It is compiled for Linux's driver, and ledemu reads it as text.
 * 0x60 0x00 waits half a second. */
#include <linux/platform_data/leds-lp55xx.h>

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))

static const u8 blink[] = {0x40, 0xC0, 0x60, 0x00, 0x40, 0x00, 0x60, 0x00};
static const u8 dim[] = {0x40, 0x30};
static const u8 stairs[] = {0x40, 0x10, 0x60, 0x00, 0x40, 0x80, 0x60, 0x00, 0x40, 0xFF, 0x60, 0x00};
static const u8 lead[] = {0x40, 0xFF, 0x60, 0x00, 0xE0, 0x08, 0x40, 0x00, 0xE2, 0x00};
static const u8 follow[] = {0xE0, 0x80, 0x40, 0x90, 0x60, 0x00, 0x40, 0x00, 0xE0, 0x02};
static const u8 full[] = {0x40, 0x01, 0x40, 0x02, 0x40, 0x03, 0x40, 0x04, 0x40, 0x05, 0x40,
                          0x06, 0x40, 0x07, 0x40, 0x08, 0x40, 0x09, 0x40, 0x0A, 0x40, 0x0B,
                          0x40, 0x0C, 0x40, 0x0D, 0x40, 0x70, 0xC0, 0x00, 0x40, 0xFF};

static struct lp55xx_predef_pattern patterns[] = {
    {.r = blink, .size_r = ARRAY_SIZE(blink), .g = dim, .size_g = sizeof(dim)},
    {.b = stairs, .size_b = ARRAY_SIZE(stairs)},
    {.r = lead, .size_r = ARRAY_SIZE(lead), .b = follow, .size_b = ARRAY_SIZE(follow)},
    {.g = stairs, .size_g = 8},          /* Without the last step. */
    {.r = stairs, .size_r = 7},          /* Half of a word is left out. */
    {.g = full, .size_g = 30},           /* The most that Linux takes. */
    {.r = blink, .b = dim, .size_b = 2}, /* Red has no size. */
    {.g = full, .size_g = ARRAY_SIZE(full)},
};

static struct lp55xx_led_config leds[] = {
    {.name = "R", .chan_nr = 0, .led_current = 20, .max_current = 100},
    {.name = "B", .chan_nr = 2, .led_current = 60, .max_current = 100},
    {.name = "G", .chan_nr = 1, .led_current = 35, .max_current = 100},
};

static struct lp55xx_platform_data platform_data = {
    .led_config = leds,
    .num_channels = ARRAY_SIZE(leds),
    .clock_mode = LP55XX_CLOCK_INT,
    .patterns = patterns,
    .num_patterns = ARRAY_SIZE(patterns),
};

void* board_file_platform_data(void) {
    return &platform_data;
}
