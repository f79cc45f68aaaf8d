#pragma once

#include "emulator/registers.hpp"

namespace ledemu::lp5562 {

// clang-format off
inline constexpr auto common_table = std::to_array<RegisterRow>({
    {0x00, "ENABLE", 0x00, {{{"LOG_EN", bit(7)}, {"CHIP_EN", bit(6)}, {"ENG1_EXEC", bits(5, 4)},
                             {"ENG2_EXEC", bits(3, 2)}, {"ENG3_EXEC", bits(1, 0)}}}},
    {0x01, "OP_MODE", 0x00, {{{"ENG1_MODE", bits(5, 4)}, {"ENG2_MODE", bits(3, 2)},
                              {"ENG3_MODE", bits(1, 0)}}}},
    {0x09, "ENG#_PC", 0x00, {{{"PC", bits(3, 0)}}}, 3},
    {0x0C, "STATUS", 0x00, {{{"EXT_CLK_USED", bit(3), Access::read_only},
                             {"ENG1_INT", bit(2), Access::clear_on_read},
                             {"ENG2_INT", bit(1), Access::clear_on_read},
                             {"ENG3_INT", bit(0), Access::clear_on_read}}}},
    {0x0D, "RESET", 0x00, {{{"RESET", 0xFF, Access::write_only}}}},
    {0x10, "PROG_MEM#", 0x00, {{{"CMD", 0xFF}}}, 96, 0},
});

inline constexpr auto lp5562_table = std::to_array<RegisterRow>({
    {0x02, "B_PWM", 0x00, {{{"PWM", 0xFF}}}},
    {0x03, "G_PWM", 0x00, {{{"PWM", 0xFF}}}},
    {0x04, "R_PWM", 0x00, {{{"PWM", 0xFF}}}},
    {0x05, "B_CURRENT", 0xAF, {{{"CURRENT", 0xFF}}}},
    {0x06, "G_CURRENT", 0xAF, {{{"CURRENT", 0xFF}}}},
    {0x07, "R_CURRENT", 0xAF, {{{"CURRENT", 0xFF}}}},
    {0x08, "CONFIG", 0x00, {{{"PWM_HF", bit(6)}, {"PS_EN", bit(5)}, {"CLK_DET_EN", bit(1)},
                             {"INT_CLK_EN", bit(0)}}}},
    {0x0E, "W_PWM", 0x00, {{{"PWM", 0xFF}}}},
    {0x0F, "W_CURRENT", 0xAF, {{{"CURRENT", 0xFF}}}},
    {0x70, "LED_MAP", 0x39, {{{"W_ENG_SEL", bits(7, 6)}, {"R_ENG_SEL", bits(5, 4)},
                              {"G_ENG_SEL", bits(3, 2)}, {"B_ENG_SEL", bits(1, 0)}}}},
});

inline constexpr auto lp5521_table = std::to_array<RegisterRow>({
    {0x02, "R_PWM", 0x00, {{{"PWM", 0xFF}}}},
    {0x03, "G_PWM", 0x00, {{{"PWM", 0xFF}}}},
    {0x04, "B_PWM", 0x00, {{{"PWM", 0xFF}}}},
    {0x05, "R_CURRENT", 0xAF, {{{"CURRENT", 0xFF}}}},
    {0x06, "G_CURRENT", 0xAF, {{{"CURRENT", 0xFF}}}},
    {0x07, "B_CURRENT", 0xAF, {{{"CURRENT", 0xFF}}}},
    {0x08, "CONFIG", 0x00, {{{"PWM_HF", bit(6)}, {"PS_EN", bit(5)}, {"CP_MODE", bits(4, 3)},
                             {"R_TO_BATT", bit(2)}, {"CLK_DET_EN", bit(1)},
                             {"INT_CLK_EN", bit(0)}}}},
    {0x0E, "GPO", 0x00, {{{"INT_CONF", bit(2)}, {"GPO", bit(1)}, {"INT_GPO", bit(0)}}}},
});
// clang-format on

inline constexpr Field logarithmic = find_field(common_table, "ENABLE", "LOG_EN");
inline constexpr Field external_clock_used = find_field(common_table, "STATUS", "EXT_CLK_USED");

/// Indexed by engine: the register that is its value in direct mode.
inline constexpr Field direct_pwm = find_field(lp5562_table, "B_PWM", "PWM");

inline constexpr Field high_frequency = find_field(lp5562_table, "CONFIG", "PWM_HF");
inline constexpr Field power_save = find_field(lp5562_table, "CONFIG", "PS_EN");
inline constexpr Field clock_detection = find_field(lp5562_table, "CONFIG", "CLK_DET_EN");
inline constexpr Field internal_clock = find_field(lp5562_table, "CONFIG", "INT_CLK_EN");

// The LP5521 alone has the rest.
inline constexpr Field pump_mode = find_field(lp5521_table, "CONFIG", "CP_MODE");
inline constexpr Field red_on_battery = find_field(lp5521_table, "CONFIG", "R_TO_BATT");

inline constexpr Field int_as_gpo = find_field(lp5521_table, "GPO", "INT_CONF");
inline constexpr Field gpo = find_field(lp5521_table, "GPO", "GPO");
inline constexpr Field int_gpo = find_field(lp5521_table, "GPO", "INT_GPO");

}  // namespace ledemu::lp5562
