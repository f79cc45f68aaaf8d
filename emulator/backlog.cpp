#include "emulator/backlog.hpp"

#include <algorithm>

namespace ledemu {
namespace {

/// A stable sort by time that is quick for a few long runs in order, as chips leave them.
template <typename Entry>
void merge_runs(std::vector<Entry>& entries) {
    const auto earlier = [](const Entry& a, const Entry& b) { return a.time < b.time; };
    std::vector<typename std::vector<Entry>::iterator> bounds{entries.begin()};
    while (bounds.back() != entries.end()) {
        bounds.push_back(std::is_sorted_until(bounds.back(), entries.end(), earlier));
    }
    const std::size_t runs = bounds.size() - 1;
    for (std::size_t merged = 1; merged < runs; merged *= 2) {
        for (std::size_t run = 0; run + merged < runs; run += 2 * merged) {
            std::inplace_merge(bounds[run], bounds[run + merged],
                               bounds[std::min(run + 2 * merged, runs)], earlier);
        }
    }
}

}  // namespace

void Backlog::add(std::span<const Change> changes) {
    values_.insert(values_.end(), changes.begin(), changes.end());
}

void Backlog::add(Time time, SignalId signal, const GatedWave& wave) {
    waves_.push_back({time, signal, wave});
}

void Backlog::sort() {
    if (values_.size() > 1) merge_runs(values_);
    if (waves_.size() > 1) merge_runs(waves_);
}

}  // namespace ledemu
