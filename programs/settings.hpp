#pragma once

#include "emulator/chip_info.hpp"

/// A chip's registers, and values for them, as users write them. Each function throws
/// an Error without a location, which `Error::at` can add.
namespace ledemu {

/// A register's name, or any address, used or not.
Byte parse_register(std::string_view text, const ChipInfo& chip);

/// `REGISTER` for all eight bits, or `REGISTER.FIELD`.
Field parse_field(std::string_view text, const ChipInfo& chip);

struct RegisterSetting {
    Field field;
    int value = 0;
};

/// `REGISTER=VALUE` or `REGISTER.FIELD=VALUE`, for a register that the chip has.
RegisterSetting parse_register_setting(std::string_view text, const ChipInfo& chip);

/// Says that the chip has no `kind` of that name, and suggests the nearest of `known`.
[[noreturn]] void refuse_name(const ChipInfo& chip, std::string_view kind, std::string_view name,
                              std::span<const std::string_view> known);

struct Assignment {
    std::string_view name;
    std::string_view value;
};

/// Splits at the first `=`. `form` shows in the message what was expected: "NAME=VALUE".
Assignment parse_assignment(std::string_view text, std::string_view form);

}  // namespace ledemu
