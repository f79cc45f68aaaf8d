#pragma once

#include "analysis/check.hpp"
#include "simulation/plan.hpp"

namespace ledemu {

/// Starts the program in a simulation of its own, and analyses it as `analyse_program` does.
CheckReport check_program(const ProgramSetup& setup, std::int64_t budget = usual_budget);

}  // namespace ledemu
