#pragma once

#include "fuzz/targets.hpp"

namespace ledemu {

/// The readers of programs, and the writers on what those accept.
std::vector<FuzzTarget> program_fuzz_targets();

}  // namespace ledemu
