#include "traces/trace_window.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ledemu {

TraceWindow::TraceWindow(TraceReader& reader, std::span<const std::string> names, Time reach)
    : reader_(reader),
      reach_(reach),
      start_(reader.next_time()),
      track_of_(reader.names().size()),
      histories_(names.size()) {
    for (std::size_t track = 0; track < names.size(); ++track) {
        if (const auto signal = reader.find(names[track])) track_of_[*signal] = track;
    }
}

Time TraceWindow::next_instant() const {
    return passed_ < changes_.size() ? changes_[passed_].time : reader_.next_time();
}

Time TraceWindow::next_moment() const {
    return std::min(next_instant(), passed_ > 0 ? later_by_reach(changes_.front().time) : never);
}

void TraceWindow::move_to(Time now, std::vector<std::size_t>& touched) {
    while (reader_.next_time() <= later_by_reach(now)) read_instant();
    for (; passed_ < changes_.size() && changes_[passed_].time <= now; ++passed_) {
        ++histories_[changes_[passed_].track].begun;
        touched.push_back(changes_[passed_].track);
    }
    for (; passed_ > 0 && changes_.front().time <= now - reach_; --passed_) {
        const TrackChange change = changes_.front();
        changes_.pop_front();
        touched.push_back(change.track);
        if (change.time == start_) continue;  // A first value has replaced none.
        histories_[change.track].held.pop_front();
        --histories_[change.track].begun;
    }
}

void TraceWindow::read_to_end() {
    while (reader_.next_time() != never) reader_.advance();
}

/// Stays before `never`, however large the reach.
Time TraceWindow::later_by_reach(Time time) const {
    return time + std::min(reach_, never - instant - time);
}

void TraceWindow::read_instant() {
    reader_.advance();
    for (const std::size_t signal : reader_.assigned()) {
        const std::optional<std::size_t> track = track_of_[signal];
        if (!track) continue;
        std::deque<Held>& held = histories_[*track].held;
        if (!held.empty() && held.back().value == reader_.value(signal)) continue;
        held.push_back({reader_.value(signal), reader_.line()});
        changes_.push_back({reader_.time(), *track});
    }
    if (changes_.size() <= most_changes) return;
    throw Error({file(), reader_.line()},
                fmt::format("more than {} changes lie within the time tolerance; give a smaller "
                            "one, or fewer signals",
                            most_changes));
}

}  // namespace ledemu
