#pragma once

#include "emulator/board.hpp"

namespace ledemu {

/// `0x40 (CHIP_EN=1)`: a register's value, with those of its fields that have a bit in `mask`.
std::string describe_value(const RegisterInfo& info, Byte value, Byte mask = 0xFF);

/// A line of `--list`, without its line end, for an access that happens now.
std::string describe_access(const BusAccess& access, const Board& board);

}  // namespace ledemu
