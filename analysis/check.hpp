#pragma once

#include "analysis/findings.hpp"
#include "programs/program.hpp"

namespace ledemu {

inline constexpr std::int64_t smallest_budget = 1000;
inline constexpr std::int64_t usual_budget = 100'000'000;

/// What a program does once it is started and left alone.
struct CheckReport {
    Frequency frequency;  ///< Of the ticks that it counts in.
    ProgramResult result;
    std::string reason;  ///< Why the outcome is unknown, or why no engine gets to run.
    Currents currents;
    std::vector<Finding> findings;
};

/// The board has one chip, which is about to begin the program, and is of no further use.
/// `warnings` must receive the board's warnings, those raised during this call included.
///
/// `budget` is in steps, up to `largest_budget`. The search for the cycles may take so many, and
/// the measuring of the currents as many again.
CheckReport analyse_program(Board& board, const Program& program,
                            const std::vector<Diagnostic>& warnings, std::int64_t budget);

}  // namespace ledemu
