#pragma once

#include "analysis/cycles.hpp"

namespace ledemu {

/// Of the engines' outcomes, the last in this order is the program's.
enum class Outcome { ends, waits, repeats, deadlock, unknown };

std::string_view name_of(Outcome outcome);

/// What becomes of one engine.
struct EngineResult {
    int index = 0;
    Outcome outcome = Outcome::unknown;

    /// The first tick of its cycle, or the tick on which it ends or begins its last wait.
    Ticks lead_in;

    /// If it repeats: the shortest time after which its own state does, and the channels that it
    /// maps and the values that it changes in that time.
    Ticks period;
    ChannelMask mapped = 0;
    ChannelMask changes = 0;

    /// If it waits or is in deadlock: where, and the triggers that it lacks.
    int address = 0;
    EngineMask waits_for = 0;
};

struct ProgramResult {
    Outcome outcome = Outcome::unknown;

    /// The first tick after which the state of all the engines is one that comes again.
    Ticks lead_in;

    /// In ticks; 0 unless an engine repeats.
    Wide period = 0;

    /// Those that were started.
    std::vector<EngineResult> engines;
};

/// All that is known of engines that could not be followed to their cycles.
ProgramResult unknown_results(const EngineBank& bank);

/// `cycles` are those of `start`, whose engines are about to begin. Throws `Budget::Spent`.
ProgramResult find_results(const EngineRun& start, const Cycles& cycles);

}  // namespace ledemu
