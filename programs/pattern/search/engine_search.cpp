#include "programs/pattern/search/engine_search.hpp"

#include "programs/pattern/search/beam_search.hpp"
#include "programs/pattern/search/loops.hpp"
#include "programs/pattern/search/player.hpp"

namespace ledemu::patterns {
namespace {

class OptionCollector {
public:
    OptionCollector(const EngineTask& task, const Frame& frame, bool must_keep_step)
        : task_(&task), frame_(&frame), must_keep_step_(must_keep_step) {}

    void collect(const BeamSearch& search) {
        constexpr int most_failures = 48;
        constexpr std::size_t most_resting = 4;
        const std::size_t resting_limit = options_.resting.empty() ? most_resting : 0;
        // A wide time tolerance admits thousands of periods, and the nearest are enough.
        constexpr std::size_t most_new_periods = 64;
        const std::size_t period_limit = options_.by_period.size() + most_new_periods;
        int failures = 0;
        for (const BeamSearch::Arrival& arrival : search.arrivals()) {
            const bool may_rest = (frame_->once || must_keep_step_) && !arrival.in_window &&
                                  options_.resting.size() < resting_limit;
            if (!may_rest && !arrival.in_window) continue;
            EngineCode found{search.code_of(arrival), 0, arrival.end, arrival.error};
            found.words = words_of(*task_, found.code);
            if (!(may_rest ? add_resting(found) : add_periodic(found))) ++failures;
            if (failures == most_failures || task_->budget->is_gone()) return;
            if (options_.by_period.size() == period_limit) return;
            if (!must_keep_step_ && options_.fewest_words()) return;
        }
    }

    const EngineOptions& options() const { return options_; }

private:
    bool add_resting(EngineCode& found) {
        if (!frame_->once && !repeats_within_corridors(*task_, found.code, frame_->length)) {
            return false;
        }
        options_.resting.push_back(std::move(found));
        return true;
    }

    bool add_periodic(EngineCode& found) {
        if (found.code.empty()) return true;  // A restart alone would look like empty memory.
        const bool is_full = found.words == frame_->engine_words;
        const CycleCount period = found.end + (is_full && frame_->wraps ? 0 : 1);
        if (period < frame_->shortest_period || period > frame_->longest_period ||
            options_.by_period.contains(period)) {
            return true;
        }
        if (!repeats_within_corridors(*task_, found.code, period)) return false;
        options_.by_period.emplace(period, std::move(found));
        return true;
    }

    const EngineTask* task_;
    const Frame* frame_;
    bool must_keep_step_;
    EngineOptions options_;
};

}  // namespace

std::optional<int> EngineOptions::fewest_words() const {
    std::optional<int> fewest;
    if (!resting.empty()) fewest = resting.front().words;
    for (const auto& [period, found] : by_period) {
        fewest = std::min(found.words, fewest.value_or(found.words));
    }
    return fewest;
}

EngineOptions search_engine(const EngineTask& task, const Frame& frame, int most_words,
                            bool must_keep_step) {
    must_keep_step = must_keep_step && !frame.once;
    const bool may_fill = frame.wraps && !frame.once && most_words >= frame.engine_words;
    BeamSearch::Goal goal{
        .best_end = frame.length - 1,
        .most_words = std::min(most_words, frame.engine_words) - (may_fill ? 0 : 1),
        .is_whole = true};
    if (!frame.once) {
        goal.window = {frame.shortest_period - 1, frame.longest_period - (may_fill ? 0 : 1)};
    }
    LoopMaker loops(task);
    BeamSearch search(task, loops, Position::at_start(task), goal);
    OptionCollector collector(task, frame, must_keep_step);
    // One more word, a short wait, reaches most of the other periods.
    int lengths_left = must_keep_step ? 2 : 1;
    do {
        collector.collect(search);
        const EngineOptions& options = collector.options();
        if (!(frame.once ? options.resting.empty() : options.by_period.empty())) --lengths_left;
    } while (lengths_left > 0 && search.advance());
    return collector.options();
}

}  // namespace ledemu::patterns
