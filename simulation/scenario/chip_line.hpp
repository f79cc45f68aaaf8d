#pragma once

#include "simulation/scenario/scenario_files.hpp"

namespace ledemu {

/// Reads what follows `chip` on a line, and puts that chip on `board` if there is room for its name
/// and its address.
ChipPlacement parse_chip_line(WordReader& words, Board& board, ScenarioFiles& files);

}  // namespace ledemu
