#pragma once

#include "emulator/registers.hpp"

/// The registers that the LP55231 and the LP8501 have in common.
namespace ledemu::nine_led {

// clang-format off
inline constexpr auto table = std::to_array<RegisterRow>({
    {0x00, "ENABLE", 0x00, {{{"CHIP_EN", bit(6)}, {"ENGINE1_EXEC", bits(5, 4)},
                             {"ENGINE2_EXEC", bits(3, 2)}, {"ENGINE3_EXEC", bits(1, 0)}}}},
    {0x01, "ENGINE_CNTRL2", 0x00, {{{"ENGINE1_MODE", bits(5, 4)}, {"ENGINE2_MODE", bits(3, 2)},
                                    {"ENGINE3_MODE", bits(1, 0)}}}},
    {0x16, "D#_PWM", 0x00, {{{"PWM", 0xFF}}}, 9},
    {0x26, "D#_CURRENT_CONTROL", 0xAF, {{{"CURRENT", 0xFF}}}, 9},
    {0x37, "ENGINE#_PC", 0x00, {{{"PC", bits(6, 0)}}}, 3},
    {0x3A, "STATUS", 0x40, {{{"LEDTEST_MEAS_DONE", bit(7), Access::clear_on_read},
                             {"MASK_BUSY", bit(6)},
                             {"STARTUP_BUSY", bit(5), Access::read_only},
                             {"ENGINE_BUSY", bit(4), Access::read_only},
                             {"EXT_CLK_USED", bit(3), Access::read_only},
                             {"ENG1_INT", bit(2), Access::clear_on_read},
                             {"ENG2_INT", bit(1), Access::clear_on_read},
                             {"ENG3_INT", bit(0), Access::clear_on_read}}}},
    {0x3B, "GPO", 0x00, {{{"INT_CONF", bit(2)}, {"GPO", bit(1)}, {"INT_GPO", bit(0)}}}},
    {0x3D, "RESET", 0x00, {{{"RESET", 0xFF, Access::write_only}}}},
    {0x41, "LED_TEST_CONTROL", 0x00, {{{"EN_LED_TEST_ADC", bit(7)}, {"EN_LED_TEST_INT", bit(6)},
                                       {"CONTINUOUS_CONV", bit(5)},
                                       {"LED_TEST_CTRL", bits(4, 0)}}}},
    {0x42, "LED_TEST_ADC", 0x00, {{{"LED_TEST_ADC", 0xFF, Access::read_only}}}},
    {0x4C, "ENG1_PROG_START_ADDR", 0x00, {{{"ADDR", bits(6, 0)}}}},
    {0x4D, "ENG2_PROG_START_ADDR", 0x08, {{{"ADDR", bits(6, 0)}}}},
    {0x4E, "ENG3_PROG_START_ADDR", 0x10, {{{"ADDR", bits(6, 0)}}}},
    {0x4F, "PROG_MEM_PAGE_SEL", 0x00, {{{"PAGE_SEL", bits(2, 0)}}}},
    {0x50, "PROG_MEM#", 0x00, {{{"CMD", 0xFF}}}, 32, 0},
    {0x76, "GAIN_CHANGE_CTRL", 0x00, {{{"THRESHOLD", bits(7, 6)}, {"ADAPTIVE_THRESH_EN", bit(5)},
                                       {"TIMER", bits(4, 3)}, {"FORCE_1X", bit(2)}}}},
});
// clang-format on

inline constexpr int led_count = 9;

consteval Field field(std::string_view register_name, std::string_view field_name) {
    return find_field(table, register_name, field_name);
}

inline constexpr Field pwm = field("D#_PWM", "PWM");
inline constexpr Field current = field("D#_CURRENT_CONTROL", "CURRENT");
inline constexpr Field led_test_done = field("STATUS", "LEDTEST_MEAS_DONE");
inline constexpr Field mask_busy = field("STATUS", "MASK_BUSY");
inline constexpr Field startup_busy = field("STATUS", "STARTUP_BUSY");
inline constexpr Field engine_busy = field("STATUS", "ENGINE_BUSY");
inline constexpr Field external_clock_used = field("STATUS", "EXT_CLK_USED");
inline constexpr Field int_as_gpo = field("GPO", "INT_CONF");
inline constexpr Field gpo = field("GPO", "GPO");
inline constexpr Field int_gpo = field("GPO", "INT_GPO");
inline constexpr Field led_test_enable = field("LED_TEST_CONTROL", "EN_LED_TEST_ADC");
inline constexpr Field led_test_interrupt = field("LED_TEST_CONTROL", "EN_LED_TEST_INT");
inline constexpr Field led_test_continuous = field("LED_TEST_CONTROL", "CONTINUOUS_CONV");
inline constexpr Field led_test_source = field("LED_TEST_CONTROL", "LED_TEST_CTRL");
inline constexpr Field led_test_result = field("LED_TEST_ADC", "LED_TEST_ADC");
inline constexpr Field threshold = field("GAIN_CHANGE_CTRL", "THRESHOLD");
inline constexpr Field adaptive_threshold = field("GAIN_CHANGE_CTRL", "ADAPTIVE_THRESH_EN");
inline constexpr Field gain_timer = field("GAIN_CHANGE_CTRL", "TIMER");
inline constexpr Field force_1x = field("GAIN_CHANGE_CTRL", "FORCE_1X");

/// The chips give these different names, in the same places. Indexed by channel, the first also
/// reaches the LP8501's GPO_CONTROL.
inline constexpr Field fader_select{0x06, bits(7, 6)};
inline constexpr Field fader_level{0x48, 0xFF};
inline constexpr int fader_count = 3;

}  // namespace ledemu::nine_led
