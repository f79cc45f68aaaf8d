#pragma once

#include "programs/pattern/search/engine_search.hpp"
#include "programs/pattern/search/plan.hpp"

namespace ledemu::patterns {

/// A plan for many outputs that fade at once, but at few rates, as in a wave that runs along a row
/// of LEDs. Each engine ramps at one rate all the time, and its mapping table says which outputs
/// follow it in each beat. So the engines hand the outputs on to each other. `task` has every lane.
std::optional<Plan> plan_relay(const EngineTask& task, const Frame& frame, int engines);

}  // namespace ledemu::patterns
