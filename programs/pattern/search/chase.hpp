#pragma once

#include "programs/pattern/search/task.hpp"

namespace ledemu::patterns {

/// A loop that steps through a mapping table.
struct Chase {
    Code code;  ///< It ends with the loop.
    int passes = 0;
};

/// Turns `pass` into a loop that does the same to other lanes every `period` from `entry` on, for
/// as long as that is what they want. The table takes a cycle to set up, which `entry` must be
/// after. The caller has yet to check the timing.
std::optional<Chase> make_chase(const EngineTask& task, const Position& entry, CodeView pass,
                                double period, CycleCount latest);

}  // namespace ledemu::patterns
