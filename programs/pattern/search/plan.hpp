#pragma once

#include <utility>

#include "programs/pattern/search/code.hpp"

namespace ledemu::patterns {

/// One engine's part of a program. Here the masks of the actions are of outputs.
struct EnginePlan {
    /// What follows the code.
    enum class Ending {
        end,
        restart,
        wrap,    ///< Nothing: the code fills the engine's memory.
        lead,    ///< It triggers the engines that follow, and restarts.
        follow,  ///< It waits for that trigger, and restarts.
    };

    int engine = 0;  ///< From 0.
    ChannelMask outputs = 0;
    Code code;
    Ending ending = Ending::restart;
    int words = 0;  ///< With its rows and its ending.
};

/// A program before it is written down.
struct Plan {
    std::vector<EnginePlan> engines;
    CycleCount period = 0;  ///< 0 if it plays once.
    std::int64_t error = 0;

    int words() const {
        int total = 0;
        for (const EnginePlan& engine : engines) total += engine.words;
        return total;
    }

    bool is_better_than(const Plan& other) const {
        return std::pair(words(), error) < std::pair(other.words(), other.error);
    }
};

}  // namespace ledemu::patterns
