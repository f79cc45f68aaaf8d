#pragma once

#include "programs/pattern/search/expansion.hpp"
#include "programs/pattern/search/repeats.hpp"

namespace ledemu::patterns {

class LoopMaker;

/// How many passes a loop from there should make.
int passes_expected(const Repeat& repeat, const Expansion& entry);

/// Offers a loop or a chase of that pass, and returns how many passes it makes.
int offer_loop(const Repeat& repeat, const Expansion& entry, CodeView pass);

struct PassesFound {
    std::vector<Code> passes;
    bool get_to_the_end = false;  ///< Or to the last pass but one.
};

/// Looks for the code of one pass of a loop that begins at `entry`. It takes a search of its own,
/// which calls on `loops` for loops within the pass.
PassesFound search_passes(const Repeat& repeat, const Expansion& entry, LoopMaker& loops,
                          bool within_chase);

}  // namespace ledemu::patterns
