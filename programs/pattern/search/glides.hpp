#pragma once

#include "programs/pattern/search/expansion.hpp"

namespace ledemu::patterns {

/// Offers loops of short ramps that follow a straight fade. They give slopes that no step time has,
/// and let one engine move several lanes at different rates. A single ramp gets as far as `reach`.
/// Returns whether the fade is long enough to try.
bool offer_glides(const Expansion& expansion, CycleCount reach);

}  // namespace ledemu::patterns
