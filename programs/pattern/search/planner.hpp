#pragma once

#include <optional>

#include "programs/pattern/pattern.hpp"
#include "programs/pattern/search/plan.hpp"

namespace ledemu::patterns {

/// How hard one attempt tries.
struct Effort {
    int beam_width = 0;
    std::int64_t allowance = 0;  ///< See WorkBudget.
    std::int64_t limit = 0;
    bool keeps_dark = true;  ///< See Corridor.
};

/// What the chip, and the format that the program is for, allow.
struct EngineLimits {
    int words = 0;          ///< For one engine, with its rows.
    bool may_share = true;  ///< Otherwise output N belongs to engine N.
};

struct Attempt {
    std::optional<Plan> plan;  ///< The shortest found that keeps the guarantee.
    std::int64_t work = 0;     ///< In the units of WorkBudget.
};

Attempt plan_program(const Pattern& pattern, const InstructionSet& set, Tolerances tolerances,
                     EngineLimits limits, const Effort& effort);

}  // namespace ledemu::patterns
