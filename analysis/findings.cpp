#include "analysis/findings.hpp"

#include "analysis/phrases.hpp"
#include "chips/blocks/charge_pump.hpp"
#include "chips/blocks/program_warnings.hpp"
#include "support/numbers.hpp"

namespace ledemu {
namespace {

/// Periods that differ by more than one part in this many are taken to be meant to.
constexpr std::int64_t widest_drift = 10;

/// About what the eye needs to see that two lights are not in step.
constexpr Time visible_offset = milliseconds(50);

std::string_view why_silent(const ProgramResult& result, int sender) {
    for (const EngineResult& engine_result : result.engines) {
        if (engine_result.index != sender) continue;
        if (engine_result.outcome == Outcome::ends) return "has ended";
        return engine_result.outcome == Outcome::repeats ? "loops without sending to it"
                                                         : "is waiting too";
    }
    return "is not running";
}

}  // namespace

void Findings::add(const Diagnostic& diagnostic) {
    const bool known = std::any_of(findings_.begin(), findings_.end(), [&](const Finding& finding) {
        return finding.message == diagnostic.message;
    });
    if (!known)
        findings_.push_back(
            {{diagnostic.warning, diagnostic.grade}, diagnostic.message, diagnostic.address});
}

// The chip words them, and says the same if it gets as far.
void Findings::add_faults(const Activity& activity) {
    SignalHub signals{Time()};
    Diagnostics diagnostics;
    diagnostics.on_warning([&](const Diagnostic& diagnostic) { add(diagnostic); });
    ProgramWarnings warnings(Reporter({.signals = &signals, .diagnostics = &diagnostics}));
    for (int index = 0; index < max_engines; ++index) {
        for (const auto& [address, kind] : activity.engines[index].faults) {
            EngineEvents events;
            events.faults[index] = {kind, static_cast<std::uint8_t>(address)};
            warnings.explain(bank_, events);
        }
    }
}

void Findings::add_deadlocks(const ProgramResult& result) {
    for (const EngineResult& engine_result : result.engines) {
        if (engine_result.outcome != Outcome::deadlock) continue;
        std::string senders;
        for_each_bit(engine_result.waits_for & every_engine, [&](int sender) {
            if (!senders.empty()) senders += ", and for ";
            senders +=
                sender == engine_result.index
                    ? "itself"
                    : fmt::format("engine {}, which {}", sender + 1, why_silent(result, sender));
        });
        findings_.push_back({Warning::deadlock,
                             fmt::format("engine {} waits for ever with {:04X} at address 0x{:02X} "
                                         "for {}; send the trigger first, or clear the wait bits",
                                         engine_result.index + 1, bank_.word(engine_result.address),
                                         engine_result.address, senders),
                             engine_result.address});
    }
}

// Engines that triggers keep in step have equal periods, or one a multiple of the other.
void Findings::add_drift(const ProgramResult& result) {
    for (const EngineResult& first : result.engines) {
        for (const EngineResult& second : result.engines) {
            if (first.index < second.index && first.changes != 0 && second.changes != 0) {
                add_drift(first, second);
            }
        }
    }
}

void Findings::add_drift(const EngineResult& first, const EngineResult& second) {
    const Ticks shorter = std::min(first.period, second.period);
    const Ticks longer = std::max(first.period, second.period);
    const Ticks slip = longer - shorter;
    if (slip == Ticks() || slip * widest_drift > longer) return;

    const auto time_until_apart = [&](Ticks offset) {
        return describe_duration(Wide{(offset + slip - Ticks(1)) / slip} * longer.count(),
                                 frequency_);
    };
    const Ticks opposite = shorter / 2;
    const Ticks shows = Clock(frequency_, Time()).first_tick_from(visible_offset);
    const std::string visible =
        shows < opposite ? fmt::format("{} apart after {}, and ", format_time(visible_offset),
                                       time_until_apart(shows))
                         : "";
    findings_.push_back(
        {Warning::engine_drift,
         fmt::format("engine {} repeats every {} and engine {} every {}, so they are {}half a "
                     "period apart after {}; make the periods equal, or join the engines with "
                     "triggers",
                     first.index + 1, describe_ticks(first.period.count(), frequency_),
                     second.index + 1, describe_ticks(second.period.count(), frequency_), visible,
                     time_until_apart(opposite))});
}

// Programs put an end or a branch where none is needed, and keep table rows that they do not use.
bool Findings::does_work(int address) const {
    const InstructionSet& set = bank_.instruction_set();
    if (set.has_mapping_tables && (bank_.word(address) & ~set.channels) == 0) return false;
    const Op op = bank_.instruction(address).op;
    return op != Op::end && op != Op::branch && op != Op::go_to_start && op != Op::undefined;
}

// What the engines did is all that they can do, unless something from outside could change it.
void Findings::add_unreachable_code(const Program& program, const ProgramResult& result,
                                    const Activity& activity) {
    const InstructionSet& set = bank_.instruction_set();
    AddressSet executed;
    AddressSet reachable;
    AddressSet rows = table_rows(program, set);
    for (const std::optional<int> start : program.starts) {
        if (start) reachable |= reachable_words(program, *start, set);
    }
    for (const EngineActivity& engine : activity.engines) {
        executed |= engine.executed;
        rows |= engine.rows;
    }
    const bool closed =
        !operands_at(executed, bank_).variable_d &&
        std::all_of(result.engines.begin(), result.engines.end(), [](const auto& engine_result) {
            return engine_result.outcome == Outcome::repeats ||
                   engine_result.outcome == Outcome::ends;
        });
    const AddressSet used = rows | (closed ? executed : reachable);

    const int size = set.memory_words;
    for (int first = 0; first < size; ++first) {
        if (used[first] || !does_work(first)) continue;
        int last = first;
        for (int next = first + 1; next < size && !used[next] && bank_.word(next) != 0; ++next) {
            if (does_work(next)) last = next;
        }
        const std::string words =
            first == last ? fmt::format("{:04X} at address 0x{:02X}", bank_.word(first), first)
                          : fmt::format("the words at addresses 0x{:02X} to 0x{:02X}", first, last);
        findings_.push_back({Warning::unreachable_code,
                             fmt::format("no engine ever executes {}; check the start addresses "
                                         "and the branches, or remove the code",
                                         words),
                             first});
        first = last;
    }
}

void Findings::add_pump_overload(const Currents& currents) {
    if (currents.peak_pump <= ChargePump::recommended_milliamps) return;
    findings_.push_back({Warning::charge_pump_overload,
                         fmt::format("the LEDs on the charge pump draw up to {:.1f} mA together, "
                                     "and the datasheet recommends at most {:g} mA; lower their "
                                     "currents, or light fewer at once",
                                     currents.peak_pump, ChargePump::recommended_milliamps)});
}

}  // namespace ledemu
