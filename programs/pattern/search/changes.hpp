#pragma once

#include "programs/pattern/search/expansion.hpp"

/// The moves of one word that change levels, each with the `map` that it needs. They serve the lane
/// that must change first, and any others that gain by joining it.
namespace ledemu::patterns {

void offer_sets(const Expansion& expansion);

/// Returns the latest time that one of the ramps reaches.
CycleCount offer_ramps(const Expansion& expansion);

/// While nothing is mapped, offers a `map` by itself.
void offer_first_mappings(const Expansion& expansion);

}  // namespace ledemu::patterns
