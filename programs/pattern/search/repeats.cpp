#include "programs/pattern/search/repeats.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace ledemu::patterns {
namespace {

/// The start of a run, in all the lanes that have it.
struct Landmark {
    Time time;
    bool rises = false;
    int halves = 0;  ///< After its first change.
    LaneMask lanes = 0;

    auto key() const { return std::tuple(time.count(), rises, halves); }
};

std::vector<Landmark> landmarks_of(const EngineTask& task) {
    std::vector<Landmark> all;
    for (int lane = 0; lane < task.lane_count(); ++lane) {
        for (const Run& run : task.lanes[lane]->runs) {
            all.push_back(
                {run.start, run.rises(), run.first_halves, static_cast<LaneMask>(1 << lane)});
        }
    }
    std::sort(all.begin(), all.end(),
              [](const Landmark& a, const Landmark& b) { return a.key() < b.key(); });
    std::vector<Landmark> merged;
    for (const Landmark& landmark : all) {
        if (merged.empty() || merged.back().key() != landmark.key()) merged.push_back(landmark);
        merged.back().lanes |= landmark.lanes;
    }
    return merged;
}

class RepeatFinder {
public:
    explicit RepeatFinder(const EngineTask& task) : task_(&task), landmarks_(landmarks_of(task)) {}

    std::vector<Repeat> find() && {
        constexpr std::size_t most_comparisons = 1'000'000;
        const std::size_t count = landmarks_.size();
        for (std::size_t lag = 1;
             2 * lag <= count + 1 && (lag < 8 || lag * count < most_comparisons); ++lag) {
            scan(lag, false);
            if (task_->has_mapping && task_->lane_count() > 1) scan(lag, true);
            task_->budget->spend(std::ssize(landmarks_));
        }
        for (std::size_t index = 0; index < repeats_.size(); ++index) add_outer_loop(index);
        return std::move(repeats_);
    }

private:
    Time distance(std::size_t index, std::size_t lag) const {
        return landmarks_[index + lag].time - landmarks_[index].time;
    }

    bool recurs(std::size_t index, std::size_t lag, Time period, bool is_chase) const {
        constexpr int similar_halves = 4;
        const Landmark& now = landmarks_[index];
        const Landmark& again = landmarks_[index + lag];
        const Time jitter = cycle_time * std::max(task_->slack / 2, 1);
        return now.rises == again.rises && std::abs(now.halves - again.halves) <= similar_halves &&
               (is_chase || now.lanes == again.lanes) && distance(index, lag) <= period + jitter &&
               distance(index, lag) >= period - jitter;
    }

    /// Finds the stretches in which each landmark comes again `lag` landmarks later.
    void scan(std::size_t lag, bool is_chase) {
        constexpr std::size_t most_of_one_lag = 16;
        const std::size_t limit = repeats_.size() + most_of_one_lag;
        for (std::size_t first = 0; first + lag < landmarks_.size() && repeats_.size() < limit;) {
            std::size_t end = first;
            while (end + lag < landmarks_.size() &&
                   recurs(end, lag, distance(first, lag), is_chase)) {
                ++end;
            }
            if (end - first >= std::max<std::size_t>(lag - 1, 2))
                add(first, end + lag, lag, is_chase);
            first = std::max(end, first + 1);
        }
    }

    void add(std::size_t first, std::size_t end, std::size_t lag, bool is_chase) {
        const std::size_t periods = (end - 1 - first) / lag;
        const double period =
            in_cycles(distance(first, periods * lag)) / static_cast<double>(periods);
        Repeat repeat{.first = static_cast<CycleCount>(landmarks_[first].time / cycle_time),
                      .last = static_cast<CycleCount>(landmarks_[end - 1].time / cycle_time),
                      .period = period,
                      .is_chase = is_chase,
                      .shortest_period = period};
        const bool is_known =
            std::any_of(repeats_.begin(), repeats_.end(), [&](const Repeat& known) {
                return known.first <= repeat.first && known.last >= repeat.last &&
                       (is_chase || !known.is_chase);
            });
        constexpr double shortest_loop = 3;
        if (is_known || period < shortest_loop) return;
        for (std::size_t index = 0; index < lag; ++index) {
            const auto phase = static_cast<CycleCount>(distance(first, index) / cycle_time);
            if (index == 0 || phase > repeat.phases.back() + task_->slack)
                repeat.phases.push_back(phase);
            repeat.lanes |= landmarks_[first + index].lanes;
        }
        repeats_.push_back(std::move(repeat));
    }

    // One loop is not enough for more passes than a branch can count, or for so many that rounding
    // their period to whole cycles adds up to the time tolerance. The outer branch takes a cycle
    // too.
    void add_outer_loop(std::size_t index) {
        Repeat repeat = repeats_[index];
        const int passes = static_cast<int>((repeat.last - repeat.first) / repeat.period) + 1;
        const auto rounding = [&](int inner) {
            return std::abs(repeat.period * inner - std::round(repeat.period * inner));
        };
        if (passes <= most_passes && rounding(1) * passes <= task_->slack) return;
        std::optional<std::tuple<bool, bool, int, double, int>> best;
        for (int inner = 2; inner <= std::min(most_passes, passes / 2); ++inner) {
            const int outer = passes / inner;
            const std::tuple choice(rounding(1) * inner > task_->slack, outer > most_passes,
                                    passes % inner, (rounding(inner) + 1) * outer, -inner);
            if (!best || choice < *best) best = choice;
        }
        if (!best || repeat.is_chase) return;
        const int inner = -std::get<4>(*best);
        repeats_[index].outer_passes = passes / inner;
        repeat.period *= inner;
        repeats_.push_back(std::move(repeat));
    }

    const EngineTask* task_;
    std::vector<Landmark> landmarks_;
    std::vector<Repeat> repeats_;
};

}  // namespace

std::vector<Repeat> find_repeats(const EngineTask& task) {
    return RepeatFinder(task).find();
}

}  // namespace ledemu::patterns
