#pragma once

#include "programs/pattern/search/task.hpp"

namespace ledemu::patterns {

/// A stretch in which the light seems to do the same again and again. It only tells the search
/// where to try a loop.
struct Repeat {
    CycleCount first = 0;  ///< When its first and its last run begin.
    CycleCount last = 0;
    double period = 0;
    bool is_chase = false;  ///< Each pass is for other lanes.
    LaneMask lanes = 0;
    int outer_passes = 1;  ///< Of a loop around its loop. Each delays the next by a cycle.

    /// When runs begin, counted from `first`, within the shortest period that it has.
    std::vector<CycleCount> phases;
    double shortest_period = 0;
};

std::vector<Repeat> find_repeats(const EngineTask& task);

}  // namespace ledemu::patterns
