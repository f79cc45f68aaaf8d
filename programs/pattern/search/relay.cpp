#include "programs/pattern/search/relay.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "programs/pattern/search/holds.hpp"
#include "programs/pattern/search/player.hpp"

namespace ledemu::patterns {
namespace {

/// A lane's fade, with its times in cycles.
struct Leg {
    int lane = 0;
    double start = 0;
    double end = 0;
    double change = 0;
};

/// The fades that one engine makes.
struct Rate {
    std::vector<Leg> legs;

    double levels_per_cycle() const {
        double change = 0;
        double time = 0;
        for (const Leg& leg : legs) {
            change += leg.change;
            time += leg.end - leg.start;
        }
        return change / time;
    }
};

/// The longest first. Nothing if a level jumps after time 0.
std::vector<Leg> legs_of(const EngineTask& task) {
    constexpr std::size_t most_legs = 4096;
    std::vector<Leg> legs;
    for (int lane = 0; lane < task.lane_count(); ++lane) {
        for (const Run& run : task.lanes[lane]->runs) {
            if (run.end == Time()) continue;
            if (run.start == run.end || legs.size() == most_legs) return {};
            legs.push_back({lane, in_cycles(run.start), in_cycles(run.end),
                            (run.to_halves - run.first_halves) / 2.0});
        }
    }
    std::stable_sort(legs.begin(), legs.end(),
                     [](const Leg& a, const Leg& b) { return a.end - a.start > b.end - b.start; });
    return legs;
}

/// Fades whose changes differ by at most `spread` times their size count as one rate.
std::vector<Rate> rates_of(std::span<const Leg> legs, double spread) {
    constexpr double rounding = 2;
    std::vector<Rate> rates;
    for (const Leg& leg : legs) {
        const auto alike = std::find_if(rates.begin(), rates.end(), [&](const Rate& rate) {
            const Leg& longest = rate.legs.front();
            const double change =
                longest.change * (leg.end - leg.start) / (longest.end - longest.start);
            return (change > 0) == (leg.change > 0) &&
                   std::abs(change - leg.change) <= rounding + spread * std::abs(change);
        });
        (alike != rates.end() ? *alike : rates.emplace_back()).legs.push_back(leg);
    }
    return rates;
}

/// Equal beats, between which all the fades begin and end.
struct Grid {
    double start = 0;
    double beat = 0;
    int beats = 0;

    int beat_at(double time) const { return static_cast<int>(std::lround((time - start) / beat)); }

    /// A slow fade may be off by the time that it takes for a level or two.
    bool serves(const Leg& leg, CycleCount slack) const {
        const double leeway = slack + 2 * (leg.end - leg.start) / std::abs(leg.change);
        const auto miss = [&](double time) { return std::abs(std::remainder(time - start, beat)); };
        return miss(leg.start) <= leeway && miss(leg.end) <= leeway;
    }
};

/// One engine's work.
struct Stint {
    int first_beat = 0;
    std::vector<LaneMask> rows;  ///< One for each of its beats.
    Code ramps;                  ///< They fill a beat, but for a table step and a branch.
    Code opening;                ///< Its share of setting the first levels.
};

constexpr CycleCount cycles_between_beats = 2;

/// Nothing if the engine would raise a level while no output follows it, which earns a warning.
std::optional<Stint> stint_for(const Rate& rate, const Grid& grid) {
    std::vector<LaneMask> rows(grid.beats);
    for (const Leg& leg : rate.legs) {
        for (int beat = grid.beat_at(leg.start); beat < grid.beat_at(leg.end); ++beat) {
            rows[beat] |= 1 << leg.lane;
        }
    }
    while (!rows.empty() && rows.back() == 0) rows.pop_back();
    const auto first = std::find_if(rows.begin(), rows.end(), [](int row) { return row != 0; });
    const bool has_gap = std::count(first, rows.end(), 0) != 0;
    if (rows.empty() || (has_gap && rate.legs.front().change > 0)) return std::nullopt;
    return Stint{static_cast<int>(first - rows.begin()), {first, rows.end()}};
}

void append_exact_hold(Code& code, const Repertoire& repertoire, CycleCount time) {
    while (time > 0) {
        const int loops = time > 2 * repertoire.steps.back() ? 1 : 0;
        const Code hold = hold_code(repertoire, time, time, loops);
        code.insert(code.end(), hold.begin(), hold.end());
        time -= duration_of(hold);
    }
}

/// Makes the change in exactly that time, split between two neighbouring step times if need be.
std::optional<Code> exact_ramps(const Repertoire& repertoire, int change, CycleCount time) {
    const int count = std::min(std::abs(change), repertoire.most_ramp_steps);
    const CycleCount step = count > 0 ? repertoire.step_within(time / count) : 0;
    if (step == 0) return std::nullopt;
    const auto slower = std::upper_bound(repertoire.steps.begin(), repertoire.steps.end(), step);
    const CycleCount spare = time - count * step;
    const int slow = slower != repertoire.steps.end() ? spare / (*slower - step) : 0;
    const int direction = change > 0 ? 1 : -1;
    Code code{Action::ramp(direction, count - slow, step)};
    if (slow > 0) code.push_back(Action::ramp(direction, slow, *slower));
    append_exact_hold(code, repertoire, time - duration_of(code));
    return code;
}

/// The shortest table that gives these rows as it wraps round.
std::span<const LaneMask> table_for(std::span<const LaneMask> rows) {
    std::size_t size = 1;
    while (!std::equal(rows.begin() + size, rows.end(), rows.begin())) ++size;
    return rows.first(size);
}

/// The engines change their rows in the same cycle, in which none of them writes. An idle engine
/// maps nothing. So no output ever has two engines.
class Relay {
public:
    Relay(const EngineTask& task, const Frame& frame, std::vector<Stint> stints, const Grid& grid)
        : task_(&task), frame_(&frame), stints_(std::move(stints)), grid_(grid) {
        share_first_levels();
    }

    /// Tries the beats and the changes that rounding leaves to choose from.
    std::optional<Plan> best_plan(std::span<const Rate> rates) && {
        const double end = grid_.start + grid_.beat * grid_.beats;
        const auto shortest = static_cast<CycleCount>((end - start_) / grid_.beats);
        const auto longest = std::min(static_cast<CycleCount>(grid_.beat) + 1, shortest + 3);
        std::optional<Plan> best;
        for (beat_ = shortest; beat_ <= longest; ++beat_) {
            for (unsigned rounds_up = 0; rounds_up < 1U << rates.size(); ++rounds_up) {
                if (!make_ramps(rates, rounds_up)) continue;
                std::optional<Plan> plan = checked_plan();
                if (plan && (!best || plan->is_better_than(*best))) best = std::move(plan);
            }
        }
        return best;
    }

private:
    void share_first_levels() {
        std::map<int, LaneMask> lanes_by_level;
        for (int lane = 0; lane < task_->lane_count(); ++lane) {
            const int level = task_->corridor(lane).band_at(0).wanted();
            if (level > 1) lanes_by_level[level] |= 1 << lane;
        }
        std::size_t turn = 0;
        for (const auto& [level, lanes] : lanes_by_level) {
            Code& opening = stints_[turn++ % stints_.size()].opening;
            opening.insert(opening.end(), {Action::map(lanes), Action::set(level)});
        }
        start_ = std::max(duration_of(stints_.front().opening) + cycles_between_beats,
                          static_cast<CycleCount>(grid_.start));
    }

    bool make_ramps(std::span<const Rate> rates, unsigned rounds_up) {
        for (std::size_t engine = 0; engine < rates.size(); ++engine) {
            const double change = rates[engine].levels_per_cycle() * grid_.beat;
            const int whole = static_cast<int>(std::floor(change)) + (rounds_up >> engine & 1);
            std::optional<Code> ramps =
                exact_ramps(*task_->repertoire, whole, beat_ - cycles_between_beats);
            if (!ramps) return false;
            stints_[engine].ramps = std::move(*ramps);
        }
        return true;
    }

    CycleCount time_of(std::size_t beat) const { return start_ + beat_ * static_cast<int>(beat); }

    std::optional<Plan> checked_plan() const {
        Plan plan;
        if (!frame_->once) {
            const CycleCount shortest = time_of(grid_.beats) + 1;
            plan.period = shortest >= frame_->shortest_period ? shortest : frame_->length;
            if (plan.period > frame_->longest_period) return std::nullopt;
        }
        for (int lane = 0; lane < task_->lane_count(); ++lane) {
            const std::optional<std::int64_t> error = error_of_lane(lane, plan.period);
            if (!error) return std::nullopt;
            plan.error += *error;
        }
        for (const Stint& stint : stints_) {
            plan.engines.push_back(engine_plan(stint, plan.period));
            plan.engines.back().engine = static_cast<int>(plan.engines.size() - 1);
            if (plan.engines.back().words > frame_->engine_words) return std::nullopt;
        }
        return plan;
    }

    /// Nothing if the lane leaves its corridor, or would go on otherwise in a third pass.
    std::optional<std::int64_t> error_of_lane(int lane, CycleCount period) const {
        Cursor first;
        if (!play_pass(lane, Pass::first, first, period)) return std::nullopt;
        if (frame_->once) return first.error;
        Cursor later{.level = first.level};
        if (!play_pass(lane, Pass::later, later, period) || later.level != first.level) {
            return std::nullopt;
        }
        return later.error;
    }

    bool play_pass(int lane, Pass pass, Cursor& cursor, CycleCount period) const {
        const Corridor& corridor = task_->lanes[lane]->corridor(pass);
        const auto play_at = [&](CycleCount time, CodeView code) {
            LaneMask mapping = 1 << lane;
            return corridor.hold(cursor, time) &&
                   play_lane(corridor, cursor, mapping, mapping, code);
        };
        for (const Stint& stint : stints_) {
            const auto sets_it = [&](const Action& action) { return has_bit(action.lanes, lane); };
            if (std::any_of(stint.opening.begin(), stint.opening.end(), sets_it) &&
                !play_at(0, stint.opening)) {
                return false;
            }
        }
        for (int beat = 0; beat < grid_.beats; ++beat) {
            for (const Stint& stint : stints_) {
                const int row = beat - stint.first_beat;
                const bool follows =
                    row >= 0 && row < std::ssize(stint.rows) && has_bit(stint.rows[row], lane);
                if (follows && !play_at(time_of(beat), stint.ramps)) return false;
            }
        }
        const CycleCount end = frame_->once ? endless : period;
        const std::int64_t error = cursor.error;
        const bool holds = corridor.hold(cursor, end) && corridor.has_made_all_visits(cursor);
        if (frame_->once) cursor.error = error;
        return holds;
    }

    EnginePlan engine_plan(const Stint& stint, CycleCount period) const {
        Code code = stint.opening;
        const bool is_in_the_way =
            code.empty()
                ? !frame_->once && (stint.first_beat > 0 || !stints_.front().opening.empty())
                : stint.first_beat > 0;
        idle_until(code, time_of(stint.first_beat) - cycles_between_beats, is_in_the_way);
        const std::span<const LaneMask> table = table_for(stint.rows);
        code.insert(code.end(), {{Action::Kind::table_end}, Action::table_start(table.size())});
        LaneMask lanes = 0;
        for (const LaneMask row : table) code.push_back({Action::Kind::row, row});
        code.insert(code.end(), stint.ramps.begin(), stint.ramps.end());
        code.push_back(Action::table_step(1));
        const auto beats = static_cast<int>(stint.rows.size());
        code.push_back(beats > 1 ? Action::loop(stint.ramps.size() + 1, beats) : Action::wait(1));
        const bool others_go_on = stint.first_beat + beats < grid_.beats;
        idle_until(code, frame_->once ? duration_of(code) + (others_go_on ? 1 : 0) : period - 1,
                   others_go_on);

        const int words = words_of(*task_, code) + 1;
        for (Action& action : code) {
            lanes |= action.lanes;
            action.lanes = task_->outputs_of(action.lanes);
        }
        return {.outputs = task_->outputs_of(lanes),
                .code = std::move(code),
                .ending = frame_->once ? EnginePlan::Ending::end : EnginePlan::Ending::restart,
                .words = words};
    }

    void idle_until(Code& code, CycleCount time, bool lets_go) const {
        if (lets_go) code.push_back(Action::map(0));
        append_exact_hold(code, *task_->repertoire, time - duration_of(code));
    }

    const EngineTask* task_;
    const Frame* frame_;
    std::vector<Stint> stints_;
    Grid grid_;
    CycleCount start_ = 0;  ///< Of the first beat.
    CycleCount beat_ = 0;
};

std::optional<Plan> plan_on_grid(const EngineTask& task, const Frame& frame,
                                 std::span<const Rate> rates, const Grid& grid) {
    std::vector<Stint> stints;
    for (const Rate& rate : rates) {
        const auto is_served = [&](const Leg& leg) { return grid.serves(leg, task.slack); };
        if (!std::all_of(rate.legs.begin(), rate.legs.end(), is_served)) return std::nullopt;
        std::optional<Stint> stint = stint_for(rate, grid);
        if (!stint) return std::nullopt;
        stints.push_back(std::move(*stint));
    }
    return Relay(task, frame, std::move(stints), grid).best_plan(rates);
}

}  // namespace

std::optional<Plan> plan_relay(const EngineTask& task, const Frame& frame, int engines) {
    constexpr double close = 0.05;
    constexpr double any = 1e6;
    const std::vector<Leg> legs = legs_of(task);
    if (legs.empty()) return std::nullopt;
    std::vector<Rate> rates = rates_of(legs, close);
    if (std::ssize(rates) > engines) rates = rates_of(legs, any);

    double start = legs.front().start;
    double end = 0;
    for (const Leg& leg : legs) {
        start = std::min(start, leg.start);
        end = std::max(end, leg.end);
    }
    constexpr double shortest_beat = 8;
    for (int beats = 2; beats <= most_passes && !task.budget->is_gone(); ++beats) {
        const Grid grid{start, (end - start) / beats, beats};
        if (grid.beat < shortest_beat) break;
        if (std::optional<Plan> plan = plan_on_grid(task, frame, rates, grid)) return plan;
    }
    return std::nullopt;
}

}  // namespace ledemu::patterns
