#pragma once

#include "emulator/engine/engine_state.hpp"
#include "programs/pattern/search/corridor.hpp"
#include "programs/pattern/search/runs.hpp"

namespace ledemu::patterns {

/// A waveform and the outputs that want it.
struct Lane {
    ChannelMask outputs = 0;
    std::span<const Run> runs;
    Corridor first_pass;
    std::optional<Corridor> later_passes;  ///< If the pattern repeats.

    const Corridor& corridor(Pass pass) const {
        return pass == Pass::first ? first_pass : *later_passes;
    }
};

/// What one engine is to play, and the means that its search has.
struct EngineTask {
    std::vector<const Lane*> lanes;
    bool has_mapping = false;  ///< Otherwise every action is for all the lanes.
    CycleCount slack = 0;      ///< The time tolerance.
    int beam_width = 0;
    const Repertoire* repertoire = nullptr;
    WorkBudget* budget = nullptr;

    int lane_count() const { return static_cast<int>(lanes.size()); }
    LaneMask all_lanes() const { return (1 << lane_count()) - 1; }
    const Corridor& corridor(int lane) const { return lanes[lane]->first_pass; }

    ChannelMask outputs_of(LaneMask mask) const {
        ChannelMask outputs = 0;
        for_each_bit(mask, [&](int lane) { outputs |= lanes[lane]->outputs; });
        return outputs;
    }

    /// Only a single output can be mapped without a row in memory.
    bool needs_row(LaneMask mask) const { return std::popcount(outputs_of(mask)) > 1; }
};

/// Where an engine stands after some code. The cursors are all at `time`.
struct Position {
    CycleCount time = 0;
    LaneMask mapping = 0;  ///< 0 if it is not known.
    std::array<Cursor, most_lanes> cursors;

    static Position at_start(const EngineTask& task) {
        return {.mapping = task.has_mapping ? LaneMask{0} : task.all_lanes()};
    }
};

}  // namespace ledemu::patterns
