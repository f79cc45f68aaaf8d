#include "traces/statistics.hpp"

#include <algorithm>

namespace ledemu {

inline void Statistics::Tally::hold_until(Time time) {
    if (time == since) return;
    area += Wide{(time - since).count()} * value;
    since = time;
    min = std::min(min, value);
    max = std::max(max, value);
}

void Statistics::begin(Time time, std::span<const Value> values) {
    start_ = end_ = time;
    tallies_.clear();
    for (const Value value : values) tallies_.push_back({.since = time, .value = value});
}

void Statistics::receive(std::span<const Change> changes) {
    // Tallying the other signals too is cheaper than telling them apart.
    for (const Change& change : changes) {
        Tally& tally = tallies_[change.signal];
        tally.hold_until(change.time);
        tally.value = change.value;
    }
}

void Statistics::end(Time time) {
    end_ = time;
    for (Tally& tally : tallies_) tally.hold_until(time);
}

SignalStatistics Statistics::of(SignalId signal) const {
    const Tally& tally = tallies_[signal];
    const std::int64_t length = duration().count();
    if (length == 0)
        return {tally.value, tally.value, tally.value, static_cast<double>(tally.value)};
    // Dividing as integers first keeps the mean of a steady signal exact.
    const Wide whole = tally.area / length;
    const double fraction = static_cast<double>(tally.area % length) / static_cast<double>(length);
    return {tally.min, tally.max, tally.value, static_cast<double>(whole) + fraction};
}

}  // namespace ledemu
