#pragma once

#include "tools/analysis/activity.hpp"

namespace ledemu {

/// The words that the engines of `bank`, which are about to begin, could execute whatever triggers
/// come and whatever their variables hold.
AddressSet reachable_words(const EngineBank& bank);

}  // namespace ledemu
