#include "programs/linux/variant.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace ledemu {
namespace {

constexpr auto linux_variants = std::to_array<LinuxVariant>({
    {.chips = "lp5521",
     .probe_settings = "ENABLE.LOG_EN=1 CONFIG=0x79",
     .attributes = "engine#_mode engine#_load",
     .pause_after_mode = microseconds(200),
     .pause_after_enable = microseconds(500),
     .idles_in_direct_mode = true},
    {.chips = "lp5562",
     .probe_settings = "ENABLE.LOG_EN=1 CONFIG=0x61 LED_MAP=0",
     .attributes = "engine_mux led_pattern",
     .firmware_limit = 64,
     .pause_after_mode = microseconds(200),
     .pause_after_enable = microseconds(500),
     .idles_in_direct_mode = true,
     .clears_memory_first = true},
    {.chips = "lp5523 lp55231",
     .probe_settings = "MISC=0x7E",
     .attributes = "engine#_mode engine#_load engine#_leds master_fader# master_fader_leds"},
    {.chips = "lp8501", .probe_settings = "CONFIG=0xF9", .clears_memory_first = true},
});

bool lists_word(std::string_view list, std::string_view word) {
    const std::vector<std::string_view> words = split_words(list);
    return std::find(words.begin(), words.end(), word) != words.end();
}

}  // namespace

bool LinuxVariant::drives(std::string_view chip_name) const {
    return lists_word(chips, chip_name);
}

bool LinuxVariant::has_attribute(std::string_view name) const {
    std::string pattern(name);
    std::replace_if(
        pattern.begin(), pattern.end(), [](char c) { return c >= '1' && c <= '3'; }, '#');
    return name == "select_engine" || name == "run_engine" ||
           (name.find('#') == std::string_view::npos && lists_word(attributes, pattern));
}

const LinuxVariant* find_linux_variant(const ChipInfo& chip) {
    for (const LinuxVariant& variant : linux_variants) {
        if (variant.drives(chip.name)) return &variant;
    }
    return nullptr;
}

std::vector<RegisterSetting> linux_probe_settings(const LinuxVariant& variant,
                                                  const ChipInfo& chip) {
    std::vector<RegisterSetting> settings;
    for (const std::string_view text : split_words(variant.probe_settings)) {
        settings.push_back(parse_register_setting(text, chip));
    }
    return settings;
}

Field brightness_field(const ChipInfo& chip, int output) {
    return parse_field(chip.outputs[output] + "_PWM", chip);
}

Field current_field(const ChipInfo& chip, int output) {
    const std::string name = chip.outputs[output] + "_CURRENT";
    return parse_field(chip.registers.find(name) != nullptr ? name : name + "_CONTROL", chip);
}

}  // namespace ledemu
