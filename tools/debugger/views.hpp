#pragma once

#include "emulator/board.hpp"
#include "simulation/known_programs.hpp"

/// What the debugger shows of a board. Looking changes nothing: no status bit clears. Each view is
/// whole lines, and throws an Error without a location if there is nothing to show.
namespace ledemu {

/// The registers that match a glob by their own or a field's name, or one by its address, with
/// their fields. An empty pattern stands for all but the window onto program memory.
std::string view_registers(const Chip& chip, std::string_view pattern);

/// The signals that match a glob, by their full or their local names.
std::string view_signals(Board& board, std::string_view pattern);

/// What each engine of a chip is doing.
std::string view_engines(Board& board, int chip);

/// A chip's program memory, with a mark where each engine is.
std::string view_listing(const Board& board, int chip, const KnownPrograms& programs);

}  // namespace ledemu
