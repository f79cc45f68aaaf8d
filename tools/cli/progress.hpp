#pragma once

#include <functional>

#include "emulator/time.hpp"

namespace ledemu {

/// Gets from `start` to `end` by calling `run_until`. If standard error is a terminal it does so in
/// pieces, and shows there how far a long run has come.
void run_with_progress(Time start, Time end, const std::function<void(Time)>& run_until);

}  // namespace ledemu
