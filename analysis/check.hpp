#pragma once

#include "analysis/findings.hpp"
#include "programs/loader.hpp"

namespace ledemu {

inline constexpr std::int64_t usual_budget = 100'000'000;

/// What a program does if it is started as `boot` starts it, and then left alone.
struct CheckReport {
    Frequency frequency;  ///< Of the ticks that it counts in.
    ProgramResult result;
    std::string reason;  ///< Why the outcome is unknown, or why no engine gets to run.
    Currents currents;
    std::vector<Finding> findings;
};

/// `budget` is in steps, up to `largest_budget`. The search for the cycles may take so many, and
/// the measuring of the currents as many again.
CheckReport check_program(const ProgramSetup& setup, std::int64_t budget = usual_budget);

}  // namespace ledemu
