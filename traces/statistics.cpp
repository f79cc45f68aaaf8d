#include "traces/statistics.hpp"

#include <algorithm>

#include "emulator/output_meter.hpp"

namespace ledemu {

inline void Statistics::Tally::hold_until(Time time) {
    if (time == since) return;
    area += Wide{(time - since).count()} * value;
    since = time;
    if (value < min || value > max) [[unlikely]] {
        min = std::min(min, value);
        max = std::max(max, value);
    }
}

void Statistics::begin(Time time, std::span<const Value> values) {
    start_ = end_ = time;
    tallies_.clear();
    for (const Value value : values) tallies_.push_back({.since = time, .value = value});
    for (const SignalId signal : selection_) tallies_[signal].selected = true;
}

void Statistics::receive(std::span<const Change> changes) {
    Tally* const tallies = tallies_.data();
    for (const Change& change : changes) {
        Tally& tally = tallies[change.signal];
        if (!tally.selected) continue;
        tally.hold_until(change.time);
        tally.value = change.value;
    }
}

void Statistics::end(Time time) {
    end_ = time;
}

SignalStatistics Statistics::of(SignalId signal) const {
    Tally tally = tallies_[signal];
    tally.hold_until(end_);
    if (duration() == Time()) {
        return {tally.value, tally.value, tally.value, static_cast<double>(tally.value)};
    }
    return {tally.min, tally.max, tally.value, mean_of(tally.area, duration())};
}

}  // namespace ledemu
