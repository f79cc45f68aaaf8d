#include "traces/pictures/history.hpp"

#include <algorithm>

namespace ledemu {

History::History(Selection signals, std::size_t budget) : signals_(std::move(signals)) {
    constexpr std::size_t fewest_pieces_each = 64;
    std::sort(signals_.begin(), signals_.end());
    signals_.erase(std::unique(signals_.begin(), signals_.end()), signals_.end());
    budget_ = std::max(budget, fewest_pieces_each * signals_.size());
}

void History::begin(Time time, std::span<const Value> values) {
    start_ = time;
    for (const Value value : values) tracks_.push_back({Waveform(time), value});
    instants_.begin(time, values, signals_);
}

void History::receive(std::span<const Change> changes) {
    instants_.receive(changes, [this](const Coalescer::Instant& ended) { close_instant(ended); });
}

void History::end(Time time) {
    end_ = time;
    // A change at the end itself lasts no time, and is left out unless the run lasts none either.
    const Coalescer::Instant last = instants_.open_instant();
    if (Time(last.stamp()) < end_ || end_ == start_) close_instant(last);
    for (const SignalId signal : signals_) hold(tracks_[signal], end_);
}

void History::close_instant(const Coalescer::Instant& ended) {
    const Time now(ended.stamp());
    ended.take_changes([&](SignalId signal, Value value) {
        if (now > start_) hold(tracks_[signal], now);
        tracks_[signal].value = value;
    });
}

void History::hold(Track& track, Time until) {
    const auto size_of = [](const Track& each) { return each.waveform.pieces().size(); };
    pieces_ -= size_of(track);
    track.waveform.hold(track.value, until);
    pieces_ += size_of(track);
    if (pieces_ <= budget_) return;

    Track& largest =
        *std::max_element(tracks_.begin(), tracks_.end(),
                          [&](const Track& a, const Track& b) { return size_of(a) < size_of(b); });
    pieces_ -= size_of(largest);
    largest.waveform.coarsen();
    pieces_ += size_of(largest);
}

}  // namespace ledemu
