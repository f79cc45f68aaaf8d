// What instructions do. An instruction acts on its first tick and the PC moves on when its time is
// up. Only `end` acts as it completes.

#include "emulator/engine/engine_bank.hpp"

namespace ledemu {
namespace {

constexpr int signed_by(const Instruction& instruction, int amount) {
    return instruction.sign != 0 ? -amount : amount;
}

/// The tick on which the engine acts is the first of the `ticks`.
void act_again_after(Engine& engine, int ticks) {
    engine.countdown = ticks - 1;
}

}  // namespace

// In a free run, and at an ordinary address, `complete` and `begin` come down to moving the PC on.
// That path is kept short by inlining all but the rarer instructions into it.
[[gnu::flatten]] void EngineBank::next_instruction(Engine& engine, int index) {
    const int address = engine.start_address + engine.next_pc;
    if (engine.phase == Engine::Phase::executing && engine.execution == Execution::run &&
        is_ordinary_[address] && address != next_program_[index]) [[likely]] {
        engine.ramp = {};
        engine.pc = engine.next_pc++;
        execute(engine, index, decoded_[address]);
    } else {
        complete_and_begin(engine, index);
    }
}

[[gnu::noinline, gnu::flatten]] void EngineBank::complete_and_begin(Engine& engine, int index) {
    if (engine.phase != Engine::Phase::ready) complete(engine, index);
    if (engine.execution == Execution::hold) {
        abort_instruction(engine);
    } else {
        begin(engine, index);
    }
}

void EngineBank::complete(Engine& engine, int index) {
    engine.ramp = {};
    if (engine.phase == Engine::Phase::waiting) {
        engine.triggers &= ~std::exchange(engine.awaited, 0);
        events_.triggered |= 1 << index;
        events_.any = true;
    }
    if (engine.phase == Engine::Phase::ending) {
        end_program(engine, index, instruction(engine.address()));
        return;
    }
    if (engine.execution != Execution::once) engine.pc = engine.next_pc;
    if (engine.execution != Execution::run) engine.execution = Execution::hold;
}

void EngineBank::end_program(Engine& engine, int index, const Instruction& end) {
    engine.pc = 0;
    engine.execution = Execution::hold;
    engine.ended = true;
    if (end.interrupt != 0) events_.interrupts |= 1 << index;
    if (end.reset != 0) {
        set_values(engine, 0);
        events_.zeroed |= engine.owned;
        if (set_->has_mapping_tables) map(engine, 0);
        events_.ended_with_reset |= 1 << index;
    }
}

void EngineBank::begin(Engine& engine, int index) {
    engine.phase = Engine::Phase::executing;
    const int pc = wrap_pc(engine, engine.pc);
    const int address = engine.start_address + pc;
    engine.next_pc = wrap_pc(engine, pc + 1);
    engine.pc = pc;

    execute(engine, index, instruction(address));
    if (looks_like_row(address) || address == next_program_[index]) [[unlikely]]
        check_address(engine, index, address);
}

void EngineBank::execute(Engine& engine, int index, const Instruction& instruction) {
    const auto first = [&] { return variable(engine, instruction.first); };
    const auto second = [&] { return variable(engine, instruction.second); };
    const auto target = [&]() -> std::uint8_t& { return variable(engine, instruction.target); };
    const auto step = [&] { return step_ticks(instruction.prescale, instruction.step_time); };
    const auto skip_if = [&](bool condition) {
        if (condition) engine.next_pc = wrap_pc(engine, engine.pc + 1 + instruction.count);
    };

    ++instructions_begun_[index];
    act_again_after(engine, instruction_ticks);
    switch (instruction.op) {
        case Op::undefined: fault(engine, index, EngineFault::Kind::undefined_word); break;

        case Op::set: start_set(engine, index, instruction.value); break;
        case Op::variable_set: start_set(engine, index, first()); break;
        case Op::set_relative:
            start_ramp(engine, index, signed_by(instruction, instruction.value), 1,
                       instruction_ticks);
            break;
        case Op::wait: act_again_after(engine, step()); break;
        case Op::ramp:
            start_ramp(engine, index, signed_by(instruction, 1),
                       instruction.count + set_->extra_ramp_steps, step());
            break;
        case Op::fast_ramp:
            start_ramp(engine, index, signed_by(instruction, 2 << instruction.value),
                       instruction.count, instruction_ticks);
            break;
        case Op::variable_ramp: start_variable_ramp(engine, index, instruction); break;

        case Op::go_to_start: engine.next_pc = 0; break;
        case Op::branch: branch(engine, index, instruction.count, instruction.address); break;
        case Op::variable_branch: branch(engine, index, first() & 0x3F, instruction.address); break;
        case Op::jne: skip_if(first() != second()); break;
        case Op::jl: skip_if(first() < second()); break;
        case Op::jge: skip_if(first() >= second()); break;
        case Op::je: skip_if(first() == second()); break;
        case Op::trigger: trigger(engine, index, instruction); break;
        case Op::interrupt:
            events_.interrupts |= 1 << index;
            events_.any = true;
            break;
        case Op::end: engine.phase = Engine::Phase::ending; break;

        case Op::ld: target() = instruction.value; break;
        case Op::add: target() += instruction.value; break;
        case Op::sub: target() -= instruction.value; break;
        case Op::variable_add: target() = first() + second(); break;
        case Op::variable_sub: target() = first() - second(); break;

        default: execute_mapping(engine, instruction); break;
    }
}

std::uint8_t& EngineBank::variable(Engine& engine, int number) {
    if (number < 2) return engine.variables[number];
    return number == 2 ? state_.variable_c : state_.variable_d;
}

void EngineBank::set_values(const Engine& engine, int value) {
    written_ |= engine.owned;
    for_each_bit(engine.owned, [&](int channel) { state_.values[channel] = value; });
}

void EngineBank::start_set(Engine& engine, int index, int value) {
    note_write(engine, index, value > 0);
    set_values(engine, value);
}

[[gnu::noinline]] void EngineBank::start_ramp(Engine& engine, int index, int change, int steps,
                                              int ticks_per_step) {
    note_write(engine, index, change > 0);
    engine.ramp = {static_cast<std::int16_t>(change), static_cast<std::uint16_t>(steps),
                   ticks_per_step};
    step_ramp(engine);
}

RampSteps EngineBank::steps_within(int index, Ticks ticks) const {
    const Engine& engine = state_.engines[index];
    if (engine.ramp.steps_left == 0 || Ticks(engine.countdown) >= ticks) return {};
    const int after_first = static_cast<int>(ticks.count()) - engine.countdown - 1;
    return {.channels = engine.owned,
            .change = engine.ramp.change,
            .count = 1 + after_first / engine.ramp.step_ticks,
            .delay = Ticks(engine.countdown),
            .spacing = Ticks(engine.ramp.step_ticks)};
}

// The steps are taken ahead of their time, and that time is added to the countdown.
void EngineBank::skip_steps(Ticks ticks) {
    for (int index = 0; index < max_engines; ++index) {
        const RampSteps steps = steps_within(index, ticks);
        Engine& engine = state_.engines[index];
        engine.ramp.steps_left -= steps.count;
        engine.countdown += steps.count * engine.ramp.step_ticks;
        set_by_program_ |= steps.channels;
        for_each_bit(steps.channels, [&](int channel) {
            state_.values[channel] = steps.value_after(steps.count, state_.values[channel]);
        });
    }
    skip(ticks);
}

// It is the numeric word with those fields, whichever instruction that makes it, except that all
// zeros is not taken for go-to-start.
[[gnu::noinline]] void EngineBank::start_variable_ramp(Engine& engine, int index,
                                                       const Instruction& instruction) {
    const int step_time = variable(engine, instruction.first) & 0x1F;
    const int count = variable(engine, instruction.second);
    const int ticks = step_ticks(instruction.prescale, step_time);
    if (step_time != 0 && count != 0) {
        start_ramp(engine, index, signed_by(instruction, 1), count, ticks);
    } else if (step_time != 0) {
        act_again_after(engine, ticks);
    } else if (instruction.prescale == 0 && set_->find(Op::set_relative) != nullptr) {
        start_ramp(engine, index, signed_by(instruction, count), 1, instruction_ticks);
    } else {
        start_set(engine, index, count);
    }
}

[[gnu::noinline]] void EngineBank::execute_mapping(Engine& engine, const Instruction& instruction) {
    Engine::Table& table = engine.table;
    const Op op = instruction.op;
    constexpr int address_mask = 0x7F;

    switch (op) {
        case Op::mux_clr: map(engine, 0); return;
        case Op::mux_sel:
            map(engine, instruction.value <= max_channels ? 1 << (instruction.value - 1) : 0);
            return;
        case Op::mux_ld_end: table.end = instruction.address; break;
        case Op::mux_ld_start:
        case Op::mux_map_start: table.start = table.index = instruction.address; break;
        case Op::mux_ld_next:
        case Op::mux_map_next:
            table.index = table.index == table.end ? table.start : (table.index + 1) & address_mask;
            break;
        case Op::mux_ld_prev:
        case Op::mux_map_prev:
            table.index = table.index == table.start ? table.end : (table.index - 1) & address_mask;
            break;
        default: table.index = instruction.address; break;
    }
    table.in_use = true;
    if (op == Op::mux_map_start || op == Op::mux_map_next || op == Op::mux_map_prev ||
        op == Op::mux_map_addr) {
        map(engine, word(table.index));
    }
}

void EngineBank::map(Engine& engine, ChannelMask channels) {
    channels &= set_->channels;
    if (engine.mapping == channels) return;
    engine.mapping = channels;
    engine.driven &= channels;
    ChannelMask taken = 0;
    for (Engine& each : state_.engines) {
        each.owned = each.mapping & ~taken;
        taken |= each.mapping;
        if (each.ramp.steps_left > 0) take_over_outputs(each);
    }
    events_.any = true;
}

[[gnu::noinline]] void EngineBank::branch(Engine& engine, int index, int count, int target) {
    std::uint8_t& jumps_left = engine.loop_counters[engine.address()];
    if (jumps_left == 0) {
        jumps_left = count;  // A count of 0 stays unarmed, and so jumps for ever.
    } else if (--jumps_left == 0) {
        return;
    }
    engine.next_pc = wrap_pc(engine, target);
    if (target > engine.pc && leaves_program(engine, target)) {
        fault(engine, index, EngineFault::Kind::branch_out_of_program);
    }
}

int EngineBank::wrap_pc(const Engine& engine, int pc) const {
    if (!set_->has_mapping_tables) return pc % InstructionSet::private_words;
    return engine.start_address + pc < set_->memory_words ? pc : 0;
}

[[gnu::noinline]] void EngineBank::trigger(Engine& engine, int index,
                                           const Instruction& instruction) {
    for_each_bit(instruction.send, [&](int receiver) {
        sent_triggers_[receiver] |= 1 << index;
        triggers_in_flight_ = true;
    });
    engine.awaited = instruction.wait | (instruction.wait_external != 0 ? external_trigger : 0);
    if (engine.awaited != 0) engine.phase = Engine::Phase::waiting;
    events_.sent_external_trigger |= instruction.send_external != 0;
    events_.any |= engine.awaited != 0 || instruction.send_external != 0;
}

// Latching as the tick ends keeps the engines' order within it from mattering.
void EngineBank::latch_triggers() {
    for (int index = 0; index < max_engines; ++index) {
        Engine& engine = state_.engines[index];
        const EngineMask sent = std::exchange(sent_triggers_[index], 0);
        if ((engine.triggers & sent) != 0 && engine.phase != Engine::Phase::stopped) {
            events_.lost_triggers[index] |= engine.triggers & sent;
            events_.any = true;
        }
        engine.triggers |= sent;
    }
    triggers_in_flight_ = false;
}

void EngineBank::take_over_outputs(Engine& engine) {
    const ChannelMask newly_driven = engine.owned & overlaid_ & ~engine.driven;
    if (newly_driven == 0) return;
    engine.driven |= newly_driven;
    events_.any = true;
}

// A write that lights nothing is harmless without a mapping, and real programs pass time so.
void EngineBank::note_write(Engine& engine, int index, bool lights) {
    take_over_outputs(engine);
    if (!lights) return;
    if (engine.mapping == 0) fault(engine, index, EngineFault::Kind::nothing_mapped);
    if (engine.mapping != engine.owned) fault(engine, index, EngineFault::Kind::channel_taken);
}

// Engines may share an `end`: drivers point those that they do not use at one.
[[gnu::noinline]] void EngineBank::check_address(const Engine& engine, int index, int address) {
    if (address == next_program_[index]) {
        if (instruction(address).op != Op::end && word(address) != 0) {
            fault(engine, index, EngineFault::Kind::ran_into_other_program);
        }
    } else if (engine.pc == 0 && word(address) != 0 && end_of_rows_from(address)) {
        fault(engine, index, EngineFault::Kind::started_on_row);
    } else if (is_table_row(engine, address)) {
        fault(engine, index, EngineFault::Kind::ran_into_table);
    }
}

// The words count as rows if they look like rows, and an instruction after them names one.
std::optional<int> EngineBank::end_of_rows_from(int address) const {
    int end = address;
    while (end < set_->memory_words && looks_like_row(end)) ++end;
    for (int user = end; user < set_->memory_words; ++user) {
        const Instruction& use = instruction(user);
        const bool names_row = use.op == Op::mux_map_start || use.op == Op::mux_ld_start ||
                               use.op == Op::mux_map_addr || use.op == Op::mux_ld_addr;
        if (names_row && use.address >= address && use.address < end) return end;
    }
    return std::nullopt;
}

// A table outlives the program that set it up, so the word must also look like a row.
bool EngineBank::is_table_row(const Engine& engine, int address) const {
    const Engine::Table& table = engine.table;
    if (!table.in_use || !looks_like_row(address) || word(address) == 0) return false;
    return address == table.index || (address >= table.start && address <= table.end);
}

// Judges a forward branch. Its target is outside if it lies in a mapping table, in another running
// engine's code, or in the empty memory after the program.
bool EngineBank::leaves_program(const Engine& engine, int target) const {
    if (!set_->has_mapping_tables) return false;
    const int address = engine.start_address + target;
    for (const Engine& other : state_.engines) {
        if (other.mode == EngineMode::run && other.start_address > engine.address() &&
            other.start_address <= address) {
            return true;
        }
    }
    return address >= set_->memory_words || is_table_row(engine, address) ||
           (word(address) == 0 && word(address - 1) == 0);
}

void EngineBank::fault(const Engine& engine, int index, EngineFault::Kind kind) {
    events_.faults[index] = {kind, static_cast<std::uint8_t>(engine.address())};
    events_.any = true;
}

}  // namespace ledemu
