#pragma once

#include "fuzz/targets.hpp"

namespace ledemu {

/// The parser of scenarios.
std::vector<FuzzTarget> scenario_fuzz_targets();

}  // namespace ledemu
