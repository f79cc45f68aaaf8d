#pragma once

#include "emulator/registers.hpp"

namespace ledemu::lp5520 {

// clang-format off
inline constexpr auto table = std::to_array<RegisterRow>({
    {0x00, "RGB_CONTROL", 0x10, {{{"SEQ_MODE", bits(7, 6)}, {"EN_FADE", bit(5)},
                                  {"PWM_FAST", bit(4)}, {"RGB_AUTO", bit(3)}, {"EN_B", bit(2)},
                                  {"EN_G", bit(1)}, {"EN_R", bit(0)}}}},
    {0x01, "CURRENT_CONTROL_R", 0x55, {{{"CC_R", 0xFF}}}},
    {0x02, "CURRENT_CONTROL_G", 0x55, {{{"CC_G", 0xFF}}}},
    {0x03, "CURRENT_CONTROL_B", 0x55, {{{"CC_B", 0xFF}}}},
    {0x04, "PWM_BRIGHTNESS", 0x00, {{{"BRC_OFF", bit(3)}, {"BRI", bits(2, 0)}}}},
    {0x05, "BOOST_OUTPUT", 0x00, {{{"VPROG", bits(4, 0)}}}},
    {0x06, "CONTROL", 0x04, {{{"ADC_CH", bit(5)}, {"COMP_SEL", bit(4)}, {"EN_AUTOLOAD", bit(3)},
                              {"VOUT_AUTO", bit(2)}, {"EN_BOOST", bit(1)}, {"NSTBY", bit(0)}}}},
    {0x08, "ADC_HI_BYTE", 0x00, {{{"ADC", bits(3, 0), Access::read_only}}}},
    {0x09, "ADC_LOW_BYTE", 0x00, {{{"ADC", 0xFF, Access::read_only}}}},
    {0x0A, "R_CORRECTION", 0x80, {{{"CORR_R", 0xFF}}}},
    {0x0B, "G_CORRECTION", 0x80, {{{"CORR_G", 0xFF}}}},
    {0x0C, "B_CORRECTION", 0x80, {{{"CORR_B", 0xFF}}}},
    {0x0D, "EEPROM_CONTROL", 0x80, {{{"EE_READY", bit(7), Access::read_only}, {"EE_ERASE", bit(6)},
                                     {"EE_PROG", bit(5)}, {"EE_READ", bit(4)},
                                     {"EE_PAGE", bits(1, 0)}}}},
    {0x40, "SRAM#", 0x00, {{{"DATA", 0xFF}}}, 32, 0},
});
// clang-format on

consteval Field field(std::string_view register_name, std::string_view field_name) {
    return find_field(table, register_name, field_name);
}

/// Outputs are numbered in this order everywhere: in the registers, the EEPROM and the pins.
inline constexpr auto colour_names = std::to_array<std::string_view>({"R", "G", "B"});
inline constexpr int colours = colour_names.size();
inline constexpr int red = 0;

template <typename Item>
using ByColour = std::array<Item, colours>;

inline constexpr ByColour<Field> output_enable{
    field("RGB_CONTROL", "EN_R"), field("RGB_CONTROL", "EN_G"), field("RGB_CONTROL", "EN_B")};
inline constexpr Field current_control = field("CURRENT_CONTROL_R", "CC_R");
inline constexpr Field correction = field("R_CORRECTION", "CORR_R");

inline constexpr Field seq_mode = field("RGB_CONTROL", "SEQ_MODE");
inline constexpr Field rgb_auto = field("RGB_CONTROL", "RGB_AUTO");
inline constexpr Field brc_off = field("PWM_BRIGHTNESS", "BRC_OFF");
inline constexpr Field bri = field("PWM_BRIGHTNESS", "BRI");
inline constexpr Field vprog = field("BOOST_OUTPUT", "VPROG");
inline constexpr Field vout_auto = field("CONTROL", "VOUT_AUTO");
inline constexpr Field en_boost = field("CONTROL", "EN_BOOST");
inline constexpr Field nstby = field("CONTROL", "NSTBY");

}  // namespace ledemu::lp5520
