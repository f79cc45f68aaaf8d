#pragma once

#include <map>

#include "programs/pattern/search/task.hpp"

namespace ledemu::patterns {

/// What a whole program must meet.
struct Frame {
    bool once = false;
    CycleCount length = 0;  ///< The nearest to the pattern's.
    CycleCount shortest_period = 0;
    CycleCount longest_period = 0;
    int engine_words = 0;  ///< What one engine may have, with its rows.
    bool wraps = false;    ///< An engine whose words are all used needs none to start again.
};

/// Code for one engine, without the words that end it or start it again.
struct EngineCode {
    Code code;
    int words = 0;  ///< With its rows.
    CycleCount end = 0;
    std::int64_t error = 0;
};

/// The shortest code that was found for an engine, in the variants that keeping step may need.
struct EngineOptions {
    std::map<CycleCount, EngineCode> by_period;

    /// Code that stops after its last change, and so needs an `end` or a trigger after it.
    std::vector<EngineCode> resting;

    /// A bound for any way to finish it.
    std::optional<int> fewest_words() const;
};

/// With `must_keep_step`, it goes on until it has code for most periods.
EngineOptions search_engine(const EngineTask& task, const Frame& frame, int most_words,
                            bool must_keep_step);

}  // namespace ledemu::patterns
