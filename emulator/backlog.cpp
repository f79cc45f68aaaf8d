#include "emulator/backlog.hpp"

#include <algorithm>

namespace ledemu {
namespace {

/// Within an instant, changes keep the order in which they were added.
bool is_replayed_before(const Change& a, const Change& b) {
    return a.time != b.time ? a.time < b.time : &a < &b;
}

constexpr auto begins_later = [](std::span<const Change> a, std::span<const Change> b) {
    return is_replayed_before(b.front(), a.front());
};

}  // namespace

void Backlog::add(std::span<const Change> changes) {
    changes_.insert(changes_.end(), changes.begin(), changes.end());
}

// The id is inverted to tell it from a change of value.
Change Backlog::keep_wave(Time time, SignalId signal, const GatedWave& wave) {
    waves_.push_back(wave);
    return {time, ~signal, static_cast<Value>(waves_.size() - 1)};
}

std::vector<Backlog::Run> Backlog::find_runs() const {
    const auto earlier = [](const Change& a, const Change& b) { return a.time < b.time; };
    std::vector<Run> runs;
    for (Run rest = changes_; !rest.empty(); rest = rest.subspan(runs.back().size())) {
        runs.push_back(
            rest.first(std::is_sorted_until(rest.begin(), rest.end(), earlier) - rest.begin()));
    }
    std::make_heap(runs.begin(), runs.end(), begins_later);
    return runs;
}

Backlog::Run Backlog::take_earliest(std::vector<Run>& runs) {
    std::pop_heap(runs.begin(), runs.end(), begins_later);
    const Run run = runs.back();
    std::size_t size = runs.size() == 1 ? run.size() : 1;
    while (size < run.size() && is_replayed_before(run[size], runs.front().front())) ++size;
    if (size == run.size()) {
        runs.pop_back();
    } else {
        runs.back() = run.subspan(size);
        std::push_heap(runs.begin(), runs.end(), begins_later);
    }
    return run.first(size);
}

}  // namespace ledemu
