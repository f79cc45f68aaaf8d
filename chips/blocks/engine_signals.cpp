#include "chips/blocks/engine_signals.hpp"

namespace ledemu {
namespace {

enum class EngineStatus { disabled, load, hold, run, wait, halt, direct, ended };

constexpr auto status_labels = std::to_array<std::string_view>(
    {"disabled", "load", "hold", "run", "wait", "halt", "direct", "ended"});

EngineStatus status_of(const Engine& engine, bool frozen) {
    switch (engine.mode) {
        case EngineMode::disabled: return EngineStatus::disabled;
        case EngineMode::load: return EngineStatus::load;
        case EngineMode::halt: return EngineStatus::halt;
        case EngineMode::direct: return EngineStatus::direct;
        case EngineMode::run: break;
    }
    if (engine.ended) return EngineStatus::ended;
    if (frozen || engine.phase == Engine::Phase::stopped) return EngineStatus::hold;
    return engine.phase == Engine::Phase::waiting ? EngineStatus::wait : EngineStatus::run;
}

}  // namespace

EngineSignals::EngineSignals(SignalHub& signals, const InstructionSet& set)
    : first_(signals.size()), has_variables_(set.find(Op::ld) != nullptr) {
    const auto declare_rare = [&](std::string name, SignalType type) {
        rarely_changing_ |= 1U << (signals.declare(std::move(name), type) - first_);
    };
    for (int number = 1; number <= set.engines; ++number) {
        const std::string engine = "engine" + std::to_string(number);
        signals.declare(engine + ".pc", SignalType::integer(set.has_mapping_tables ? 7 : 4));
        declare_rare(engine + ".state", SignalType::named(status_labels));
        if (set.has_mapping_tables) declare_rare(engine + ".mapping", SignalType::integer(16));
        if (!has_variables_) continue;
        signals.declare(engine + ".a", signal_type::byte);
        signals.declare(engine + ".b", signal_type::byte);
    }
    if (has_variables_) {
        signals.declare("variable.c", signal_type::byte);
        signals.declare("variable.d", signal_type::byte);
    }
    end_ = signals.size();
}

bool EngineSignals::wanted_after_every_instruction(const SignalHub& signals) const {
    for (SignalId signal = first_; signal < end_; ++signal) {
        if (signals.heard(signal) && !has_bit(rarely_changing_, signal - first_)) return true;
    }
    return false;
}

void EngineSignals::publish(SignalHub& signals, const EngineBank& bank) const {
    SignalId next = first_;
    for (int index = 0; index < bank.instruction_set().engines; ++index) {
        const Engine& engine = bank.engine(index);
        signals.set(next++, engine.pc);
        signals.set(next++, static_cast<Value>(status_of(engine, bank.loading())));
        if (bank.instruction_set().has_mapping_tables) signals.set(next++, engine.mapping);
        if (!has_variables_) continue;
        for (const std::uint8_t variable : engine.variables) signals.set(next++, variable);
    }
    if (!has_variables_) return;
    signals.set(next, bank.state().variable_c);
    signals.set(next + 1, bank.state().variable_d);
}

}  // namespace ledemu
