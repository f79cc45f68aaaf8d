#include "simulation/inputs.hpp"

#include <fmt/format.h>

#include "programs/settings.hpp"
#include "simulation/stimulus.hpp"
#include "support/error.hpp"
#include "support/numbers.hpp"

namespace ledemu {

InputId parse_input(std::string_view name, const ChipInfo& chip) {
    if (const std::optional<InputId> input = chip.find_input(name)) return *input;
    std::vector<std::string_view> known;
    for (const InputInfo& input : chip.inputs) {
        known.insert(known.end(), input.names.begin(), input.names.end());
    }
    refuse_name(chip, "input", name, known);
}

InputSetting parse_input_setting(std::string_view name, std::string_view value,
                                 const ChipInfo& chip) {
    const InputId input = parse_input(name, chip);
    return {input, parse_stimulus(value, chip.inputs[input])};
}

InputSetting parse_input_setting(std::string_view text, const ChipInfo& chip) {
    const auto [name, value] = parse_assignment(text, "NAME=VALUE");
    return parse_input_setting(name, value, chip);
}

std::vector<InputSetting> parse_address(std::string_view text, const ChipInfo& chip) {
    const int count = 1 << chip.address_pins.size();
    const std::int64_t offset = parse_integer(text, "I2C address", 0, 0xFF) - chip.base_address;
    if (offset < 0 || offset >= count) {
        throw Error(fmt::format(
            "the {} cannot have the address {}; it has 0x{:02X}{}", chip.part_number(), quote(text),
            chip.base_address,
            count == 1 ? "" : fmt::format(" to 0x{:02X}", chip.base_address + count - 1)));
    }
    std::vector<InputSetting> pins;
    for (const std::string& pin : chip.address_pins) {
        const auto level = static_cast<double>((offset >> pins.size()) & 1);
        pins.push_back({parse_input(pin, chip), {.value = level}});
    }
    return pins;
}

}  // namespace ledemu
