#include "programs/pattern/search/loops.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "programs/pattern/search/pass_search.hpp"

namespace ledemu::patterns {
namespace {

/// How far from the start of a run a pass may begin. A slow fade leaves more room than a jump.
CycleCount margin_of(const Repeat& repeat, const EngineTask& task) {
    return 2 * task.slack + 2 + static_cast<CycleCount>(repeat.shortest_period / 64);
}

/// The run of the repeat that begins nearest to `time`, and how long before it.
std::pair<int, CycleCount> nearest_phase(const Repeat& repeat, CycleCount time) {
    std::pair<int, CycleCount> nearest{0, endless};
    for (int phase = 0; phase < std::ssize(repeat.phases); ++phase) {
        const double offset = time - repeat.first - repeat.phases[phase];
        const auto lateness =
            static_cast<CycleCount>(std::remainder(offset, repeat.shortest_period));
        if (std::abs(lateness) < std::abs(nearest.second)) nearest = {phase, lateness};
    }
    return nearest;
}

/// A quick look at whether the period from `time` on is like the one after it.
bool seems_to_repeat(const EngineTask& task, const Repeat& repeat, CycleCount time) {
    constexpr int samples = 16;
    for (int sample = 0; sample < samples; ++sample) {
        const auto now = time + static_cast<CycleCount>(repeat.period * (sample + 0.5) / samples);
        const CycleCount later = now + static_cast<CycleCount>(repeat.period);
        int room_above = 0;
        int room_below = 0;
        for (int lane = 0; lane < task.lane_count(); ++lane) {
            const Corridor::Band& first = task.corridor(lane).band_at(now);
            const Corridor::Band& second = task.corridor(lane).band_at(later);
            room_above += second.highest - first.lowest;
            room_below += first.highest - second.lowest;
            if (!repeat.is_chase && (room_above < 0 || room_below < 0)) return false;
            if (!repeat.is_chase) room_above = room_below = 0;
        }
        if (room_above < 0 || room_below < 0) return false;
    }
    return true;
}

// A chase may light more outputs in each pass, and so not seem to repeat. It is tried all the same
// while work is cheap.
bool is_worth_a_try(const EngineTask& task, const Repeat& repeat, CycleCount time) {
    const bool is_in_a_chase = repeat.is_chase && time >= repeat.first - margin_of(repeat, task);
    return (is_in_a_chase && !task.budget->part_has_spent(1)) ||
           seems_to_repeat(task, repeat, time);
}

/// By phase, the few positions that stand nearest to where a pass begins.
std::map<int, std::vector<const Expansion*>> entries_of(const Repeat& repeat,
                                                        std::span<const Expansion> beam) {
    std::multimap<CycleCount, std::pair<int, const Expansion*>> by_distance;
    for (const Expansion& entry : beam) {
        const CycleCount now = entry.from.time;
        const CycleCount margin = margin_of(repeat, entry.task);
        if (now < repeat.first - repeat.shortest_period - margin) continue;
        if (passes_expected(repeat, entry) < 2) continue;
        const auto [phase, lateness] = nearest_phase(repeat, now);
        if (std::abs(lateness) <= margin)
            by_distance.emplace(std::abs(lateness), std::pair(phase, &entry));
    }
    constexpr std::size_t most_entries = 4;
    std::map<int, std::vector<const Expansion*>> entries;
    for (const auto& [distance, found] : by_distance) {
        const auto [phase, entry] = found;
        if (entries.contains(phase) && entries[phase].size() == most_entries) continue;
        if (is_worth_a_try(entry->task, repeat, entry->from.time)) entries[phase].push_back(entry);
    }
    return entries;
}

/// Returns the most passes that any of the loops makes.
int offer_each(const Repeat& repeat, std::span<const Expansion* const> entries,
               std::span<const Code> passes) {
    int most = 0;
    for (const Expansion* entry : entries) {
        for (const Code& pass : passes) most = std::max(most, offer_loop(repeat, *entry, pass));
    }
    return most;
}

}  // namespace

LoopMaker::LoopMaker(const EngineTask& task) {
    for (Repeat& repeat : find_repeats(task)) sites_.push_back({std::move(repeat)});
}

void LoopMaker::offer_loops(std::span<const Expansion> beam, bool within_chase) {
    for (Site& site : sites_) {
        if (site.repeat.is_chase ? within_chase : is_left_to_a_chase(site.repeat)) continue;
        for (const auto& [phase, entries] : entries_of(site.repeat, beam)) {
            offer_at(site, phase, entries, within_chase);
        }
    }
}

// A table wraps round, so a chase that goes round several times needs no loop around it.
bool LoopMaker::is_left_to_a_chase(const Repeat& repeat) const {
    return std::any_of(sites_.begin(), sites_.end(), [&](const Site& site) {
        const Repeat& chase = site.repeat;
        return chase.is_chase && site.successes > 0 && chase.period < repeat.period &&
               chase.first <= repeat.first + chase.period &&
               chase.last >= repeat.last - chase.period &&
               chase.last - chase.first < chase.period * most_passes;
    });
}

void LoopMaker::offer_at(Site& site, int phase, std::span<const Expansion* const> entries,
                         bool within_chase) {
    constexpr int most_searches = 6;
    constexpr int most_successes = 2;
    const Repeat& repeat = site.repeat;
    const Expansion& nearest = *entries.front();
    const CycleCount now = nearest.from.time;
    const bool is_new_phase = !site.passes_by_phase.contains(phase);
    std::vector<Code>& known = site.passes_by_phase[phase];
    if (offer_each(repeat, entries, known) >= passes_expected(repeat, nearest)) return;

    const auto searches_here = std::count_if(
        site.searched_from.begin(), site.searched_from.end(),
        [&](CycleCount time) { return std::abs(time - now) <= margin_of(repeat, nearest.task); });
    if (searches_here >= 2 || site.successes == most_successes ||
        std::ssize(site.searched_from) == most_searches) {
        return;
    }
    site.searched_from.push_back(now);

    // The first pass of a chase often lacks something, such as a lane to fade out. The second is a
    // better model, and its start is the same however the search came there.
    Position second = nearest.from;
    const bool uses_second =
        repeat.is_chase && is_new_phase && passes_expected(repeat, nearest) > 2;
    if (uses_second) {
        second.time =
            now - nearest_phase(repeat, now).second + static_cast<CycleCount>(repeat.period) - 1;
        for (int lane = 0; lane < nearest.task.lane_count(); ++lane) {
            second.cursors[lane] = nearest.task.corridor(lane).cursor_at(second.time);
        }
    } else if (repeat.is_chase && !known.empty() && searches_here > 0) {
        return;
    }
    const PassesFound found =
        search_passes(repeat, {nearest.task, second, second, nearest.window, nearest.words_left},
                      *this, within_chase);
    offer_each(repeat, entries, found.passes);
    known.insert(known.end(), found.passes.begin(), found.passes.end());
    if (found.get_to_the_end) ++site.successes;
}

}  // namespace ledemu::patterns
