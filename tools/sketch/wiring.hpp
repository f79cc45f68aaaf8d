#pragma once

#include <span>
#include <string>

#include "emulator/board.hpp"

/// The lines that tell a compiled sketch what is around it; library/arduino/journal.hpp has their
/// form.
namespace ledemu::sketch {

/// The board's chips, and the `NAME=VALUE` of the inputs that were set on it.
std::string describe_board(const Board& board, std::span<const std::string> inputs);

/// Reads `NUMBER=PIN` or `NUMBER=CHIP.PIN`. A bare pin is that of every chip that has one. Throws
/// an Error that lists the pins if there is no such.
std::string describe_wire(const Board& board, std::string_view text);

}  // namespace ledemu::sketch
