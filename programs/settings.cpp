#include "programs/settings.hpp"

#include <fmt/format.h>

#include "emulator/names.hpp"
#include "support/error.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace ledemu {

void refuse_name(const ChipInfo& chip, std::string_view kind, std::string_view name,
                 std::span<const std::string_view> known) {
    const std::string suggestion = did_you_mean(name, known);
    throw Error(fmt::format("the {} has no {} {}{}", chip.part_number(), kind, quote(name),
                            suggestion.empty()
                                ? fmt::format("; `ledemu chips {}` lists them", chip.name)
                                : suggestion));
}

Byte parse_register(std::string_view text, const ChipInfo& chip) {
    if (const RegisterInfo* info = chip.registers.find(text)) return info->address;
    if (to_integer(text)) return parse_integer(text, "register address", 0, 0xFF);

    std::vector<std::string_view> known;
    for (const RegisterInfo& info : chip.registers.all()) {
        if (info.exists()) known.emplace_back(info.name);
    }
    refuse_name(chip, "register", text, known);
}

Field parse_field(std::string_view text, const ChipInfo& chip) {
    const std::size_t dot = text.find('.');
    const Byte address = parse_register(text.substr(0, dot), chip);
    if (dot == std::string_view::npos) return {address, 0xFF};

    const std::string_view name = text.substr(dot + 1);
    std::vector<std::string_view> known;
    for (const FieldInfo& field : chip.registers[address].fields) {
        if (same_name(field.name, name)) return {address, field.mask};
        known.push_back(field.name);
    }
    throw Error(fmt::format("register {} has no field {}; it has {}",
                            chip.registers.describe(address), quote(name),
                            known.empty() ? "none" : join(known, ", ")));
}

RegisterSetting parse_register_setting(std::string_view text, const ChipInfo& chip) {
    const auto [name, value] = parse_assignment(text, "REGISTER=VALUE or REGISTER.FIELD=VALUE");
    const Field field = parse_field(name, chip);
    if (!chip.registers[field.address].exists()) refuse_name(chip, "register", name, {});
    const std::string what = "value for " + std::string(name);
    return {field, static_cast<int>(parse_integer(value, what, 0, field.extract(0xFF)))};
}

Assignment parse_assignment(std::string_view text, std::string_view form) {
    const std::size_t equals = text.find('=');
    if (equals == std::string_view::npos) {
        throw Error(fmt::format("expected {}, but found {}", form, quote(text)));
    }
    return {trim(text.substr(0, equals)), trim(text.substr(equals + 1))};
}

}  // namespace ledemu
