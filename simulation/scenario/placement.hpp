#pragma once

#include "simulation/scenario/script_files.hpp"

namespace ledemu {

/// Throws an Error that lists the chips if there is none of that name.
const ChipInfo& chip_named(std::string_view name);

/// Reads what follows `chip` on a line, and puts that chip on `board` if there is room for its name
/// and its address.
ChipPlacement parse_placement(Words& words, Board& board, ScriptFiles& files);

std::optional<int> find_placed_chip(const Board& board, std::string_view name);

/// The same, but throws an Error if there is none.
int placed_chip_named(const Board& board, std::string_view name);

/// If `name` is `CHIP.INPUT`, takes the chip's name off it and returns that chip.
std::optional<int> take_chip_of_input(const Board& board, std::string_view& name);

/// Sets `CHIP.INPUT`, or a bare input on every chip that has it. An Error leaves all as it was. The
/// board must have a chip.
void set_input_by_name(Board& board, std::string_view name, std::string_view value);

/// Powers that chip now.
void place_chip(Board& board, const ChipPlacement& chip);

/// A board at time 0 with those chips.
std::unique_ptr<Board> build_board(std::span<const ChipPlacement> chips, Stepping stepping,
                                   Diagnostics::Handler on_warning = {});

}  // namespace ledemu
