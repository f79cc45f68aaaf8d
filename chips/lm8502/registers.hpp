#pragma once

#include "emulator/registers.hpp"

namespace ledemu::lm8502 {

// clang-format off
inline constexpr auto table = std::to_array<RegisterRow>({
    {0x00, "ENABLE", 0x00, {{{"CHIP_EN", bit(6)}, {"ENGINE1_EXEC", bits(5, 4)},
                             {"ENGINE2_EXEC", bits(3, 2)}}}},
    {0x01, "ENGINE_CNTRL2", 0x00, {{{"ENGINE1_MODE", bits(5, 4)}, {"ENGINE2_MODE", bits(3, 2)}}}},
    {0x02, "GROUP#_FADING", 0x00, {{{"FADE_IN", bits(7, 4)}, {"FADE_OUT", bits(3, 0)}}}, 3},
    {0x06, "D#_CONTROL", 0x00, {{{"GROUP_SELECT", bits(7, 6)}, {"LOG_EN", bit(5)},
                                 {"FULL_SCALE_SEL", bits(4, 3)}, {"LED_BAT_CON", bit(0)}}}, 10},
    {0x10, "HAPTIC_CONTROL", 0x00, {{{"GROUP_SELECT", bits(7, 6)}}}},
    {0x11, "ALS_CONTROL", 0x00, {{{"AVERAGE_TIME", bits(7, 5)}, {"ALS_SEL", bits(4, 3)},
                                  {"EN_EXT_RES", bit(2)}, {"ALS_RES_SEL", bits(1, 0)}}}},
    {0x12, "ZLINE#", 0x00, {{{"ZLINE", 0xFF}}}, 4, 0},
    {0x16, "Z#_TARGET_LIGHT", 0x00, {{{"TARGET_LIGHT", 0xFF}}}, 5, 0},
    {0x1B, "ALS_START_VALUE", 0x00, {{{"ALS_START_VALUE", bits(2, 0)}}}},
    {0x1D, "DBC_CONTROL", 0x00, {{{"PWM_MIN_FREQ", bits(7, 6)}, {"PWM_SEL", bits(5, 3)},
                                  {"ALS_EN", bits(2, 0)}}}},
    {0x21, "HAPTIC_FEEDBACK_CONTROL", 0x00, {{{"HAPT_FREQ_SEL", bits(4, 3)},
                                              {"HAPT_MODE_SEL", bits(2, 0)}}}},
    {0x22, "HAPTIC_PWM_DUTY_CYCLE", 0x00, {{{"PWM_HAPT", 0xFF}}}},
    {0x26, "D#_CURRENT_CONTROL", 0x00, {{{"CURRENT", 0xFF}}}, 10},
    {0x35, "ADAPT_FLASH_CONTROL", 0x00, {{{"FLASH_START", bits(7, 4)}, {"FLASH_MAX", bits(3, 0)}}}},
    {0x36, "MISC", 0x00, {{{"VAR_INPUT_SEL", bit(7)}, {"MASK_ALS_ZONE_INT", bit(6)},
                           {"POWERSAVE_EN", bit(5)}, {"EN_BOOST", bit(3)}, {"FADE_TO_OFF", bit(2)},
                           {"PWM_INPUT_SEL", bit(1)}, {"INT_CLK_EN", bit(0)}}}},
    {0x37, "ENGINE#_PC", 0x00, {{{"PC", bits(5, 0)}}}, 2},
    {0x3A, "STATUS", 0x00, {{{"LED_MEAS_DONE", bit(7), Access::clear_on_read},
                             {"MASK_BUSY", bit(6), Access::read_only},
                             {"ALS_ZONE_CHANGE", bit(5), Access::clear_on_read},
                             {"ENGINE_BUSY", bit(4), Access::read_only},
                             {"CH1_INT", bit(2), Access::clear_on_read},
                             {"CH2_INT", bit(1), Access::clear_on_read}}}},
    {0x3B, "INT_PWM_CONFIG", 0x00, {{{"INT_CONFIG", bit(1)}, {"PWM_CONFIG", bit(0)}}}},
    {0x3C, "VARIABLE", 0x00, {{{"VARIABLE", 0xFF}}}},
    {0x3D, "RESET", 0x00, {{{"RESET", 0xFF, Access::write_only}}}},
    {0x41, "ADC_CONTROL", 0x00, {{{"EN_ADC", bit(7)}, {"EN_ADC_INT", bit(6)},
                                  {"CONTINUOUS_CONV", bit(5)}, {"ADC_CTRL", bits(4, 0)}}}},
    {0x42, "LED_TEST_ADC", 0x00, {{{"LED_TEST_ADC", 0xFF, Access::read_only}}}},
    {0x48, "GROUP_FADER#", 0x00, {{{"GROUP_FADER", 0xFF}}}, 3},
    {0x4C, "ENG#_PROG_START_ADDR", 0x00, {{{"ADDR", bits(5, 0)}}}, 2},
    {0x4F, "PROG_MEM_PAGE_SEL", 0x00, {{{"PAGE_SEL", bits(1, 0)}}}},
    {0x50, "PROG_MEM#", 0x00, {{{"CMD", 0xFF}}}, 32, 0},
    {0x97, "ALS_ZONE_DATA", 0x00, {{{"ALS_ZONE_DATA", bits(2, 0), Access::read_only}}}},
    {0xA0, "TORCH_BRIGHTNESS", 0x50, {{{"IND_CURRENT", bits(7, 6)}, {"TORCH_CURRENT", bits(5, 3)},
                                       {"VM", bit(2)}, {"EN", bits(1, 0)}}}},
    {0xB0, "FLASH_BRIGHTNESS", 0x68, {{{"STR", bit(7)}, {"FLASH_CURRENT", bits(6, 3)},
                                       {"VM", bit(2)}, {"EN", bits(1, 0)}}}},
    {0xC0, "FLASH_DURATION", 0x4F, {{{"CURRENT_LIMIT", bits(6, 5)},
                                     {"FLASH_TIMEOUT", bits(4, 0)}}}},
    {0xD0, "FLAGS", 0x00, {{{"UVLO_FLAG", bit(7), Access::clear_on_read},
                            {"NTC_FLAG", bit(5), Access::clear_on_read},
                            {"TX2_FLAG", bit(4), Access::clear_on_read},
                            {"TX1_FLAG", bit(3), Access::clear_on_read},
                            {"FLASH_LED_FAULT", bit(2), Access::read_only},
                            {"TSD_FLAG", bit(1), Access::clear_on_read},
                            {"FLASH_TIMEOUT_FLAG", bit(0), Access::read_only}}}},
    {0xE0, "CONFIG1", 0x42, {{{"TX1_TORCH", bit(7)}, {"TX2_POLARITY", bit(6)},
                              {"TX2_PIN_CONFIG", bit(5)}, {"NTC_HYST", bit(4)},
                              {"LEDI_NTC", bit(3)}, {"DIS_EXT_STROBE", bit(2)},
                              {"VM_VALUE", bit(1)}, {"DIS_PFM", bit(0)}}}},
    {0xF0, "CONFIG2", 0x00, {{{"UVLO_LEVEL", bits(7, 6)}, {"EN_UVLO", bit(5)},
                              {"EN_NTC_INTERRUPT", bit(4)}, {"UVLO_MODE", bit(3)},
                              {"AET_MODE", bit(2)}, {"NTC_MODE", bit(1)},
                              {"TX2_SHUTDOWN", bit(0)}}}},
});
// clang-format on

consteval Field field(std::string_view register_name, std::string_view field_name) {
    return find_field(table, register_name, field_name);
}

/// Whether a field is other than 0 in any of `count` registers in a row.
inline bool any_is_set(const RegisterFile& registers, Field first, int count) {
    for (int index = 0; index < count; ++index) {
        if (registers.is_set(first[index])) return true;
    }
    return false;
}

inline constexpr int sink_count = 10;

/// Indexed by engine channel, this reaches the haptic generator's group too.
inline constexpr Field group_select = field("D#_CONTROL", "GROUP_SELECT");
static_assert(group_select[sink_count].address == field("HAPTIC_CONTROL", "GROUP_SELECT").address);

inline constexpr Field group_level = field("GROUP_FADER#", "GROUP_FADER");
inline constexpr Field power_save_enable = field("MISC", "POWERSAVE_EN");
inline constexpr Field internal_clock = field("MISC", "INT_CLK_EN");
inline constexpr Field boost_enable = field("MISC", "EN_BOOST");
inline constexpr Field haptic_duty = field("HAPTIC_PWM_DUTY_CYCLE", "PWM_HAPT");
inline constexpr Field adc_result = field("LED_TEST_ADC", "LED_TEST_ADC");
inline constexpr Field int_pin_to_adc = field("INT_PWM_CONFIG", "INT_CONFIG");
inline constexpr Field ntc_on_ledi = field("CONFIG1", "LEDI_NTC");
inline constexpr Field torch_on_tx1 = field("CONFIG1", "TX1_TORCH");

/// EN and VM appear in FLASH_BRIGHTNESS too, and are the same bits there.
inline constexpr Field flash_enable = field("TORCH_BRIGHTNESS", "EN");
inline constexpr Field voltage_mode = field("TORCH_BRIGHTNESS", "VM");

/// The values of EN.
enum class FlashMode { off, indicator, torch, flash };

/// What the PWM/ENVM/TX2 pin is.
enum class PwmPinUse { pwm, envm, tx2 };

inline PwmPinUse pwm_pin_use(const RegisterFile& registers) {
    if (!registers.is_set(field("INT_PWM_CONFIG", "PWM_CONFIG"))) return PwmPinUse::pwm;
    return registers.is_set(field("CONFIG1", "TX2_PIN_CONFIG")) ? PwmPinUse::tx2 : PwmPinUse::envm;
}

}  // namespace ledemu::lm8502
