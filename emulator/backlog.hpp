#pragma once

#include "emulator/signal.hpp"
#include "emulator/wave.hpp"

namespace ledemu {

/// Keeps the changes of chips that run apart, and gives them back in time order. A wave is kept as
/// one entry and not as its edges, which may be countless.
class Backlog {
public:
    struct WaveChange {
        Time time;
        SignalId signal = 0;
        GatedWave wave;
    };

    /// In bytes. More fits, but its owner should empty it soon after that.
    static constexpr std::size_t capacity = std::size_t{512} * 1024;

    bool is_full() const {
        return values_.size() * sizeof(Change) + waves_.size() * sizeof(WaveChange) >= capacity;
    }

    /// Each signal's changes must come in their order.
    void add(std::span<const Change> changes);
    void add(Time time, SignalId signal, const GatedWave& wave);

    void clear() {
        values_.clear();
        waves_.clear();
    }

    /// Calls `visit` with each Change and each WaveChange, the earliest first.
    template <typename Visit>
    void replay(Visit visit) {
        sort();
        auto wave = waves_.cbegin();
        for (const Change& value : values_) {
            while (wave != waves_.cend() && wave->time < value.time) visit(*wave++);
            visit(value);
        }
        while (wave != waves_.cend()) visit(*wave++);
    }

private:
    void sort();

    std::vector<Change> values_;
    std::vector<WaveChange> waves_;
};

}  // namespace ledemu
