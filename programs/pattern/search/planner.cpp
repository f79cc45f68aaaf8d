#include "programs/pattern/search/planner.hpp"

#include <algorithm>
#include <deque>
#include <map>

#include "emulator/engine/instruction_sets.hpp"
#include "programs/pattern/search/keeping_step.hpp"
#include "programs/pattern/search/relay.hpp"
#include "programs/pattern/search/sharing.hpp"

namespace ledemu::patterns {
namespace {

Frame frame_for(const Pattern& pattern, const InstructionSet& set, Time tolerance,
                int engine_words) {
    const auto cycles = [](Time time) { return static_cast<CycleCount>(time / cycle_time); };
    return {
        .once = pattern.once,
        .length = std::max(cycles(pattern.length + cycle_time / 2), 1),
        .shortest_period = std::max(cycles(pattern.length - tolerance + cycle_time - instant), 1),
        .longest_period = cycles(pattern.length + tolerance),
        .engine_words = engine_words,
        .wraps = !set.has_mapping_tables};
}

class Planner {
public:
    Planner(const Pattern& pattern, const InstructionSet& set, Tolerances tolerances,
            EngineLimits limits, const Effort& effort)
        : set_(&set),
          shares_engines_(limits.may_share),
          repertoire_(set, tolerances.value),
          budget_(effort.allowance, effort.limit),
          frame_(frame_for(pattern, *set_, tolerances.time, limits.words)),
          slack_(static_cast<CycleCount>(tolerances.time / cycle_time)),
          beam_width_(effort.beam_width) {
        // At the widest value tolerance darkness will do, however long the pattern is.
        const bool stays_dark = tolerances.value == full_level;
        const Waveform darkness{{}};
        for (const ChannelMask outputs :
             stays_dark ? std::vector<ChannelMask>{1} : outputs_by_lane(pattern)) {
            const Waveform& levels =
                stays_dark ? darkness : pattern.outputs[std::countr_zero(outputs)].levels;
            level_changes_ += std::ssize(levels);
            const auto corridor = [&](Pass pass) {
                return Corridor(levels, pattern, pass, tolerances, effort.keeps_dark, budget_);
            };
            Lane& lane = lanes_.emplace_back(
                Lane{outputs, runs_.emplace_back(runs_of(levels)), corridor(Pass::first)});
            if (!pattern.once) lane.later_passes = corridor(Pass::later);
        }
    }

    std::optional<Plan> plan() {
        const auto is_blocked = [](const Lane& lane) { return lane.first_pass.is_blocked(); };
        if (std::any_of(lanes_.begin(), lanes_.end(), is_blocked)) return std::nullopt;
        const bool lacks_engines = std::ssize(lanes_) > set_->engines;
        if (set_->has_mapping_tables && lacks_engines && !has_gpo(lanes_.back().outputs))
            try_relay();
        for (const Sharing& sharing : sharings()) {
            if (!is_worth_going_on()) break;
            if (shares_engines_ || sharing.size() == lanes_.size()) try_sharing(sharing);
        }
        return std::move(best_);
    }

    std::int64_t work() const {
        constexpr int work_of_a_corridor_step = 32;
        return budget_.spent() + level_changes_ * work_of_a_corridor_step;
    }

private:
    // Outputs that stay dark need no engine, but a dark pattern still gets one, to have a program.
    std::vector<ChannelMask> outputs_by_lane(const Pattern& pattern) const {
        std::vector<ChannelMask> lanes;
        for (int output = 0; output < std::ssize(pattern.outputs); ++output) {
            if (pattern.outputs[output].is_dark()) continue;
            const auto same = std::find_if(lanes.begin(), lanes.end(), [&](ChannelMask outputs) {
                return shares_engines_ && pattern.outputs[std::countr_zero(outputs)].levels ==
                                              pattern.outputs[output].levels;
            });
            (same != lanes.end() ? *same : lanes.emplace_back()) |= 1 << output;
        }
        if (lanes.empty()) lanes.push_back(1);
        const auto gpo = std::find_if(lanes.begin(), lanes.end(),
                                      [&](ChannelMask outputs) { return has_gpo(outputs); });
        if (gpo != lanes.end()) std::rotate(gpo, gpo + 1, lanes.end());
        return lanes;
    }

    bool has_gpo(ChannelMask outputs) const {
        return has_bit(row_for(outputs, *set_), instruction_sets::gpo_channel);
    }

    // A GPO goes dark when it is unmapped, so its lane, which is the last, keeps an engine to
    // itself.
    std::vector<Sharing> sharings() const {
        const std::size_t last = lanes_.size() - 1;
        if (last == 0 || !has_gpo(lanes_.back().outputs)) {
            return promising_sharings(lanes_, set_->engines, set_->has_mapping_tables);
        }
        std::vector<Sharing> all =
            promising_sharings(std::span(lanes_).first(last), set_->engines - 1, true);
        for (Sharing& sharing : all) sharing.push_back(1 << last);
        return all;
    }

    // Several engines seldom beat one that has many lanes in a short loop.
    bool is_worth_going_on() const {
        if (!best_) return !budget_.is_gone();
        constexpr int few_words_per_lane = 4;
        const bool is_short_loop = best_->engines.size() == 1 &&
                                   std::ssize(lanes_) > set_->engines + 1 &&
                                   best_->words() <= few_words_per_lane * std::ssize(lanes_);
        return !is_short_loop && budget_.can_improve_on(best_->words());
    }

    EngineTask task_for(LaneMask lanes) {
        EngineTask task{{}, set_->has_mapping_tables, slack_, beam_width_, &repertoire_, &budget_};
        for_each_bit(lanes, [&](int lane) { task.lanes.push_back(&lanes_[lane]); });
        return task;
    }

    void try_relay() {
        keep_if_better(plan_relay(task_for((1 << lanes_.size()) - 1), frame_, set_->engines));
    }

    void try_sharing(const Sharing& sharing) {
        constexpr int words_of_least_engine = 3;
        int words_left = (best_ ? best_->words() - 1 : set_->memory_words) -
                         words_of_least_engine * static_cast<int>(sharing.size());
        std::vector<const SearchedEngine*> engines;
        for (const LaneMask lanes : sharing) {
            words_left += words_of_least_engine;
            engines.push_back(&searched(lanes, words_left, sharing.size() > 1));
            const std::optional<int> words = engines.back()->options.fewest_words();
            if (!words) return;
            words_left -= std::min(*words + 1, frame_.engine_words);
        }
        keep_if_better(keep_step(engines, frame_));
    }

    void keep_if_better(std::optional<Plan> plan) {
        if (plan && plan->words() <= set_->memory_words &&
            (!best_ || plan->is_better_than(*best_))) {
            best_ = std::move(plan);
            budget_.note_result(best_->words());
        }
    }

    const SearchedEngine& searched(LaneMask lanes, int most_words, bool must_keep_step) {
        const auto [entry, is_new] = searched_.try_emplace(lanes);
        SearchedEngine& engine = entry->second;
        if (!is_new) return engine;
        engine.task = task_for(lanes);
        budget_.begin_part();
        engine.options = search_engine(engine.task, frame_, most_words, must_keep_step);
        return engine;
    }

    const InstructionSet* set_;
    bool shares_engines_;
    Repertoire repertoire_;
    WorkBudget budget_;
    Frame frame_;
    CycleCount slack_;
    int beam_width_;
    std::int64_t level_changes_ = 0;
    std::deque<std::vector<Run>> runs_;
    std::vector<Lane> lanes_;
    std::map<LaneMask, SearchedEngine> searched_;
    std::optional<Plan> best_;
};

}  // namespace

Attempt plan_program(const Pattern& pattern, const InstructionSet& set, Tolerances tolerances,
                     EngineLimits limits, const Effort& effort) {
    Planner planner(pattern, set, tolerances, limits, effort);
    std::optional<Plan> plan = planner.plan();
    return {std::move(plan), planner.work()};
}

}  // namespace ledemu::patterns
