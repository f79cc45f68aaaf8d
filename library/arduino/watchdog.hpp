#pragma once

#include "library/arduino/journaled_board.hpp"

namespace ledemu::arduino {

/// From now on, a sketch that crashes sends its journal before it dies, and one that spins is
/// ended.
void start_watchdog(JournaledBoard& board);

}  // namespace ledemu::arduino
