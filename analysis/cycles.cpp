// Each engine is first run alone. If none of them does anything that another would notice, then
// together they do just what they did alone. Those that would be noticed are joined and run again.

#include "analysis/cycles.hpp"

#include <numeric>
#include <optional>

namespace ledemu {
namespace {

constexpr std::int64_t first_effort = 1 << 15;

/// A group that is taken to be on its own, and what it did.
struct Trial {
    EngineMask engines = 0;
    EngineRun run;
    Activity activity;
    std::optional<Ticks> period;
    bool past_horizon = false;
};

struct Limits {
    std::int64_t steps = 0;
    Ticks horizon;
};

// Brent's algorithm, which keeps one earlier state and renews it at each power of two.
Trial try_alone(EngineMask engines, const EngineRun& start, Limits limits) {
    Trial trial{engines, start.at(start.now(), with_only(engines, start.state()))};
    EngineRun& run = trial.run;
    Observer observer(run);
    EngineBankState mark = run.state();
    Ticks marked = run.now();
    for (std::int64_t steps = 1; steps <= limits.steps && run.now() < limits.horizon; ++steps) {
        if (run.parked()) {
            trial.period = Ticks(instruction_ticks);
            break;
        }
        observer.step();
        if (run.state() == mark) {
            trial.period = run.now() - marked;
            break;
        }
        if (std::has_single_bit(static_cast<std::uint64_t>(steps))) {
            mark = run.state();
            marked = run.now();
        }
    }
    trial.activity = observer.activity();
    trial.past_horizon = !trial.period && run.now() >= limits.horizon;
    return trial;
}

// An LED that the lower-numbered engine keeps all along is simply never the other's.
bool affects(const Trial& actor, const Trial& subject) {
    const EngineBank& bank = actor.run.bank();
    bool noticed = false;
    for_each_bit(actor.engines, [&](int from) {
        const EngineActivity& acting = actor.activity.engines[from];
        const EngineMask sends = operands_at(acting.executed, bank).sends;
        for_each_bit(subject.engines, [&](int to) {
            const EngineActivity& noticing = subject.activity.engines[to];
            noticed |= has_bit(sends, to) && has_bit(noticing.awaited, from);
            noticed |= actor.activity.changed_c && operands_at(noticing.executed, bank).variable_c;
            noticed |= from < to && (acting.remapped & noticing.mapped) != 0;
        });
    });
    return noticed;
}

bool join_two(std::vector<Trial>& trials, const EngineRun& start, Limits limits) {
    for (auto first = trials.begin(); first != trials.end(); ++first) {
        for (auto second = first + 1; second != trials.end(); ++second) {
            if (!affects(*first, *second) && !affects(*second, *first)) continue;
            *first = try_alone(first->engines | second->engines, start, limits);
            trials.erase(second);
            return true;
        }
    }
    return false;
}

std::vector<Trial> try_apart(const EngineRun& start, Limits limits) {
    std::vector<Trial> trials;
    trials.reserve(max_engines);
    for_each_bit(every_engine,
                 [&](int index) { trials.push_back(try_alone(1 << index, start, limits)); });
    while (join_two(trials, start, limits)) {
    }
    return trials;
}

void postpone_separation(Cycles& cycles, Limits limits) {
    EngineRun& run = cycles.separation;
    Observer observer(run);
    for (std::int64_t step = 0; step < limits.steps && !run.parked(); ++step) {
        if (run.now() >= limits.horizon) throw Budget::Spent();
        observer.step();
    }
    cycles.activity.add(observer.activity());
}

/// What `part` has changed since `base`, no other group has.
void merge_changes(EngineBankState& whole, EngineMask engines, const EngineBankState& part,
                   const EngineBankState& base) {
    for (int index = 0; index < max_engines; ++index) {
        Engine& engine = whole.engines[index];
        const EngineMask triggers =
            engine.triggers ^ part.engines[index].triggers ^ base.engines[index].triggers;
        if (has_bit(engines, index)) engine = part.engines[index];
        engine.triggers = triggers;
    }
    for (int channel = 0; channel < max_channels; ++channel) {
        whole.values[channel] ^= part.values[channel] ^ base.values[channel];
    }
    whole.variable_c ^= part.variable_c ^ base.variable_c;
}

}  // namespace

EngineRun EngineGroup::steady_at(Ticks time) const {
    EngineRun run = on_cycle;
    run.run_for(((time - run.now()) % period + period) % period);
    return run.at(time, run.state());
}

Ticks Cycles::all_seen() const {
    Ticks latest;
    for (const EngineGroup& group : groups) latest = std::max(latest, group.on_cycle.now());
    return latest;
}

EngineBankState Cycles::steady_at(Ticks time) const {
    EngineBankState state = separation.state();
    for (const EngineGroup& group : groups) {
        merge_changes(state, group.engines, group.steady_at(time).state(), separation.state());
    }
    return state;
}

Wide Cycles::joint_period() const {
    Wide joint = 1;
    for (const EngineGroup& group : groups) {
        const std::int64_t period = group.period.count();
        joint *= period / std::gcd(period, static_cast<std::int64_t>(joint % period));
    }
    return joint;
}

Cycles find_cycles(const EngineRun& start, Ticks horizon) {
    Cycles cycles{start};
    for (Limits limits{first_effort, horizon};; limits.steps *= 4) {
        const std::vector<Trial> trials = try_apart(cycles.separation, limits);
        const auto open = std::find_if(trials.begin(), trials.end(),
                                       [](const Trial& trial) { return !trial.period; });
        if (open == trials.end()) {
            for (const Trial& trial : trials) {
                cycles.groups.push_back({trial.engines, trial.run, trial.period.value_or(Ticks())});
                cycles.activity.add(trial.activity);
            }
            return cycles;
        }

        // Engines often meet only as they start, and can be taken apart a little later.
        if (!std::has_single_bit(open->engines)) {
            postpone_separation(cycles, limits);
        } else if (open->past_horizon) {
            throw Budget::Spent();
        }
    }
}

}  // namespace ledemu
