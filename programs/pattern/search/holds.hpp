#pragma once

#include "programs/pattern/search/expansion.hpp"

namespace ledemu::patterns {

/// A wait inside `loops` nested loops that lasts as near to `aim` as it can, and at most `room`;
/// or nothing. A `direction` of 1 or -1 says that the level is at that end of its range, where a
/// ramp is a wait too, and a much longer one.
Code hold_code(const Repertoire& repertoire, CycleCount aim, CycleCount room, int loops,
               int direction = 0);

/// Offers ways to change nothing until shortly before something must change.
void offer_holds(const Expansion& expansion);

}  // namespace ledemu::patterns
