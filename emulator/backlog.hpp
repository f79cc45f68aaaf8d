#pragma once

#include "emulator/signal.hpp"
#include "emulator/wave.hpp"

namespace ledemu {

/// Keeps the changes of chips that run apart, and gives them back in time order.
class Backlog {
public:
    /// In bytes. More fits, but its owner should empty it soon after that.
    static constexpr std::size_t capacity = std::size_t{512} * 1024;

    bool is_full() const {
        return changes_.size() * sizeof(Change) + waves_.size() * sizeof(GatedWave) >= capacity;
    }

    /// Each signal's changes must come in their order.
    void add(std::span<const Change> changes);

    /// A wave is kept whole and not as its edges, which may be countless. Returns a change that
    /// stands for it, to be added among the others.
    Change keep_wave(Time time, SignalId signal, const GatedWave& wave);

    void clear() {
        changes_.clear();
        waves_.clear();
    }

    /// Calls `on_value(change)` and `on_wave(time, signal, wave)`, for the earliest first.
    template <typename OnValue, typename OnWave>
    void replay(OnValue on_value, OnWave on_wave) const {
        for (std::vector<Run> runs = find_runs(); !runs.empty();) {
            for (const Change& change : take_earliest(runs)) {
                if (change.signal >= 0) {
                    on_value(change);
                } else {
                    on_wave(change.time, ~change.signal, waves_[change.value]);
                }
            }
        }
    }

private:
    /// Changes that lie in time order, as one chip leaves them in one turn.
    using Run = std::span<const Change>;

    /// Returns a heap, with the run that begins first on top.
    std::vector<Run> find_runs() const;

    /// Takes from the top run all that comes before the other runs.
    static Run take_earliest(std::vector<Run>& runs);

    std::vector<Change> changes_;
    std::vector<GatedWave> waves_;
};

}  // namespace ledemu
