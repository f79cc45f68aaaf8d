#include "programs/pattern/search/changes.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "programs/pattern/search/player.hpp"

namespace ledemu::patterns {
namespace {

struct Horizons {
    explicit Horizons(const Expansion& expansion) {
        for (int lane = 0; lane < expansion.task.lane_count(); ++lane) {
            of[lane] = expansion.horizon(lane);
            if (of[lane] < of[first]) first = lane;
        }
    }

    /// How long the lanes outside `moving` can wait.
    CycleCount of_others(const Expansion& expansion, LaneMask moving) const {
        CycleCount earliest = expansion.window.latest;
        for_each_bit(expansion.task.all_lanes() & ~moving,
                     [&](int lane) { earliest = std::min(earliest, of[lane]); });
        return earliest;
    }

    std::array<CycleCount, most_lanes> of{};
    int first = 0;  ///< The lane that must change first.
};

/// The levels worth jumping to: the wanted ones, the edges of the corridor, and where it began.
std::set<int> levels_to_set(const Expansion& expansion, int lane, CycleCount time) {
    const Corridor& corridor = expansion.task.corridor(lane);
    const Corridor::Band& now = corridor.band_at(time);
    const Corridor::Band& soon = corridor.band_at(time + expansion.task.slack + 1);
    const Corridor::Band& later = corridor.band_at(time + 2 * expansion.task.slack + 1);
    std::set<int> levels{now.wanted(), now.nearest(soon.wanted())};
    const bool rises = later.wanted() > expansion.from.cursors[lane].level;
    levels.insert(rises ? now.highest : now.lowest);
    levels.insert(now.nearest(later.wanted()));
    if (later.highest - later.lowest < full_level / 8) {
        levels.insert({now.nearest(later.lowest), now.nearest(later.highest)});
    }
    if (const std::optional<int> due = corridor.due_level(expansion.from.cursors[lane])) {
        levels.insert(now.nearest(*due));
    }
    if (expansion.horizon(lane) >= expansion.window.earliest) {
        levels.insert(now.nearest(expansion.start.cursors[lane].level));
    }
    return levels;
}

/// `lane`, and the other lanes that are due soon and could wait longer at that level.
LaneMask lanes_to_set(const Expansion& expansion, const Horizons& horizons, int lane, int level) {
    LaneMask lanes = 1 << lane;
    for (int other = 0; other < expansion.task.lane_count(); ++other) {
        Cursor cursor = expansion.from.cursors[other];
        cursor.level = static_cast<std::int16_t>(level);
        const CycleCount before = horizons.of[other];
        if (before > horizons.of[lane] + 2 * expansion.task.slack) continue;
        if (expansion.task.corridor(other).horizon(cursor, before + 3) > before + 2)
            lanes |= 1 << other;
    }
    return lanes;
}

void offer_set(const Expansion& expansion, LaneMask lanes, int level) {
    // Setting the level that a lane has is of use only as the opening of a loop.
    bool is_of_use = false;
    for_each_bit(lanes, [&](int lane) {
        const Cursor& cursor = expansion.from.cursors[lane];
        is_of_use |= cursor.level != level || cursor.time < cursor.open_until;
    });
    if (!is_of_use) return;
    Code code = expansion.mapping_for(lanes);
    code.push_back(Action::set(level));
    expansion.try_code(code);
}

/// A ramp with as many steps as the corridors allow.
struct LongestRamp {
    LaneMask lanes = 0;
    Action ramp;
    CycleCount end = 0;
};

class RampFinder {
public:
    explicit RampFinder(const Expansion& expansion)
        : expansion_(&expansion), task_(&expansion.task), horizons_(expansion) {}

    std::vector<LongestRamp> find() && {
        const Repertoire& repertoire = *task_->repertoire;
        for (const int direction : {1, -1}) {
            for (const CycleCount step : repertoire.distinct_steps) {
                consider(Action::ramp(direction, repertoire.most_ramp_steps, step));
            }
            for (int size = 2; size <= 16 && repertoire.most_fast_ramp_steps > 0; size *= 2) {
                consider(Action::ramp(direction * size, repertoire.most_fast_ramp_steps, 1));
            }
        }
        std::stable_sort(found_.begin(), found_.end(),
                         [](const LongestRamp& a, const LongestRamp& b) { return a.end > b.end; });
        return std::move(found_);
    }

private:
    void consider(const Action& ramp) {
        const LaneMask mapped = expansion_->from.mapping;
        if (mapped != 0) add(mapped, ramp);
        if (!task_->has_mapping || (mapped != 0 && task_->lane_count() == 1)) return;

        const CycleCount start = expansion_->from.time + 1;
        const int steps = steps_of(horizons_.first, start, ramp, expansion_->window.latest);
        const CycleCount end = start + steps * ramp.step;
        if (end <= horizons_.of[horizons_.first]) return;
        LaneMask lanes = 1 << horizons_.first;
        for (int lane = 0; lane < task_->lane_count(); ++lane) {
            if (lane == horizons_.first || horizons_.of[lane] >= end) continue;
            const int shared = steps_of(lane, start, ramp, end);
            if (start + shared * ramp.step > horizons_.of[lane]) lanes |= 1 << lane;
        }
        if (lanes != mapped) add(lanes, ramp);
    }

    void add(LaneMask lanes, Action ramp) {
        const CycleCount start =
            expansion_->from.time + (lanes == expansion_->from.mapping ? 0 : 1);
        CycleCount end = horizons_.of_others(*expansion_, lanes);
        bool moves = false;
        for_each_bit(lanes, [&](int lane) {
            moves |= expansion_->from.cursors[lane].level != (ramp.amount > 0 ? full_level : 0);
        });
        if (!moves) return;  // That is a hold.
        for_each_bit(lanes, [&](int lane) {
            ramp.count = static_cast<std::int16_t>(steps_of(lane, start, ramp, end));
        });
        if (ramp.count < task_->repertoire->fewest_ramp_steps) return;
        found_.push_back({lanes, ramp, start + ramp.duration()});
    }

    int steps_of(int lane, CycleCount start, Action ramp, CycleCount latest) const {
        if (latest - start < ramp.step) return 0;
        ramp.count =
            static_cast<std::int16_t>(std::min<int>(ramp.count, (latest - start) / ramp.step));
        Cursor cursor = expansion_->from.cursors[lane];
        const Corridor& corridor = task_->corridor(lane);
        return corridor.hold(cursor, start) ? corridor.ramp(cursor, ramp) : 0;
    }

    const Expansion* expansion_;
    const EngineTask* task_;
    Horizons horizons_;
    std::vector<LongestRamp> found_;
};

/// Offers the ramp with each of these numbers of steps less, which must come in falling order.
void offer_shortened(const Expansion& expansion, const LongestRamp& longest,
                     std::span<const int> shortenings) {
    Code code = expansion.mapping_for(longest.lanes);
    Position position = expansion.from;
    play(expansion.task, position, code);
    Action& ramp = code.emplace_back(longest.ramp);
    int taken = 0;
    for (const int fewer : shortenings) {
        ramp.count = static_cast<std::int16_t>(longest.ramp.count - fewer);
        if (ramp.count < expansion.task.repertoire->fewest_ramp_steps) continue;
        const Action more = Action::ramp(ramp.amount, ramp.count - taken, ramp.step);
        if (!play(expansion.task, position, std::span(&more, 1))) return;
        taken = ramp.count;
        expansion.offer(code, position);
    }
}

}  // namespace

void offer_sets(const Expansion& expansion) {
    const Horizons horizons(expansion);
    const Position& from = expansion.from;
    std::set<std::pair<LaneMask, int>> sets;
    bool mapped_lane_served = false;
    for (int lane = 0; lane < expansion.task.lane_count(); ++lane) {
        const bool is_due =
            horizons.of[lane] <= horizons.of[horizons.first] + 2 * expansion.task.slack;
        const bool is_mapped = has_bit(from.mapping, lane);
        const bool must_return = horizons.of[horizons.first] >= expansion.window.earliest &&
                                 from.cursors[lane].level != expansion.start.cursors[lane].level;
        const bool serves_mapped = is_due && is_mapped && !std::exchange(mapped_lane_served, true);
        if (lane != horizons.first && !serves_mapped && !must_return) continue;
        for (const int level : levels_to_set(expansion, lane, from.time + (is_mapped ? 0 : 1))) {
            if (is_mapped) sets.insert({from.mapping, level});
            if (!expansion.task.has_mapping) continue;
            sets.insert(
                {{1 << lane, level}, {lanes_to_set(expansion, horizons, lane, level), level}});
        }
    }
    for (const auto& [lanes, level] : sets) offer_set(expansion, lanes, level);
}

// The ramps that get furthest are offered in many lengths, because the best place to stop depends
// on what follows.
CycleCount offer_ramps(const Expansion& expansion) {
    constexpr std::size_t most_varied = 4;
    constexpr std::size_t most_offered = 12;
    constexpr std::array many{48, 32, 24, 16, 12, 8, 6, 5, 4, 3, 2, 1, 0};
    constexpr std::array few{3, 1, 0};

    const std::vector<LongestRamp> ramps = RampFinder(expansion).find();
    std::array<std::size_t, 2> offered{};  // Without a `map`, and with one.
    for (const LongestRamp& ramp : ramps) {
        const std::size_t rank = offered[ramp.lanes == expansion.from.mapping ? 0 : 1]++;
        if (rank < most_varied) {
            offer_shortened(expansion, ramp, many);
        } else if (rank < most_offered || ramp.end >= expansion.window.earliest) {
            offer_shortened(expansion, ramp, few);
        }
    }
    return ramps.empty() ? expansion.from.time : ramps.front().end;
}

void offer_first_mappings(const Expansion& expansion) {
    const Horizons horizons(expansion);
    LaneMask together = 0;
    for (int lane = 0; lane < expansion.task.lane_count(); ++lane) {
        if (horizons.of[lane] == horizons.of[horizons.first]) together |= 1 << lane;
    }
    for (const LaneMask lanes :
         std::set<LaneMask>{static_cast<LaneMask>(1 << horizons.first), together}) {
        expansion.try_code(Code{Action::map(lanes)});
    }
}

}  // namespace ledemu::patterns
