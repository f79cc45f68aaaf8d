#pragma once

#include "emulator/chip_info.hpp"

namespace ledemu {

std::span<const ChipInfo* const> all_chips();

/// In any letter case. Null if there is no such chip.
const ChipInfo* find_chip(std::string_view name);

}  // namespace ledemu
