#pragma once

#include "emulator/board.hpp"

namespace ledemu {

/// Converts between board time and the ticks that a lone chip's engines run from now on.
class Timeline {
public:
    /// Engines that stand still are given the nominal clock.
    explicit Timeline(const Board& board) : clock_(board.chip(0).engine_system()->clock()) {
        if (!clock_.runs()) clock_ = Clock(nominal_frequency, board.now());
        first_ = clock_.first_tick_from(board.now());
    }

    /// How many ticks lie before `time`.
    Ticks ticks_before(Time time) const { return clock_.first_tick_from(time) - first_; }

    /// The time of the tick that has so many before it, or `never` if no run gets there.
    Time time_of(Wide ticks) const {
        if (ticks >= ticks_before(longest_run).count()) return never;
        return clock_.time_of(first_ + Ticks(static_cast<std::int64_t>(ticks)));
    }
    Time time_of(Ticks ticks) const { return time_of(Wide{ticks.count()}); }

    Frequency frequency() const { return clock_.frequency(); }

private:
    Clock clock_;
    Ticks first_;
};

}  // namespace ledemu
