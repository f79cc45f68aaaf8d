#include "programs/pattern/search/beam_search.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "programs/pattern/search/changes.hpp"
#include "programs/pattern/search/glides.hpp"
#include "programs/pattern/search/holds.hpp"
#include "programs/pattern/search/loops.hpp"
#include "programs/pattern/search/player.hpp"

namespace ledemu::patterns {
namespace {

/// The work of weighing one candidate, beside that of following the corridors.
constexpr int candidate_cost = 24;

/// A cycle by which a loop's period is off counts as much as one of a full jump that comes late.
constexpr std::int64_t error_of_a_cycle = 2 * full_level;

/// In a chase, single lanes share their rows, but several together may need a new one each pass.
constexpr int words_for_rows_of_a_chase = 3;

/// Code that reads plainly wins unless it is this much less accurate for each oddity of the other.
constexpr std::int64_t error_of_an_oddity = 8 * error_of_a_cycle;

/// The last level of a pattern that plays once counts as if it were held this long.
constexpr CycleCount weight_of_last_level = 4096;

/// A ramp that only waits is odd. One that moves a level which should stay is far more so.
int oddity_of(const EngineTask& task, const Action& last, const Position& after) {
    constexpr int of_a_wobble = 8;
    if (last.kind != Action::Kind::ramp || after.mapping == 0) return 0;
    if (last.is_hold) return 1;
    const int lane = std::countr_zero(after.mapping);
    const Corridor& corridor = task.corridor(lane);
    const int wanted = corridor.band_at(after.time - last.duration() * 3 / 4).wanted_halves;
    const bool should_stay =
        wanted == corridor.band_at(after.time - last.duration() / 4 - 1).wanted_halves;
    const bool moves_away = (2 * after.cursors[lane].level - wanted) * last.amount > 1;
    return should_stay && moves_away ? of_a_wobble : 0;
}

std::uint64_t row_bit(LaneMask lanes) {
    return std::uint64_t{1} << (lanes % 61);
}

/// 0, 1, 2 to 3, 4 to 7 and so on.
int magnitude(CycleCount cycles) {
    return static_cast<int>(std::bit_width(static_cast<unsigned>(cycles)));
}

std::array<int, most_lanes> sorted_levels(std::span<const Cursor> cursors) {
    std::array<int, most_lanes> levels{};
    std::transform(cursors.begin(), cursors.end(), levels.begin(),
                   [](const Cursor& cursor) { return cursor.level; });
    std::sort(levels.begin(), levels.end());
    return levels;
}

}  // namespace

BeamSearch::BeamSearch(const EngineTask& task, LoopMaker& loops, const Position& start,
                       const Goal& goal)
    : task_(&task),
      loops_(&loops),
      start_(start),
      goal_(goal),
      candidates_(std::max(goal.most_words, 0) + 1) {
    for (Cursor& cursor : start_.cursors) {
        cursor.opened_with_set = false;
        cursor.open_until = start.time + task.slack + 1;
    }
    assess(candidates_.front().emplace_back(), start_);
}

bool BeamSearch::advance() {
    const bool any_left = std::any_of(candidates_.begin() + words_, candidates_.end(),
                                      [](const auto& some) { return !some.empty(); });
    if (words_ >= goal_.most_words || !any_left || task_->budget->is_gone()) return false;

    std::vector<Expansion> beam;
    for (const Candidate& chosen : choose_beam(std::exchange(candidates_[words_], {}))) {
        const auto index = static_cast<int>(nodes_.size());
        Node& node = nodes_.emplace_back(
            Node{chosen, chosen.parent < 0 ? start_ : nodes_[chosen.parent].position});
        play(*task_, node.position, actions_of(chosen));
        beam.push_back({*task_, start_, node.position, goal_.window, goal_.most_words - words_,
                        [this, index](CodeView code, const Position& after) {
                            add_candidate(index, code, after);
                        }});
    }
    expand(beam);
    ++words_;
    return true;
}

void BeamSearch::expand(std::span<const Expansion> beam) {
    // Glides take long to try, and differ little between neighbouring positions.
    int glides_left = std::max(static_cast<int>(beam.size()) / 6, 1);
    for (const Expansion& expansion : beam) {
        if (expansion.from.mapping == 0) {
            offer_first_mappings(expansion);
        } else {
            offer_holds(expansion);
        }
        offer_sets(expansion);
        const CycleCount reach = offer_ramps(expansion);
        if (glides_left > 0 && offer_glides(expansion, reach)) --glides_left;
    }
    loops_->offer_loops(beam, goal_.within_chase);
}

void BeamSearch::add_candidate(int parent, CodeView code, const Position& after) {
    task_->budget->spend(candidate_cost + 2 * task_->lane_count());
    Candidate candidate{parent, static_cast<std::uint32_t>(actions_.size()),
                        static_cast<std::uint32_t>(code.size()), nodes_[parent].origin.rows};
    std::size_t words = words_ + code.size();
    for (const Action& action : code) {
        const bool needs_row = action.kind == Action::Kind::map &&
                               (goal_.lanes_swap ? !std::has_single_bit(action.lanes)
                                                 : task_->needs_row(action.lanes));
        if (needs_row && (candidate.rows & row_bit(action.lanes)) == 0) {
            words += goal_.lanes_swap ? words_for_rows_of_a_chase : 1;
        }
        if (needs_row || action.kind == Action::Kind::row) candidate.rows |= row_bit(action.lanes);
    }
    if (words >= candidates_.size()) return;
    candidate.ends_with_jump = code.back().kind == Action::Kind::set;
    candidate.oddities = nodes_[parent].origin.oddities + oddity_of(*task_, code.back(), after);
    assess(candidate, after);
    actions_.insert(actions_.end(), code.begin(), code.end());
    candidates_[words].push_back(candidate);
}

// Progress is how far the code gets without another word, so that being late for a jump is no gain.
// A long way to the horizon takes words too, so only its beginning counts.
void BeamSearch::assess(Candidate& candidate, const Position& after) const {
    const CycleCount jump_width = 2 * task_->slack + 2;
    const CycleCount soon = after.time + jump_width + task_->slack + 2 * task_->lane_count();
    const CycleCount limit = std::min(goal_.window.latest + 1, endless);
    candidate.horizon = limit;
    std::array<CycleCount, most_lanes> horizons{};
    for (int lane = 0; lane < task_->lane_count(); ++lane) {
        horizons[lane] = task_->corridor(lane).horizon(
            after.cursors[lane], std::min(limit, candidate.horizon + jump_width));
        candidate.horizon = std::min(candidate.horizon, horizons[lane]);
    }
    // Each lane that is due may take two cycles, for a `map` and a `set`.
    std::sort(horizons.begin(), horizons.begin() + task_->lane_count());
    int lanes_due = 0;
    bool is_rushed = false;
    for (; lanes_due < task_->lane_count() &&
           horizons[lanes_due] < std::min(limit, candidate.horizon + jump_width);
         ++lanes_due) {
        is_rushed = is_rushed || horizons[lanes_due] < after.time + 2 * lanes_due;
    }
    candidate.end = after.time;
    candidate.mapping = after.mapping;
    candidate.is_closed = candidate.horizon >= goal_.window.earliest && is_closed(after);
    candidate.progress = std::min(candidate.horizon, soon) - 2 * std::max(lanes_due - 1, 0) +
                         (candidate.is_closed ? 1 : 0);
    if (is_rushed) candidate.progress -= 2 * most_lanes;
    // The levels that it leaves count too, as far as they can stay.
    const CycleCount outlook = candidate.horizon == endless
                                   ? std::max(after.time, goal_.best_end) + weight_of_last_level
                                   : std::min({candidate.horizon, soon, goal_.best_end + 1});
    candidate.error = candidate.oddities * error_of_an_oddity;
    for (int lane = 0; lane < task_->lane_count(); ++lane) {
        Cursor cursor = after.cursors[lane];
        if (has_bit(after.mapping, lane) || candidate.horizon == endless) {
            task_->corridor(lane).hold(cursor, outlook);
        }
        candidate.error += cursor.error;
    }
}

bool BeamSearch::is_closed(const Position& position) const {
    const auto lanes = std::span(position.cursors).first(task_->lanes.size());
    if (goal_.window.earliest == endless) return true;
    if (goal_.lanes_swap) {
        const auto are_close = [](int a, int b) { return std::abs(a - b) <= 1; };
        const auto before = sorted_levels(std::span(start_.cursors).first(lanes.size()));
        return std::equal(before.begin(), before.end(), sorted_levels(lanes).begin(), are_close);
    }
    for (int lane = 0; lane < task_->lane_count(); ++lane) {
        const Cursor& cursor = lanes[lane];
        if (cursor.level != start_.cursors[lane].level && !cursor.opened_with_set) return false;
        if (goal_.is_whole && !task_->corridor(lane).has_made_all_visits(cursor)) return false;
    }
    return true;
}

// Candidates are sorted into cells by how far they trail the leader and by how long they can still
// wait. Each cell gives its most accurate one. A jump gains no time until the next word, so those
// that end with one have a leader and a share of their own.
std::vector<BeamSearch::Candidate> BeamSearch::choose_beam(
    std::span<const Candidate> candidates) const {
    std::array<CycleCount, 2> lead{-endless, -endless};
    for (const Candidate& each : candidates) {
        lead[each.ends_with_jump] = std::max(lead[each.ends_with_jump], each.progress);
    }
    using Cell = std::tuple<bool, int, int, LaneMask>;
    std::map<Cell, const Candidate*> cells;
    for (const Candidate& each : candidates) {
        constexpr int classes_within_a_jump = 8;
        const CycleCount jump_width = 2 * task_->slack + 2;
        const CycleCount wait = each.horizon - each.end;
        const int wait_class = wait < jump_width ? wait * classes_within_a_jump / jump_width
                                                 : classes_within_a_jump + magnitude(wait);
        const int lag = magnitude(lead[each.ends_with_jump] - each.progress);
        const Candidate*& best = cells[{each.ends_with_jump, lag, wait_class, each.mapping}];
        if (best == nullptr || each.error < best->error) best = &each;
    }

    std::vector<std::tuple<int, bool, int, std::int64_t, const Candidate*>> ranked;
    ranked.reserve(cells.size());
    for (const auto& [cell, best] : cells) {
        ranked.emplace_back(0, std::get<0>(cell), std::get<1>(cell), best->error, best);
    }
    std::sort(ranked.begin(), ranked.end());
    // The n-th best of the k-th group from the front gets the rank n + k.
    int group = 0;
    int place = 0;
    for (std::size_t index = 1; index < ranked.size(); ++index) {
        auto& [rank, jumps, lag, error, candidate] = ranked[index];
        const bool same_kind = jumps == std::get<1>(ranked[index - 1]);
        const bool same_group = same_kind && lag == std::get<2>(ranked[index - 1]);
        place = same_group ? place + 1 : 0;
        group = same_kind ? group + (same_group ? 0 : 1) : 0;
        rank = (place + group) * (jumps ? 3 : 2);
    }
    std::sort(ranked.begin(), ranked.end());

    constexpr int least_width = 4;
    const int width = std::max(task_->budget->affordable(task_->beam_width), least_width);
    std::vector<Candidate> beam;
    for (const auto& entry : ranked) {
        if (std::ssize(beam) < width) beam.push_back(*std::get<4>(entry));
    }
    return beam;
}

std::vector<BeamSearch::Arrival> BeamSearch::arrivals() const {
    std::vector<Arrival> arrivals;
    const std::vector<Candidate>& candidates = candidates_[words_];
    for (std::size_t index = 0; index < candidates.size(); ++index) {
        const Candidate& each = candidates[index];
        if (each.horizon < goal_.window.earliest) continue;
        const bool in_window = each.end >= goal_.window.earliest;
        const CycleCount off = in_window ? std::abs(each.end - goal_.best_end) : 0;
        arrivals.push_back(
            {each.end, in_window, each.is_closed, each.error + off * error_of_a_cycle, index});
    }
    std::stable_sort(arrivals.begin(), arrivals.end(), [](const Arrival& a, const Arrival& b) {
        return std::pair(!a.is_closed, a.error) < std::pair(!b.is_closed, b.error);
    });
    return arrivals;
}

CodeView BeamSearch::actions_of(const Candidate& candidate) const {
    return std::span(actions_).subspan(candidate.first_action, candidate.action_count);
}

Code BeamSearch::code_of(const Arrival& arrival) const {
    Code code;
    for (const Candidate* part = &candidates_[words_][arrival.candidate]; part->parent >= 0;
         part = &nodes_[part->parent].origin) {
        const CodeView actions = actions_of(*part);
        code.insert(code.begin(), actions.begin(), actions.end());
    }
    return code;
}

}  // namespace ledemu::patterns
