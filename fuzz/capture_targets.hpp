#pragma once

#include "fuzz/targets.hpp"

namespace ledemu {

/// The readers of bus captures and of traces.
std::vector<FuzzTarget> capture_fuzz_targets();

}  // namespace ledemu
