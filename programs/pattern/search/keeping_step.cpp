#include "programs/pattern/search/keeping_step.hpp"

#include <utility>

#include "programs/pattern/search/player.hpp"

namespace ledemu::patterns {
namespace {

using Ending = EnginePlan::Ending;
using SearchedEngines = std::span<const SearchedEngine* const>;

int words_of_ending(Ending ending) {
    if (ending == Ending::wrap) return 0;
    return ending == Ending::lead || ending == Ending::follow ? 2 : 1;
}

struct EngineChoice {
    const EngineCode* found = nullptr;
    Ending ending = Ending::restart;

    int words() const { return found->words + words_of_ending(ending); }
};

void add_engine(Plan& plan, const EngineTask& task, const EngineChoice& choice) {
    Code code = choice.found->code;
    for (Action& action : code) action.lanes = task.outputs_of(action.lanes);
    plan.engines.push_back({static_cast<int>(plan.engines.size()),
                            task.outputs_of(task.all_lanes()), std::move(code), choice.ending,
                            choice.words()});
    plan.error += choice.found->error;
}

std::optional<EngineChoice> by_own_time(const SearchedEngine& engine, CycleCount period) {
    const auto entry = engine.options.by_period.find(period);
    if (entry == engine.options.by_period.end()) return std::nullopt;
    return EngineChoice{&entry->second,
                        entry->second.end == period ? Ending::wrap : Ending::restart};
}

// The trigger is sent in the last cycle but one. Both engines restart in the last.
std::optional<EngineChoice> by_trigger(const SearchedEngine& engine, CycleCount period,
                                       Ending ending, const Frame& frame) {
    std::multimap<std::pair<int, std::int64_t>, const EngineCode*> by_words;
    const auto consider = [&](const EngineCode& found) {
        const bool is_in_time =
            ending == Ending::lead ? found.end == period - 2 : found.end <= period - 2;
        if (is_in_time && found.words + 2 <= frame.engine_words) {
            by_words.emplace(std::pair(found.words, found.error), &found);
        }
    };
    for (const EngineCode& found : engine.options.resting) consider(found);
    for (const auto& [own_period, found] : engine.options.by_period) consider(found);
    if (by_words.empty()) return std::nullopt;
    return EngineChoice{by_words.begin()->second, ending};
}

/// Without a leader, no triggers are used.
std::optional<Plan> plan_with(SearchedEngines engines, CycleCount period,
                              const SearchedEngine* leader, const Frame& frame,
                              const std::optional<Plan>& best) {
    std::vector<EngineChoice> choices;
    Plan plan{.period = period};
    bool has_follower = false;
    for (const SearchedEngine* engine : engines) {
        const bool leads = leader != nullptr && engine == leader;
        std::optional<EngineChoice> choice =
            leads ? by_trigger(*engine, period, Ending::lead, frame) : by_own_time(*engine, period);
        if (leader != nullptr && !leads) {
            const std::optional<EngineChoice> follows =
                by_trigger(*engine, period, Ending::follow, frame);
            if (follows && (!choice || follows->words() < choice->words())) choice = follows;
        }
        if (!choice) return std::nullopt;
        has_follower = has_follower || choice->ending == Ending::follow;
        add_engine(plan, engine->task, *choice);
        choices.push_back(*choice);
    }
    if ((leader != nullptr && !has_follower) || (best && !plan.is_better_than(*best))) {
        return std::nullopt;
    }
    for (std::size_t index = 0; index < engines.size(); ++index) {
        if (words_of_ending(choices[index].ending) == 2 &&
            !repeats_within_corridors(engines[index]->task, choices[index].found->code, period)) {
            return std::nullopt;
        }
    }
    return plan;
}

std::optional<Plan> plan_once(SearchedEngines engines) {
    Plan plan;
    for (const SearchedEngine* engine : engines) {
        if (engine->options.resting.empty()) return std::nullopt;
        add_engine(plan, engine->task, {&engine->options.resting.front(), Ending::end});
    }
    return plan;
}

}  // namespace

std::optional<Plan> keep_step(SearchedEngines engines, const Frame& frame) {
    if (frame.once) return plan_once(engines);
    std::optional<Plan> best;
    const auto consider = [&](CycleCount period, const SearchedEngine* leader) {
        if (period > frame.longest_period) return;
        if (std::optional<Plan> plan = plan_with(engines, period, leader, frame, best)) best = plan;
    };
    for (const auto& [period, found] : engines.front()->options.by_period)
        consider(period, nullptr);
    for (const SearchedEngine* leader : engines) {
        for (const auto& [period, found] : leader->options.by_period) consider(period + 1, leader);
    }
    return best;
}

}  // namespace ledemu::patterns
