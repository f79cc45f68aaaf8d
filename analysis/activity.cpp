#include "analysis/activity.hpp"

namespace ledemu {
namespace {

// A PC or a table index can point past the end of memory.
void mark(AddressSet& addresses, int address) {
    if (address < max_memory_words) addresses[address] = true;
}

}  // namespace

Operands operands_at(const AddressSet& addresses, const EngineBank& bank) {
    Operands operands;
    for (int address = 0; address < bank.instruction_set().memory_words; ++address) {
        if (!addresses[address]) continue;
        const Instruction& instruction = bank.instruction(address);
        const auto names = [&](char variable) {
            const int number = variable - 'A';
            return instruction.target == number || instruction.first == number ||
                   instruction.second == number;
        };
        operands.sends |= instruction.send;
        operands.variable_c |= names('C');
        operands.variable_d |= names('D');
    }
    return operands;
}

void EngineActivity::add(const EngineActivity& other) {
    executed |= other.executed;
    passed_waits |= other.passed_waits;
    rows |= other.rows;
    awaited |= other.awaited;
    mapped |= other.mapped;
    remapped |= other.remapped;
    owned |= other.owned;
    faults.insert(other.faults.begin(), other.faults.end());
}

void Activity::add(const Activity& other) {
    for (int index = 0; index < max_engines; ++index) engines[index].add(other.engines[index]);
    changed_values |= other.changed_values;
    changed_c |= other.changed_c;
}

Observer::Observer(EngineRun& run) : run_(&run), first_(run.state()) {
    run.take_events();
    note_state();
}

void Observer::step() {
    run_->step();
    if (run_->bank().has_events()) note_events();
    note_state();
}

void Observer::note_events() {
    const EngineEvents events = run_->take_events();
    for (int index = 0; index < max_engines; ++index) {
        EngineActivity& seen = activity_.engines[index];
        if (has_bit(events.triggered, index)) mark(seen.passed_waits, addresses_[index]);
        const EngineFault& fault = events.faults[index];
        if (fault.kind != EngineFault::Kind::none) seen.faults.insert({fault.address, fault.kind});
    }
}

void Observer::note_state() {
    const EngineBankState& state = run_->state();
    for (int index = 0; index < max_engines; ++index) {
        const Engine& engine = state.engines[index];
        EngineActivity& seen = activity_.engines[index];
        seen.mapped |= engine.mapping;
        seen.remapped |= engine.mapping ^ first_.engines[index].mapping;
        if (engine.phase == Engine::Phase::stopped) continue;
        addresses_[index] = engine.address();
        mark(seen.executed, engine.address());
        seen.awaited |= engine.awaited;
        seen.owned |= engine.owned;
        if (engine.table.in_use) mark(seen.rows, engine.table.index);
    }
    for_each_bit(run_->take_written_channels() & ~activity_.changed_values, [&](int channel) {
        if (state.values[channel] != first_.values[channel]) {
            activity_.changed_values |= 1 << channel;
        }
    });
    activity_.changed_c |= state.variable_c != first_.variable_c;
}

}  // namespace ledemu
