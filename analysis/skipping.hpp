#pragma once

#include "emulator/board.hpp"

namespace ledemu {

/// Takes a board that is left alone towards `end`, by skipping whole periods of its program. It
/// stops at or before `end`, and may not move at all if skipping would not be exact or not pay.
/// The board, and the warnings on the way, are just as plain running would have made them.
void skip_towards(Board& board, Time end);

}  // namespace ledemu
