#include "programs/pattern/waveform.hpp"

#include <algorithm>

namespace ledemu::patterns {
namespace {

/// The greatest value in a window that steps enter and leave in order.
class WindowMaximum {
public:
    void enter(std::size_t index, int value) {
        while (entries_.size() > first_ && entries_.back().value <= value) entries_.pop_back();
        entries_.push_back({index, value});
    }

    int from(std::size_t oldest) {
        while (entries_[first_].index < oldest) ++first_;
        return entries_[first_].value;
    }

private:
    struct Entry {
        std::size_t index;
        int value;
    };

    std::vector<Entry> entries_;  ///< From `first_` on, the values fall.
    std::size_t first_ = 0;
};

}  // namespace

void append_step(Waveform& waveform, Time time, int halves) {
    if (!waveform.empty() && waveform.back().time == time) waveform.pop_back();
    if (waveform.empty() || waveform.back().halves != halves) waveform.push_back({time, halves});
}

std::size_t step_at(const Waveform& waveform, Time time) {
    const auto later = std::partition_point(waveform.begin() + 1, waveform.end(),
                                            [&](const LevelStep& s) { return s.time <= time; });
    return later - waveform.begin() - 1;
}

void append_part(Waveform& waveform, Time start, const Waveform& source, Time from, Time until) {
    if (from >= until) return;
    std::size_t index = step_at(source, from);
    append_step(waveform, start, source[index].halves);
    for (++index; index < source.size() && source[index].time < until; ++index) {
        append_step(waveform, start + (source[index].time - from), source[index].halves);
    }
}

std::vector<LevelRange> ranges_within(const Waveform& waveform, Time reach) {
    const auto when_reached = [&](std::size_t index, Time shift) {
        return index < waveform.size() ? waveform[index].time + shift : never;
    };
    std::vector<LevelRange> ranges;
    ranges.reserve(3 * waveform.size());
    WindowMaximum highest;
    WindowMaximum negated_lowest;
    std::size_t oldest = 0;
    std::size_t present = 0;
    std::size_t entered = 0;
    for (Time time; time != never;) {
        for (; entered == 0 || when_reached(entered, -reach) <= time; ++entered) {
            highest.enter(entered, waveform[entered].halves);
            negated_lowest.enter(entered, -waveform[entered].halves);
        }
        while (when_reached(present + 1, Time()) <= time) ++present;
        while (when_reached(oldest + 1, reach) <= time) ++oldest;
        ranges.push_back(
            {time, -negated_lowest.from(oldest), highest.from(oldest), waveform[present].halves});
        time = std::min({when_reached(entered, -reach), when_reached(present + 1, Time()),
                         when_reached(oldest + 1, reach)});
    }
    return ranges;
}

}  // namespace ledemu::patterns
