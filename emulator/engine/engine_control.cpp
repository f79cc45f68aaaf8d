// What the host can do to the engines from outside.

#include "emulator/engine/engine_bank.hpp"

namespace ledemu {
namespace {

constexpr bool ends_a_page(int address) {
    return (address + 1) % InstructionSet::private_words == 0;
}

}  // namespace

EngineBank::EngineBank(const InstructionSet& set)
    : set_(&set), row_bits_(set.has_mapping_tables ? set.channels : 0) {
    decoded_.fill(set.decode(0));
    for (int address = 0; address < set.memory_words; ++address) {
        is_ordinary_[address] = !ends_a_page(address);
    }
    if (set.has_mapping_tables) return;
    for (int index = 0; index < set.engines; ++index) {
        Engine& engine = state_.engines[index];
        engine.start_address = index * InstructionSet::private_words;
        engine.mapping = engine.owned = 1 << index;
    }
}

ChannelMask EngineBank::mapped_channels() const {
    ChannelMask mapped = 0;
    for (const Engine& engine : state_.engines) mapped |= engine.mapping;
    return mapped;
}

void EngineBank::set_overlaid_channels(ChannelMask channels) {
    overlaid_ = channels;
    for (Engine& engine : state_.engines) engine.driven &= channels;
}

ChannelMask EngineBank::driven_channels() const {
    ChannelMask driven = 0;
    for (const Engine& engine : state_.engines) driven |= engine.driven;
    return driven;
}

ChannelMask EngineBank::abandoned_channels() const {
    if (set_by_program_ == 0) return 0;
    return set_by_earlier_program_ & ~set_by_program_ & ~mapped_channels() & ~overlaid_;
}

void EngineBank::write_word(int address, Word word) {
    words_[address] = word;
    decoded_[address] = set_->decode(word);
    is_ordinary_[address] = (word == 0 || !looks_like_row(address)) && !ends_a_page(address);
}

void EngineBank::set_mode(int index, EngineMode mode) {
    Engine& engine = state_.engines[index];
    if (engine.mode == mode) return;
    engine.mode = mode;
    engine.ended = false;
    if (mode == EngineMode::load) set_by_earlier_program_ |= std::exchange(set_by_program_, 0);
    abort_instruction(engine);

    if (mode != EngineMode::run && mode != EngineMode::halt) {
        engine.loop_counters = {};
        engine.triggers = 0;
        if (set_->has_mapping_tables) map(engine, 0);
        if (mode == EngineMode::load || !set_->has_mapping_tables) set_pc(index, 0);
        if (mode == EngineMode::disabled && !set_->has_mapping_tables) set_values(engine, 0);
    }
    loading_ = std::any_of(state_.engines.begin(), state_.engines.end(),
                           [](const Engine& each) { return each.mode == EngineMode::load; });
    find_next_programs();
    update_readiness(engine);
}

void EngineBank::set_execution(int index, Execution execution) {
    Engine& engine = state_.engines[index];
    engine.execution = execution;
    if (execution != Execution::hold) engine.ended = false;
    update_readiness(engine);
}

// An `end` under way is about to reset the PC, and needs it until then to find its own word.
void EngineBank::set_pc(int index, int pc) {
    if (state_.engines[index].phase == Engine::Phase::ending) return;
    state_.engines[index].pc = state_.engines[index].next_pc = pc;
}

void EngineBank::set_start_address(int index, int address) {
    if (std::exchange(state_.engines[index].start_address, address) != address)
        find_next_programs();
}

void EngineBank::find_next_programs() {
    for (int index = 0; index < max_engines; ++index) {
        int& next = next_program_[index] = -1;
        for (const Engine& other : state_.engines) {
            if (other.mode == EngineMode::run &&
                other.start_address > state_.engines[index].start_address &&
                (next < 0 || other.start_address < next)) {
                next = other.start_address;
            }
        }
    }
}

EngineMask EngineBank::receive_external_trigger() {
    EngineMask still_stored = 0;
    for (int index = 0; index < set_->engines; ++index) {
        EngineMask& triggers = state_.engines[index].triggers;
        if ((triggers & external_trigger) != 0) still_stored |= 1 << index;
        triggers |= external_trigger;
    }
    return still_stored;
}

void EngineBank::abort_instruction(Engine& engine) {
    engine.phase = Engine::Phase::stopped;
    engine.countdown = 0;
    engine.ramp = {};
    engine.awaited = 0;
    engine.next_pc = engine.pc;
    events_.any = true;
}

// An instruction under way is left to finish, even in hold.
void EngineBank::update_readiness(Engine& engine) {
    if (engine.phase != Engine::Phase::stopped && engine.phase != Engine::Phase::ready) return;
    const bool runs = engine.mode == EngineMode::run && engine.execution != Execution::hold;
    engine.phase = runs ? Engine::Phase::ready : Engine::Phase::stopped;
}

}  // namespace ledemu
