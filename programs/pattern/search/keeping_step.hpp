#pragma once

#include "programs/pattern/search/engine_search.hpp"
#include "programs/pattern/search/plan.hpp"

namespace ledemu::patterns {

struct SearchedEngine {
    EngineTask task;
    EngineOptions options;
};

/// Chooses code for each engine so that they all start again together, by taking equally long or
/// by waiting for a trigger, whichever needs fewer words.
std::optional<Plan> keep_step(std::span<const SearchedEngine* const> engines, const Frame& frame);

}  // namespace ledemu::patterns
