#pragma once

#include "emulator/registers.hpp"

/// The LP55231's registers beyond those that it shares with the LP8501.
namespace ledemu::lp55231 {

// clang-format off
inline constexpr auto table = std::to_array<RegisterRow>({
    {0x02, "OUTPUT_RATIOMETRIC_MSB", 0x00, {{{"D9_RATIO_EN", bit(0)}}}},
    {0x03, "OUTPUT_RATIOMETRIC_LSB", 0x00, {{
        {"D8_RATIO_EN", bit(7)}, {"D7_RATIO_EN", bit(6)}, {"D6_RATIO_EN", bit(5)},
        {"D5_RATIO_EN", bit(4)}, {"D4_RATIO_EN", bit(3)}, {"D3_RATIO_EN", bit(2)},
        {"D2_RATIO_EN", bit(1)}, {"D1_RATIO_EN", bit(0)}}}},
    {0x04, "OUTPUT_ON_OFF_MSB", 0x01, {{{"D9_ON", bit(0)}}}},
    {0x05, "OUTPUT_ON_OFF_LSB", 0xFF, {{
        {"D8_ON", bit(7)}, {"D7_ON", bit(6)}, {"D6_ON", bit(5)}, {"D5_ON", bit(4)},
        {"D4_ON", bit(3)}, {"D3_ON", bit(2)}, {"D2_ON", bit(1)}, {"D1_ON", bit(0)}}}},
    {0x06, "D#_CONTROL", 0x00, {{{"MAPPING", bits(7, 6)}, {"LOG_EN", bit(5)},
                                 {"TEMP_COMP", bits(4, 0)}}}, 9},
    {0x36, "MISC", 0x40, {{{"VARIABLE_D_SEL", bit(7)}, {"EN_AUTO_INCR", bit(6)},
                           {"POWERSAVE_EN", bit(5)}, {"CP_MODE", bits(4, 3)},
                           {"PWM_PS_EN", bit(2)}, {"CLK_DET_EN", bit(1)},
                           {"INT_CLK_EN", bit(0)}}}},
    {0x3C, "VARIABLE", 0x00, {{{"VARIABLE", 0xFF}}}},
    {0x3E, "TEMP_ADC_CONTROL", 0x00, {{{"TEMP_MEAS_BUSY", bit(7), Access::read_only},
                                       {"EN_TEMP_SENSOR", bit(2)}, {"CONTINUOUS_CONV", bit(1)},
                                       {"SEL_EXT_TEMP", bit(0)}}}},
    {0x3F, "TEMPERATURE_READ", 0x19, {{{"TEMPERATURE", 0xFF, Access::read_only}}}},
    {0x40, "TEMPERATURE_WRITE", 0x00, {{{"TEMPERATURE", 0xFF}}}},
    {0x45, "ENGINE#_VARIABLE_A", 0x00, {{{"VARIABLE", 0xFF, Access::read_only}}}, 3},
    {0x48, "MASTER_FADER#", 0x00, {{{"MASTER_FADER", 0xFF}}}, 3},
    {0x70, "ENG1_MAPPING_MSB", 0x00, {{{"D9", bit(0), Access::read_only}}}},
    {0x71, "ENG1_MAPPING_LSB", 0x00, {{{"D8_TO_D1", 0xFF, Access::read_only}}}},
    {0x72, "ENG2_MAPPING_MSB", 0x00, {{{"D9", bit(0), Access::read_only}}}},
    {0x73, "ENG2_MAPPING_LSB", 0x00, {{{"D8_TO_D1", 0xFF, Access::read_only}}}},
    {0x74, "ENG3_MAPPING_MSB", 0x00, {{{"D9", bit(0), Access::read_only}}}},
    {0x75, "ENG3_MAPPING_LSB", 0x00, {{{"D8_TO_D1", 0xFF, Access::read_only}}}},
});

/// Where the LP5523 has the bit of its GPO pin.
inline constexpr auto without_gpo = std::to_array<RegisterRow>({
    {0x3B, "INT_GPO", 0x00, {{{"INT_CONF", bit(2)}, {"INT_GPO", bit(0)}}}},
});
// clang-format on

consteval Field field(std::string_view register_name, std::string_view field_name) {
    return find_field(table, register_name, field_name);
}

/// These three have a bit for each output in two registers: D9's, then the rest.
inline constexpr Byte ratiometric = field("OUTPUT_RATIOMETRIC_MSB", "D9_RATIO_EN").address;
inline constexpr Byte switched_on = field("OUTPUT_ON_OFF_MSB", "D9_ON").address;
inline constexpr Byte first_mapping = field("ENG1_MAPPING_MSB", "D9").address;

inline constexpr Field logarithmic = field("D#_CONTROL", "LOG_EN");
inline constexpr Field compensation = field("D#_CONTROL", "TEMP_COMP");
inline constexpr Field variable_d_from_adc = field("MISC", "VARIABLE_D_SEL");
inline constexpr Field clock_detection = field("MISC", "CLK_DET_EN");
inline constexpr Field internal_clock = field("MISC", "INT_CLK_EN");
inline constexpr Field variable = field("VARIABLE", "VARIABLE");
inline constexpr Field sensor_busy = field("TEMP_ADC_CONTROL", "TEMP_MEAS_BUSY");
inline constexpr Field sensor_enable = field("TEMP_ADC_CONTROL", "EN_TEMP_SENSOR");
inline constexpr Field sensor_continuous = field("TEMP_ADC_CONTROL", "CONTINUOUS_CONV");
inline constexpr Field use_written_temperature = field("TEMP_ADC_CONTROL", "SEL_EXT_TEMP");
inline constexpr Field measured_temperature = field("TEMPERATURE_READ", "TEMPERATURE");
inline constexpr Field written_temperature = field("TEMPERATURE_WRITE", "TEMPERATURE");
inline constexpr Field variable_a = field("ENGINE#_VARIABLE_A", "VARIABLE");
inline constexpr Field master_fader = field("MASTER_FADER#", "MASTER_FADER");

}  // namespace ledemu::lp55231
