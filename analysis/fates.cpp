#include "analysis/fates.hpp"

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

    void compare(EngineRun run, EngineRun steady, Ticks until, const Fates& fates,
                 EngineMask engines) {
        bool differed = false;
        EngineMask differing = 0;
        run_abreast(run, steady, until - run.now(), [&] {
            const Ticks last_tick = run.now() - Ticks(1);
            if (differed) whole_ = std::max(whole_, last_tick);
            for_each_bit(differing, [&](int index) { by_engine_[index] = last_tick; });

            differed = run.state() != steady.state();
            differing = 0;
            for (const EngineFate& fate : fates.engines) {
                const OwnState& own = own_[fate.index];
                const bool same = fate.outcome == Outcome::repeats
                                      ? own.same_with_levels(run.state(), steady.state())
                                      : own.same(run.state(), steady.state());
                if (!same) differing |= engines & 1 << fate.index;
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
void survey(const EngineGroup& group, Fates& fates, std::array<OwnState, max_engines>& own) {
    EngineRun run = group.on_cycle;
    Observer observer(run);
    while (group.moves() && run.now() < group.on_cycle.now() + group.period) observer.step();

    for (EngineFate& fate : fates.engines) {
        const int index = fate.index;
        if (!has_bit(group.engines, index)) continue;
        const Engine& engine = run.bank().engine(index);
        const EngineActivity& seen = observer.activity().engines[index];
        own[index] = {index, operands_at(seen.executed, run.bank()).variable_c};

        if (run.bank().instructions_begun(index) >
            group.on_cycle.bank().instructions_begun(index)) {
            fate.outcome = Outcome::repeats;
            fate.period = own_period(group, own[index]);
            fate.mapped = seen.mapped;
            fate.changes = seen.owned & observer.activity().changed_values;
        } else if (engine.ended) {
            fate.outcome = Outcome::ends;
        } else {
            fate.outcome = Outcome::deadlock;
            fate.address = engine.address();
            fate.waits_for = engine.missing_triggers();
        }
    }
}

// The outside can pulse TRIG. It can also restart a leader that has ended, which is what a follower
// waits for if it has come back to a wait that it passed before.
void find_who_waits_for_the_outside(std::vector<EngineFate>& engines, const Activity& activity) {
    EngineMask ended = 0;
    for (const EngineFate& fate : engines) {
        if (fate.outcome == Outcome::ends) ended |= 1 << fate.index;
    }
    EngineMask may_send = external_trigger;
    for (int round = 0; round < max_engines; ++round) {
        for (EngineFate& fate : engines) {
            if (fate.outcome != Outcome::deadlock) continue;
            const bool follows = activity.engines[fate.index].passed_waits[fate.address];
            if ((fate.waits_for & ~may_send & ~(follows ? ended : 0)) != 0) continue;
            fate.outcome = Outcome::waits;
            may_send |= 1 << fate.index;
        }
    }
}

}  // namespace

std::string_view name_of(Outcome outcome) {
    constexpr auto names =
        std::to_array<std::string_view>({"ends", "waits", "repeats", "deadlock", "unknown"});
    return names[static_cast<std::size_t>(outcome)];
}

Fates unknown_fates(const EngineBank& bank) {
    Fates fates;
    for (int index = 0; index < max_engines; ++index) {
        if (bank.engine(index).mode == EngineMode::run) fates.engines.push_back({index});
    }
    return fates;
}

Fates find_fates(const EngineRun& start, const Cycles& cycles) {
    Fates fates = unknown_fates(start.bank());
    std::array<OwnState, max_engines> own;
    for (const EngineGroup& group : cycles.groups) {
        survey(group, fates, own);
        if (group.moves()) fates.period = cycles.joint_period();
    }
    find_who_waits_for_the_outside(fates.engines, cycles.activity);

    LeadIns lead_ins(own);
    const EngineRun& parting = cycles.parting;
    lead_ins.compare(start, start.at(start.now(), cycles.steady_at(start.now())), parting.now(),
                     fates, every_engine);
    for (const EngineGroup& group : cycles.groups) {
        lead_ins.compare(parting.at(parting.now(), with_only(group.engines, parting.state())),
                         group.steady_at(parting.now()), group.on_cycle.now(), fates,
                         group.engines);
    }

    fates.lead_in = lead_ins.whole();
    fates.outcome = Outcome::ends;
    for (EngineFate& fate : fates.engines) {
        fate.lead_in = lead_ins.of(fate.index);
        fates.outcome = std::max(fates.outcome, fate.outcome);
    }
    return fates;
}

}  // namespace ledemu
