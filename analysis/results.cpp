#include "analysis/results.hpp"

namespace ledemu {
namespace {

/// One engine's own part of the state. Triggers and LEDs that it shares are not part of it.
struct OwnState {
    int index = 0;
    bool with_c = false;

    bool same(const EngineBankState& first, const EngineBankState& second) const {
        Engine engine = first.engines[index];
        engine.triggers = second.engines[index].triggers;
        engine.owned = second.engines[index].owned;
        return engine == second.engines[index] &&
               (!with_c || first.variable_c == second.variable_c);
    }

    bool same_with_levels(const EngineBankState& first, const EngineBankState& second) const {
        bool equal = same(first, second);
        for_each_bit(first.engines[index].owned, [&](int channel) {
            equal &= first.values[channel] == second.values[channel];
        });
        return equal;
    }
};

std::vector<std::int64_t> prime_factors(std::int64_t number) {
    std::vector<std::int64_t> factors;
    for (std::int64_t factor = 2; factor * factor <= number; ++factor) {
        for (; number % factor == 0; number /= factor) factors.push_back(factor);
    }
    if (number > 1) factors.push_back(number);
    return factors;
}

// It divides the group's, so each prime factor that is not needed can be taken out.
Ticks own_period(const EngineGroup& group, OwnState own) {
    Ticks period = group.period;
    if (std::has_single_bit(group.engines)) return period;
    for (const std::int64_t factor : prime_factors(group.period / Ticks(instruction_ticks))) {
        EngineRun run = group.on_cycle;
        EngineRun ahead = run;
        ahead.run_for(period / factor);
        if (run_abreast(run, ahead, period, [&] { return own.same(run.state(), ahead.state()); })) {
            period = period / factor;
        }
    }
    return period;
}

/// Follows a run beside the steady one that it is going to join.
class LeadIns {
public:
    explicit LeadIns(const std::array<OwnState, max_engines>& own) : own_(own) {}

    void compare(EngineRun run, EngineRun steady, Ticks until, const ProgramResult& result,
                 EngineMask engines) {
        bool differed = false;
        EngineMask differing = 0;
        run_abreast(run, steady, until - run.now(), [&] {
            const Ticks last_tick = run.now() - Ticks(1);
            if (differed) whole_ = std::max(whole_, last_tick);
            for_each_bit(differing, [&](int index) { by_engine_[index] = last_tick; });

            differed = run.state() != steady.state();
            differing = 0;
            for (const EngineResult& engine_result : result.engines) {
                const OwnState& own = own_[engine_result.index];
                const bool same = engine_result.outcome == Outcome::repeats
                                      ? own.same_with_levels(run.state(), steady.state())
                                      : own.same(run.state(), steady.state());
                if (!same) differing |= engines & 1 << engine_result.index;
            }
            return differed;
        });
    }

    Ticks whole() const { return whole_; }
    Ticks of(int engine) const { return by_engine_[engine]; }

private:
    std::array<OwnState, max_engines> own_;
    Ticks whole_;
    std::array<Ticks, max_engines> by_engine_{};
};

/// Goes round the group's cycle once, and fills in all but the lead-ins. An engine that is stuck
/// is taken to be in deadlock.
void survey(const EngineGroup& group, ProgramResult& result,
            std::array<OwnState, max_engines>& own) {
    EngineRun run = group.on_cycle;
    Observer observer(run);
    while (group.moves() && run.now() < group.on_cycle.now() + group.period) observer.step();

    for (EngineResult& engine_result : result.engines) {
        const int index = engine_result.index;
        if (!has_bit(group.engines, index)) continue;
        const Engine& engine = run.bank().engine(index);
        const EngineActivity& seen = observer.activity().engines[index];
        own[index] = {index, operands_at(seen.executed, run.bank()).variable_c};

        if (run.bank().instructions_begun(index) >
            group.on_cycle.bank().instructions_begun(index)) {
            engine_result.outcome = Outcome::repeats;
            engine_result.period = own_period(group, own[index]);
            engine_result.mapped = seen.mapped;
            engine_result.changes = seen.owned & observer.activity().changed_values;
        } else if (engine.ended) {
            engine_result.outcome = Outcome::ends;
        } else {
            engine_result.outcome = Outcome::deadlock;
            engine_result.address = engine.address();
            engine_result.waits_for = engine.missing_triggers();
        }
    }
}

// The outside can pulse TRIG. It can also restart a leader that has ended, which is what a follower
// waits for if it has come back to a wait that it passed before.
void find_who_waits_for_the_outside(std::vector<EngineResult>& engines, const Activity& activity) {
    EngineMask ended = 0;
    for (const EngineResult& engine_result : engines) {
        if (engine_result.outcome == Outcome::ends) ended |= 1 << engine_result.index;
    }
    EngineMask may_send = external_trigger;
    for (int round = 0; round < max_engines; ++round) {
        for (EngineResult& engine_result : engines) {
            if (engine_result.outcome != Outcome::deadlock) continue;
            const bool follows =
                activity.engines[engine_result.index].passed_waits[engine_result.address];
            if ((engine_result.waits_for & ~may_send & ~(follows ? ended : 0)) != 0) continue;
            engine_result.outcome = Outcome::waits;
            may_send |= 1 << engine_result.index;
        }
    }
}

}  // namespace

std::string_view name_of(Outcome outcome) {
    constexpr auto names =
        std::to_array<std::string_view>({"ends", "waits", "repeats", "deadlock", "unknown"});
    return names[static_cast<std::size_t>(outcome)];
}

ProgramResult unknown_results(const EngineBank& bank) {
    ProgramResult result;
    for (int index = 0; index < max_engines; ++index) {
        if (bank.engine(index).mode == EngineMode::run) result.engines.push_back({index});
    }
    return result;
}

ProgramResult find_results(const EngineRun& start, const Cycles& cycles) {
    ProgramResult result = unknown_results(start.bank());
    std::array<OwnState, max_engines> own;
    for (const EngineGroup& group : cycles.groups) {
        survey(group, result, own);
        if (group.moves()) result.period = cycles.joint_period();
    }
    find_who_waits_for_the_outside(result.engines, cycles.activity);

    LeadIns lead_ins(own);
    const EngineRun& separation = cycles.separation;
    lead_ins.compare(start, start.at(start.now(), cycles.steady_at(start.now())), separation.now(),
                     result, every_engine);
    for (const EngineGroup& group : cycles.groups) {
        lead_ins.compare(
            separation.at(separation.now(), with_only(group.engines, separation.state())),
            group.steady_at(separation.now()), group.on_cycle.now(), result, group.engines);
    }

    result.lead_in = lead_ins.whole();
    result.outcome = Outcome::ends;
    for (EngineResult& engine_result : result.engines) {
        engine_result.lead_in = lead_ins.of(engine_result.index);
        result.outcome = std::max(result.outcome, engine_result.outcome);
    }
    return result;
}

}  // namespace ledemu
