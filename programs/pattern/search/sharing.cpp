#include "programs/pattern/search/sharing.hpp"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <utility>

namespace ledemu::patterns {
namespace {

/// The beginning of a pattern is taken to be like the rest.
std::span<const Run> sample_of(const Lane& lane) {
    constexpr std::size_t most_runs = 64;
    return std::span(lane.runs).first(std::min(lane.runs.size(), most_runs));
}

double slope_of(const Run& run) {
    return (run.to_halves - run.first_halves) / to_seconds(run.end - run.start);
}

/// The words that it takes one engine to make both runs, beyond those that each takes alone.
int clash_of(const Run& a, const Run& b) {
    constexpr int interruption = 3;
    constexpr int interleaving = 8;
    constexpr Time brief = milliseconds(5);
    const Time overlap = std::min(a.end, b.end) - std::max(a.start, b.start);
    if (overlap < Time() || a == b) return 0;
    if (overlap <= brief) {
        const auto is_within = [&](const Run& inner, const Run& outer) {
            return inner.start > outer.start + brief && inner.end + brief < outer.end;
        };
        return is_within(a, b) || is_within(b, a) ? interruption : 0;
    }
    const bool are_parallel = std::abs(slope_of(a) - slope_of(b)) < std::abs(slope_of(a)) / 32;
    return are_parallel ? interruption : interleaving;
}

int clashes_between(const Lane& first, const Lane& second) {
    int words = 0;
    for (const Run& a : sample_of(first)) {
        for (const Run& b : sample_of(second)) words += clash_of(a, b);
    }
    return words;
}

/// Guesses how many words engines need for the lanes that they share.
class WordGuess {
public:
    explicit WordGuess(std::span<const Lane> lanes)
        : plain_(1 << lanes.size()), clashes_(plain_.size()) {
        std::map<std::pair<std::int64_t, int>, LaneMask> lanes_by_run;
        std::map<std::int64_t, LaneMask> lanes_by_moment;
        for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
            for (const Run& run : sample_of(lanes[lane])) {
                const std::int64_t moment = run.start / milliseconds(10);
                lanes_by_run[{moment, run.to_halves}] |= 1 << lane;
                lanes_by_moment[moment] |= 1 << lane;
            }
            for (std::size_t other = 0; other < lane; ++other) {
                const int words = clashes_between(lanes[lane], lanes[other]);
                const unsigned both = 1 << lane | 1 << other;
                for (unsigned mask = both; mask < plain_.size(); mask = (mask + 1) | both) {
                    clashes_[mask] += words;
                }
            }
        }
        // A word for each run, and one to wait for each moment, however many lanes share them.
        std::map<LaneMask, int> words_by_lanes;
        for (const auto& [run, some] : lanes_by_run) ++words_by_lanes[some];
        for (const auto& [moment, some] : lanes_by_moment) ++words_by_lanes[some];
        for (unsigned mask = 1; mask < plain_.size(); ++mask) {
            constexpr int words_of_any_engine = 3;
            plain_[mask] = words_of_any_engine + std::popcount(mask);
            for (const auto& [some, words] : words_by_lanes) {
                if ((some & mask) != 0) plain_[mask] += words;
            }
        }
    }

    int words(const Sharing& sharing) const { return sum(plain_, sharing) + clashes(sharing); }

    /// The part of them that is due to lanes changing while others of their engine fade.
    int clashes(const Sharing& sharing) const { return sum(clashes_, sharing); }

private:
    static int sum(const std::vector<int>& by_lanes, const Sharing& sharing) {
        int total = 0;
        for (const LaneMask lanes : sharing) total += by_lanes[lanes];
        return total;
    }

    std::vector<int> plain_;
    std::vector<int> clashes_;
};

/// Calls `visit` with every way to add the lanes from `lane` on to the sharing.
template <typename Visitor>
void for_each_sharing(Sharing& sharing, int lane, int lanes, int engines, const Visitor& visit) {
    if (lane == lanes) return visit(sharing);
    for (std::size_t engine = 0; engine < sharing.size(); ++engine) {
        sharing[engine] ^= 1 << lane;
        for_each_sharing(sharing, lane + 1, lanes, engines, visit);
        sharing[engine] ^= 1 << lane;
    }
    if (std::ssize(sharing) == engines) return;
    sharing.push_back(1 << lane);
    for_each_sharing(sharing, lane + 1, lanes, engines, visit);
    sharing.pop_back();
}

/// Lane N goes to engine N modulo their number, which leaves each a regular part of a chase.
Sharing dealt_in_turn(int lanes, int engines) {
    Sharing sharing(std::min(lanes, engines));
    for (int lane = 0; lane < lanes; ++lane) sharing[lane % engines] |= 1 << lane;
    return sharing;
}

/// Neighbours go to one engine, which then has one stretch of a chase and a long rest.
Sharing dealt_in_blocks(int lanes, int engines) {
    Sharing sharing(std::min(lanes, engines));
    for (int lane = 0; lane < lanes; ++lane)
        sharing[lane * std::ssize(sharing) / lanes] |= 1 << lane;
    return sharing;
}

/// How often the lane does the same again, or 0.
Time rhythm_of(const Lane& lane) {
    const std::span<const Run> runs = sample_of(lane);
    std::vector<Time> returns;
    for (auto run = runs.begin(); run != runs.end(); ++run) {
        const auto again = std::find_if(run + 1, runs.end(), [&](const Run& later) {
            return later.from_halves == run->from_halves && later.to_halves == run->to_halves;
        });
        if (again != runs.end()) returns.push_back(again->start - run->start);
    }
    std::sort(returns.begin(), returns.end());
    return returns.size() < 2 ? Time() : returns[returns.size() / 2];
}

/// Lanes of one rhythm go to one engine, where they can be in one loop. The last engine gets all
/// the rhythms that are left.
Sharing by_rhythm(std::span<const Lane> lanes, int engines) {
    std::vector<Time> rhythms;
    Sharing sharing;
    for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
        const Time rhythm = rhythm_of(lanes[lane]);
        const auto is_alike = [&](Time other) {
            return std::max(rhythm - other, other - rhythm) <= rhythm / 32;
        };
        auto engine = std::find_if(rhythms.begin(), rhythms.end(), is_alike) - rhythms.begin();
        engine = std::min<std::ptrdiff_t>(engine, engines - 1);
        if (engine == std::ssize(sharing)) {
            rhythms.push_back(rhythm);
            sharing.emplace_back();
        }
        sharing[engine] |= 1 << lane;
    }
    return sharing;
}

/// Whether the lanes could be one waveform at different times.
bool look_alike(std::span<const Lane> lanes) {
    const auto peak_of = [](const Lane& lane) {
        int peak = 0;
        for (const Run& run : sample_of(lane)) peak = std::max(peak, run.to_halves);
        return peak;
    };
    return std::all_of(lanes.begin(), lanes.end(), [&](const Lane& lane) {
        return std::abs(std::ssize(lane.runs) - std::ssize(lanes.front().runs)) <= 2 &&
               std::abs(peak_of(lane) - peak_of(lanes.front())) <= 2;
    });
}

std::vector<Sharing> best_guesses(const WordGuess& guess, int lanes, int engines,
                                  std::size_t most) {
    std::multimap<int, Sharing> by_words;
    Sharing partial;
    for_each_sharing(partial, 0, lanes, engines, [&](const Sharing& sharing) {
        const int words = guess.words(sharing);
        if (by_words.size() == most && words >= by_words.rbegin()->first) return;
        by_words.emplace(words, sharing);
        if (by_words.size() > most) by_words.erase(std::prev(by_words.end()));
    });
    std::vector<Sharing> sharings;
    for (const auto& [words, sharing] : by_words) sharings.push_back(sharing);
    return sharings;
}

}  // namespace

std::vector<Sharing> promising_sharings(std::span<const Lane> lanes, int engines,
                                        bool has_mapping) {
    const auto count = static_cast<int>(lanes.size());
    const WordGuess guess(lanes);
    const std::vector<Sharing> guessed = best_guesses(guess, count, engines, has_mapping ? 3 : 16);
    const int least = guess.words(guessed.front());
    std::vector<Sharing> sharings;
    const auto add = [&](const Sharing& sharing, double most_times_least) {
        if (std::count(sharings.begin(), sharings.end(), sharing) != 0) return;
        if (!has_mapping || guess.words(sharing) <= least * most_times_least)
            sharings.push_back(sharing);
    };
    constexpr double close = 1.25;
    constexpr double any = 1e6;

    // The guess knows nothing of loops, so it overrates the regular ways.
    const Sharing together = dealt_in_turn(count, 1);
    if (count <= engines) {
        add(dealt_in_turn(count, engines), any);
        add(together, close);
    } else {
        if (guess.clashes(together) == 0 || look_alike(lanes)) add(together, any);
        const Sharing rhythmic = by_rhythm(lanes, engines);
        if (rhythmic.size() > 1 && guess.clashes(rhythmic) == 0) add(rhythmic, 2);
        add(guessed.front(), 1);
        add(together, any);
    }
    for (int used = engines; used > 0; --used)
        add(dealt_in_turn(count, used), count > engines ? 4 : close);
    add(dealt_in_blocks(count, engines), 2);
    for (const Sharing& sharing : guessed) add(sharing, close);
    return sharings;
}

}  // namespace ledemu::patterns
