#pragma once

#include "fuzz/targets.hpp"

namespace ledemu {

/// The pattern compiler.
std::vector<FuzzTarget> pattern_fuzz_targets();

}  // namespace ledemu
