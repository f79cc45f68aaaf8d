#include "programs/pattern/search/corridor.hpp"

#include <cstdlib>

namespace ledemu::patterns {
namespace {

constexpr std::array<int, 2> sign_of_side{1, -1};

CycleCount cycle_of(Time time) {
    return static_cast<CycleCount>(std::clamp<std::int64_t>(time / cycle_time, 0, endless));
}

/// The least whole level that is not below so many halves.
int level_from_halves(int halves) {
    return (halves + 1) >> 1;
}

/// Keeps a level from `time` up to `until`, and moves `band` along. False if it leaves one.
inline bool follow(const Corridor::Band*& band, int level, CycleCount time, CycleCount until,
                   std::int64_t& error) {
    for (; level >= band->lowest && level <= band->highest; time = band++->end) {
        const CycleCount end = std::min(band->end, until);
        error += std::int64_t{std::abs(2 * level - band->wanted_halves)} * (end - time);
        if (end < until) continue;
        if (band->end == until) ++band;
        return true;
    }
    return false;
}

}  // namespace

Corridor::Corridor(const Waveform& levels, const Pattern& pattern, Pass pass, Tolerances tolerances,
                   bool keeps_dark, WorkBudget& budget)
    : value_tolerance_(tolerances.value), budget_(&budget) {
    const std::vector<LevelRange> ranges =
        ranges_within(in_context(levels, pattern, pass, tolerances.time), tolerances.time);
    bands_.reserve(ranges.size());
    for (std::size_t index = 0; index < ranges.size(); ++index) {
        const LevelRange& range = ranges[index];
        const int lowest = level_from_halves(range.lowest) - tolerances.value;
        const int highest =
            keeps_dark && range.highest == 0 ? 0 : range.highest / 2 + tolerances.value;
        add_band(range.time, index + 1 < ranges.size() ? ranges[index + 1].time : never,
                 {0, static_cast<std::int16_t>(std::max(lowest, 0)),
                  static_cast<std::int16_t>(std::min(highest, full_level)),
                  static_cast<std::int16_t>(range.halves)});
    }
    for (int side = 0; side < 2; ++side) {
        add_visits(levels, pattern.once ? longest_run : pattern.length, side, tolerances);
    }
}

// A level lasts whole cycles, so a cycle that several bands touch must satisfy them all.
void Corridor::add_band(Time from, Time until, Band band) {
    const CycleCount first = cycle_of(from);
    if (!bands_.empty() && bands_.back().end > first) {
        Band shared = bands_.back();
        shared.lowest = std::max(shared.lowest, band.lowest);
        shared.highest = std::min(shared.highest, band.highest);
        if (shared.lowest != bands_.back().lowest || shared.highest != bands_.back().highest) {
            const CycleCount start = bands_.size() > 1 ? bands_[bands_.size() - 2].end : 0;
            bands_.back().end = first;
            if (start == first) bands_.pop_back();
            bands_.push_back(shared);
        }
    }
    band.end = cycle_of(until - instant) + 1;
    if (bands_.empty() || band.end > bands_.back().end) bands_.push_back(band);
}

// A step needs a visit if the stretch around it that is at least as high is narrow. Nothing outside
// the pattern's own time is counted on, so the visits are the same in every pass.
void Corridor::add_visits(const Waveform& levels, Time end, int side, Tolerances tolerances) {
    const int sign = sign_of_side[side];
    const auto height = [&](std::size_t index) { return sign * levels[index].halves; };
    const auto start_of = [&](std::size_t index) {
        return index < levels.size() ? levels[index].time : end;
    };

    std::vector<Time> widths(levels.size());
    std::vector<std::size_t> rising;
    for (std::size_t index = 0; index <= levels.size(); ++index) {
        while (!rising.empty() &&
               (index == levels.size() || height(rising.back()) > height(index))) {
            // Steps of one height in one stretch end it together.
            std::size_t first = rising.size() - 1;
            while (first > 0 && height(rising[first - 1]) == height(rising.back())) --first;
            const Time width = start_of(index) - start_of(first > 0 ? rising[first - 1] + 1 : 0);
            for (; rising.size() > first; rising.pop_back()) widths[rising.back()] = width;
        }
        rising.push_back(index);
    }

    // The last word of a period only starts it again.
    const CycleCount last_change = cycle_of(end + tolerances.time) - 2;
    for (std::size_t index = 0; index < levels.size(); ++index) {
        const int least = level_from_halves(height(index)) - tolerances.value;
        const bool any_level_will_do = least <= (sign > 0 ? 0 : -full_level);
        if (widths[index] > tolerances.time * 2 || any_level_will_do) continue;
        const CycleCount from = cycle_of(start_of(index + 1) - tolerances.time);
        const CycleCount until = cycle_of(start_of(index) + tolerances.time) + 1;
        visits_[side].push_back(
            {from, std::max(std::min(until, last_change + 1), from + 1), least});
    }
    visits_[side].emplace_back();
}

Corridor Corridor::narrowed(Cursor& cursor, CycleCount until, CycleCount drift) const {
    Corridor result(value_tolerance_, budget_);
    const Band* own = &bands_[cursor.band];
    const Band* shifted = &band_at(cursor.time + drift);
    for (CycleCount time = cursor.time; time < until; time = result.bands_.back().end) {
        while (own->end <= time) ++own;
        while (shifted->end - drift <= time) ++shifted;
        result.bands_.push_back({std::min(own->end, shifted->end - drift),
                                 std::max(own->lowest, shifted->lowest),
                                 std::min(own->highest, shifted->highest), own->wanted_halves});
    }
    result.bands_.push_back({endless + 1, 0, full_level, own->wanted_halves});
    for (int side = 0; side < 2; ++side) {
        for (const Visit* next = &visits_[side][cursor.visit[side]]; next->from < until; ++next) {
            const CycleCount from = next->from - std::min(drift, 0);
            const CycleCount end =
                std::max({next->until - std::max(drift, 0), from + 1, cursor.time + 1});
            result.visits_[side].push_back({from, end, next->least});
        }
        result.visits_[side].emplace_back();
    }
    budget_->spend(std::ssize(result.bands_));
    cursor.band = 0;
    cursor.visit = {};
    return result;
}

Cursor Corridor::cursor_at(CycleCount time) const {
    Cursor cursor{.time = time,
                  .band = static_cast<std::int32_t>(&band_at(time) - bands_.data()),
                  .level = static_cast<std::int16_t>(band_at(time - 1).wanted())};
    for (int side = 0; side < 2; ++side) {
        const auto is_past = [&](const Visit& visit) {
            return visit.from / 2 + visit.until / 2 < time;
        };
        cursor.visit[side] = static_cast<std::int32_t>(
            std::partition_point(visits_[side].begin(), visits_[side].end(), is_past) -
            visits_[side].begin());
    }
    return cursor;
}

// Visits are made in order, which loses nothing: what serves a later one in time serves those
// before.
bool Corridor::make_visits(Cursor& cursor, CycleCount until) const {
    for (int side = 0; side < 2; ++side) {
        const Visit* next = &visits_[side][cursor.visit[side]];
        for (; next->from < until && sign_of_side[side] * cursor.level >= next->least; ++next) {
            ++cursor.visit[side];
            cursor.open_until = -1;
        }
        if (next->until <= until) return false;
    }
    return true;
}

bool Corridor::hold(Cursor& cursor, CycleCount until) const {
    if (until <= cursor.time) return true;
    const Band* first = &bands_[cursor.band];
    const Band* band = first;
    const bool is_within =
        make_visits(cursor, until) && follow(band, cursor.level, cursor.time, until, cursor.error);
    budget_->spend(band - first + 1);
    cursor.band += static_cast<std::int32_t>(band - first);
    cursor.time = until;
    return is_within;
}

// Most of a search's time is spent here.
int Corridor::ramp(Cursor& cursor, const Action& ramp) const {
    const int room = ramp.amount > 0 ? full_level - cursor.level : cursor.level;
    const int size = std::abs(ramp.amount);
    const int moving_steps = std::min<int>(ramp.count, (room + size - 1) / size);
    const CycleCount first_visit =
        std::min(visits_[0][cursor.visit[0]].from, visits_[1][cursor.visit[1]].from);
    const Band* const first = &bands_[cursor.band];
    const Band* band = first;
    Cursor now = cursor;
    int taken = 0;
    for (; taken < moving_steps; ++taken) {
        Cursor next = now;
        const Band* next_band = band;
        next.level = static_cast<std::int16_t>(std::clamp(now.level + ramp.amount, 0, full_level));
        next.time += ramp.step;
        if (!follow(next_band, next.level, now.time, next.time, next.error)) break;
        if (next.time > first_visit && !make_visits(next, next.time)) break;
        now = next;
        band = next_band;
    }
    budget_->spend((band - first + taken) / 2 + 2);
    cursor = now;
    cursor.band += static_cast<std::int32_t>(band - first);
    if (taken > 0) cursor.open_until = -1;
    if (taken < moving_steps || taken == ramp.count) return taken;

    // At the end of its range the level stays.
    const CycleCount end = cursor.time + (ramp.count - taken) * ramp.step;
    const int more = (horizon(cursor, end) - cursor.time) / ramp.step;
    hold(cursor, cursor.time + more * ramp.step);
    return taken + more;
}

CycleCount Corridor::horizon(const Cursor& cursor, CycleCount limit) const {
    const int level = cursor.level;
    CycleCount time = cursor.time;
    for (const Band* band = &bands_[cursor.band];
         time < limit && level >= band->lowest && level <= band->highest; ++band) {
        budget_->spend(1);
        time = band->end;
    }
    time = std::min(time, limit);
    for (int side = 0; side < 2; ++side) {
        const Visit* next = &visits_[side][cursor.visit[side]];
        while (next->from < time && sign_of_side[side] * level >= next->least) ++next;
        time = std::min(time, next->until - 1);
    }
    return std::max(time, cursor.time);
}

bool Corridor::has_made_all_visits(const Cursor& cursor) const {
    return cursor.visit[0] + 1 == std::ssize(visits_[0]) &&
           cursor.visit[1] + 1 == std::ssize(visits_[1]);
}

std::optional<int> Corridor::due_level(const Cursor& cursor) const {
    for (int side = 0; side < 2; ++side) {
        const int sign = sign_of_side[side];
        int highest = sign * cursor.level;
        for (const Visit* next = &visits_[side][cursor.visit[side]]; next->from <= cursor.time;
             ++next) {
            highest = std::max(highest, next->least);
        }
        if (highest > sign * cursor.level) return sign * (highest + value_tolerance_);
    }
    return std::nullopt;
}

bool Corridor::is_blocked() const {
    return std::any_of(bands_.begin(), bands_.end(),
                       [](const Band& band) { return band.lowest > band.highest; });
}

const Corridor::Band& Corridor::band_at(CycleCount time) const {
    return *std::partition_point(bands_.begin(), bands_.end() - 1,
                                 [&](const Band& band) { return band.end <= time; });
}

}  // namespace ledemu::patterns
