#pragma once

#include "programs/pattern/search/code.hpp"
#include "programs/pattern/waveform.hpp"

namespace ledemu::patterns {

/// A jump, or a stretch in which a level keeps moving one way.
struct Run {
    Time start;  ///< Of its first change.
    Time end;    ///< Of its last.
    int from_halves = 0;
    int first_halves = 0;  ///< After its first change.
    int to_halves = 0;

    bool rises() const { return to_halves > from_halves; }
    bool operator==(const Run&) const = default;
};

/// The outline of a waveform. It guides the search, and no guarantee rests on it.
std::vector<Run> runs_of(const Waveform& levels);

}  // namespace ledemu::patterns
