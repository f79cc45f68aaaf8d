#pragma once

#include <functional>

#include "programs/pattern/search/task.hpp"

namespace ledemu::patterns {

/// When the code that a search looks for must end.
struct EndWindow {
    CycleCount earliest = endless;
    CycleCount latest = endless;
};

/// A position that the search goes on from. Each kind of move offers it ways to continue.
struct Expansion {
    const EngineTask& task;
    const Position& start;  ///< Of the whole search, whose levels a loop must come back to.
    const Position& from;
    EndWindow window;
    int words_left;

    /// Takes code that continues `from`, and the position after it.
    std::function<void(CodeView, const Position&)> offer;

    /// Offers the code if it keeps within the corridors.
    void try_code(CodeView code) const;

    /// Offers `prefix` and then a loop of `body`, with the most passes that keep within the
    /// corridors, with a few less, and with the `intended` number. Returns the most.
    int try_loop(CodeView prefix, CodeView body, int intended = 0) const;

    /// How long the lane can keep its level, but no longer than the window allows.
    CycleCount horizon(int lane) const {
        return task.corridor(lane).horizon(from.cursors[lane], window.latest);
    }

    /// How long all the lanes can.
    CycleCount horizon() const;

    /// The `map` action that an action for these lanes needs first, or nothing.
    Code mapping_for(LaneMask lanes) const {
        return lanes == from.mapping ? Code() : Code{Action::map(lanes)};
    }
};

/// The positions after each pass of a loop of `body`, for as long as they keep within the corridors
/// and end by `latest`.
std::vector<Position> passes_of(const EngineTask& task, Position position, CodeView body,
                                CycleCount latest);

}  // namespace ledemu::patterns
