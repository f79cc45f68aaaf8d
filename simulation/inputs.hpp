#pragma once

#include "emulator/chip_info.hpp"

/// A chip's inputs, and values for them, as users write them. Each function throws an Error without
/// a location, which `Error::at` can add.
namespace ledemu {

InputId parse_input(std::string_view name, const ChipInfo& chip);

struct InputSetting {
    InputId input = 0;
    Stimulus stimulus;
};

/// The value is as `parse_stimulus` takes it.
InputSetting parse_input_setting(std::string_view name, std::string_view value,
                                 const ChipInfo& chip);

/// `NAME=VALUE`.
InputSetting parse_input_setting(std::string_view text, const ChipInfo& chip);

/// The levels of the address pins that give the chip that I2C address.
std::vector<InputSetting> parse_address(std::string_view text, const ChipInfo& chip);

}  // namespace ledemu
