#pragma once

#include "tools/device/judge.hpp"

namespace ledemu::device {

/// A scenario that `unplayable_lines` has nothing against.
struct Trial {
    std::string path;
    std::string title;  ///< Its opening comment.
    Scenario scenario;
};

struct TrialResult {
    std::string path;
    std::string title;
    Judge::Counts counts;
    std::vector<Finding> findings;  ///< The first few.
    std::int64_t finding_count = 0;
    std::optional<Finding::Kind> worst;
    std::optional<int> interrupted_by;  ///< A signal.

    bool failed() const { return worst > Finding::Kind::unclear; }
};

/// Resets the scenario's chips, plays it, and judges what they answered. A missing acknowledge or
/// a fault of the adapter ends it, and is among the findings.
TrialResult hold_trial(const Trial& trial, Connection connection, Judge::Options options);

}  // namespace ledemu::device
