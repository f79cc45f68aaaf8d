#pragma once

#include "programs/pattern/pattern.hpp"
#include "programs/pattern/search/plan.hpp"

namespace ledemu::patterns {

/// What a reader is told about one action. Times and levels are those of its first execution.
struct Annotation {
    std::vector<int> lines;  ///< The pattern's lines that it serves, in the order of time.
    std::string note;        ///< Such as `to 128 at 0.5 s`; empty unless it takes time.
};

/// One for each action of `part`. `reach` is the time tolerance.
std::vector<Annotation> annotate(const EnginePlan& part, const Plan& plan, const Pattern& pattern,
                                 Time reach);

/// `1.25 s`, to a millisecond.
std::string clock_text(CycleCount time);

}  // namespace ledemu::patterns
