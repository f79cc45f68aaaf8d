#pragma once

#include "programs/pattern/pattern.hpp"
#include "programs/pattern/search/plan.hpp"
#include "programs/settings.hpp"

namespace ledemu::patterns {

struct SourceText {
    std::string text;

    /// For each line of `text`, the pattern's line that it came from, or 0.
    std::vector<int> pattern_lines;
};

/// Writes the plan as assembler source, in the dialect of TI's tool for the chip.
SourceText write_source(const Plan& plan, const std::optional<RegisterSetting>& setting,
                        const Pattern& pattern, const ChipInfo& chip, Tolerances tolerances);

}  // namespace ledemu::patterns
