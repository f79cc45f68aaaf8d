#include "programs/pattern/search/pass_search.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "programs/pattern/search/beam_search.hpp"
#include "programs/pattern/search/chase.hpp"
#include "programs/pattern/search/player.hpp"

namespace ledemu::patterns {
namespace {

/// Where the first pass begins. Unless only the mapped lanes change, it cannot count on a mapping.
std::optional<Position> first_pass_start(const Repeat& repeat, const Expansion& entry) {
    Position start = entry.from;
    if (repeat.is_chase && !idle_until(entry.task, start, start.time + 1)) return std::nullopt;
    if (entry.task.has_mapping && (repeat.is_chase || repeat.lanes != start.mapping))
        start.mapping = 0;
    return start;
}

int offer_chase(const Repeat& repeat, const Expansion& entry, CodeView pass) {
    const std::optional<Position> start = first_pass_start(repeat, entry);
    if (!start) return 0;
    std::optional<Chase> chase =
        make_chase(entry.task, *start, pass, repeat.period, entry.window.latest);
    if (!chase) return 0;
    for (int passes = chase->passes; passes >= std::max(chase->passes - 1, 2); --passes) {
        chase->code.back().count = static_cast<std::int16_t>(passes);
        Position after = entry.from;
        if (!play(entry.task, after, chase->code) || after.time > entry.window.latest) continue;
        entry.offer(chase->code, after);
        return passes;
    }
    return 0;
}

/// The task of finding one pass. A pass takes whole cycles, so the last is played earlier or later
/// in its period than the first, and the corridors are narrowed to serve both.
class PassTask {
public:
    PassTask(const EngineTask& whole, const Position& start, CycleCount until, CycleCount drift)
        : task_(whole), start_(start) {
        lanes_.reserve(whole.lanes.size());
        for (int lane = 0; lane < whole.lane_count() && drift != 0; ++lane) {
            lanes_.push_back({whole.lanes[lane]->outputs, whole.lanes[lane]->runs,
                              whole.corridor(lane).narrowed(start_.cursors[lane], until, drift)});
            task_.lanes[lane] = &lanes_.back();
        }
    }

    const EngineTask& task() const { return task_; }
    const Position& start() const { return start_; }

private:
    std::vector<Lane> lanes_;
    EngineTask task_;
    Position start_;
};

struct TriedPass {
    Code code;
    int passes = 0;
    std::size_t words = 0;  ///< Of its loop.
};

/// Tries loops of the most promising arrivals, a few for each period.
std::vector<TriedPass> try_arrivals(const BeamSearch& search, const Repeat& repeat,
                                    const Expansion& entry) {
    constexpr int most_trials = 16;
    constexpr int most_trials_of_a_period = 4;
    Expansion trial = entry;
    std::size_t words = 0;
    trial.offer = [&](CodeView loop, const Position&) { words = loop.size(); };
    const int enough = std::max(passes_expected(repeat, entry) - 1, 2);
    std::vector<TriedPass> tried;
    std::map<CycleCount, int> trials_by_end;
    for (const BeamSearch::Arrival& arrival : search.arrivals()) {
        if (!arrival.in_window || trials_by_end[arrival.end] >= most_trials_of_a_period) continue;
        Code pass = search.code_of(arrival);
        const int passes = offer_loop(repeat, trial, pass);
        trials_by_end[arrival.end] += passes >= enough ? most_trials_of_a_period : 1;
        tried.push_back({std::move(pass), passes, words});
        if (tried.size() == most_trials) break;
    }
    std::stable_sort(tried.begin(), tried.end(), [](const TriedPass& a, const TriedPass& b) {
        return a.passes != b.passes ? a.passes > b.passes : a.words < b.words;
    });
    return tried;
}

}  // namespace

int passes_expected(const Repeat& repeat, const Expansion& entry) {
    const CycleCount now = entry.from.time;
    const CycleCount slack = entry.task.slack;
    const double begun = std::floor((repeat.last + 2 * slack - now) / repeat.period) + 1;
    const double fit = std::floor((entry.window.latest + slack - now) / repeat.period);
    return static_cast<int>(std::min({begun, fit, double{most_passes}}));
}

int offer_loop(const Repeat& repeat, const Expansion& entry, CodeView pass) {
    return repeat.is_chase ? offer_chase(repeat, entry, pass) : entry.try_loop({}, pass);
}

// A longer pass is kept only if its loop gets further, as it may through a more exact period, or if
// its chase needs fewer rows.
PassesFound search_passes(const Repeat& repeat, const Expansion& entry, LoopMaker& loops,
                          bool within_chase) {
    constexpr std::size_t most_kept_of_one_length = 3;
    constexpr CycleCount most_table_steps = 6;

    const std::optional<Position> start = first_pass_start(repeat, entry);
    const int expected = passes_expected(repeat, entry);
    if (!start || expected < 2) return {};
    const CycleCount slack = entry.task.slack;
    const auto period = static_cast<CycleCount>(std::lround(repeat.period));
    const CycleCount end = start->time + period - 1;
    const CycleCount leeway = std::max(1, std::min(2 * slack / expected, period / 4));
    const auto drift = static_cast<CycleCount>((period - repeat.period) * (expected - 1)) +
                       (repeat.outer_passes <= slack ? repeat.outer_passes - 1 : 0);
    const PassTask pass(entry.task, *start, end + leeway + 4 * slack + 1,
                        std::clamp(drift, -slack, slack));
    BeamSearch search(
        pass.task(), loops, pass.start(),
        {.window = {end - leeway - (repeat.is_chase ? most_table_steps : 0), end + leeway},
         .best_end = end,
         .most_words = entry.words_left - 1,
         .within_chase = within_chase || repeat.is_chase,
         .lanes_swap = repeat.is_chase});

    PassesFound found;
    TriedPass best{.passes = 1};
    const auto is_better = [&](const TriedPass& other) {
        return other.passes > best.passes ||
               (other.passes == best.passes && other.words < best.words);
    };
    int lengths_left = repeat.is_chase ? 8 : 5;  // From the first that arrives.
    bool has_arrived = false;
    while (lengths_left > 0 && (best.passes < expected || repeat.is_chase) && search.advance()) {
        const std::vector<TriedPass> tried = try_arrivals(search, repeat, entry);
        for (std::size_t index = 0; index < std::min(tried.size(), most_kept_of_one_length);
             ++index) {
            if (is_better(tried[index])) found.passes.push_back(tried[index].code);
        }
        if (!tried.empty() && is_better(tried.front())) best = tried.front();
        has_arrived = has_arrived || !tried.empty();
        found.get_to_the_end = best.passes >= std::max(expected - 1, 2);
        if (has_arrived) lengths_left -= found.get_to_the_end ? 3 : 1;
    }
    return found;
}

}  // namespace ledemu::patterns
