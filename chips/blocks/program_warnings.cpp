#include "chips/blocks/program_warnings.hpp"

namespace ledemu {
namespace {

/// Among the senders of triggers, the TRIG pin comes after the engines.
constexpr int trig_pin = max_engines;

std::string name_of_sender(int sender) {
    return sender == trig_pin ? "the TRIG pin" : fmt::format("engine {}", sender + 1);
}

bool is_running(const Engine& engine) {
    return engine.mode == EngineMode::run && (engine.execution != Execution::hold || engine.ended);
}

/// The engines that `index` waits for, directly or through other waiting engines.
EngineMask awaited_engines(const EngineBank& bank, int index) {
    constexpr EngineMask all_engines = external_trigger - 1;
    EngineMask awaited = bank.engine(index).missing_triggers() & all_engines;
    for (int round = 1; round < max_engines; ++round) {
        for_each_bit(awaited, [&](int other) {
            awaited |= bank.engine(other).missing_triggers() & all_engines;
        });
    }
    return awaited;
}

bool may_yet_send(const EngineBank& bank, int sender, int receiver) {
    if (bank.engine(sender).phase == Engine::Phase::stopped) return false;
    for (int address = 0; address < bank.instruction_set().memory_words; ++address) {
        if (has_bit(bank.instruction(address).send, receiver)) return true;
    }
    return false;
}

/// The address of a wait for `sender` that the engine can still come to from where it is.
std::optional<int> find_wait_ahead(const EngineBank& bank, const Engine& engine, int sender) {
    const InstructionSet& set = bank.instruction_set();
    std::bitset<max_memory_words> visited;
    for (std::vector<int> pcs{engine.pc}; !pcs.empty();) {
        const int pc = bank.wrap_pc(engine, pcs.back());
        pcs.pop_back();
        const int address = engine.start_address + pc;
        if (address >= set.memory_words || visited[address]) continue;
        visited[address] = true;

        const Instruction& next = bank.instruction(address);
        if (has_bit(next.wait | next.wait_external << trig_pin, sender)) return address;
        switch (next.op) {
            case Op::end: break;
            case Op::go_to_start: pcs.push_back(0); break;
            case Op::branch:
            case Op::variable_branch:
                pcs.push_back(next.address);
                if (next.op != Op::branch || next.count != 0) pcs.push_back(pc + 1);
                break;
            case Op::jne:
            case Op::jl:
            case Op::jge:
            case Op::je: pcs.push_back(pc + 1 + next.count); [[fallthrough]];
            default: pcs.push_back(pc + 1);
        }
    }
    return std::nullopt;
}

/// Whether the rows that the engine starts on do nothing: each sets a level, and no LED is mapped.
bool passes_over_rows(const EngineBank& bank, const Engine& engine) {
    const std::optional<int> end = bank.end_of_rows_from(engine.start_address);
    if (!end || engine.mapping != 0) return false;
    for (int address = engine.start_address; address < *end; ++address) {
        const Op op = bank.instruction(address).op;
        if (op != Op::set && op != Op::set_relative) return false;
    }
    return true;
}

/// What keeps an engine from running that the host has half started, with the cure.
std::optional<std::string_view> why_held(const EngineBank& bank, const Engine& engine) {
    const bool holds = engine.execution == Execution::hold;
    if (engine.mode == EngineMode::run && bank.loading()) {
        return "another engine is still in load mode, which holds them all; disable that one";
    }
    if (engine.mode == EngineMode::run && holds) {
        return "it is in run mode, but its EXEC field says hold; set that field of ENABLE to 2";
    }
    if (!holds && (engine.mode == EngineMode::disabled || engine.mode == EngineMode::load)) {
        return "its EXEC field is set, but it is not in run mode; set its MODE field to 2";
    }
    return std::nullopt;
}

}  // namespace

void ProgramWarnings::note_write(int address, bool landed) {
    lost_[address] = !landed;
    if (!landed) return;
    written_[address] = true;
    strayed_ = 0;
}

void ProgramWarnings::explain(const EngineBank& bank, const EngineEvents& events) {
    triggered_ |= events.triggered;
    for (int index = 0; index < max_engines; ++index) {
        if (!has_bit(strayed_, index)) explain_fault(bank, index, events.faults[index]);
        for_each_bit(events.lost_triggers[index],
                     [&](int sender) { explain_lost_trigger(bank, index, sender); });
    }
}

void ProgramWarnings::explain_fault(const EngineBank& bank, int index, EngineFault fault) {
    const int number = index + 1;
    const int address = fault.address;
    const Word word = bank.word(address);
    switch (fault.kind) {
        case EngineFault::Kind::none: return;
        case EngineFault::Kind::undefined_word:
            reporter_.warn_at(Warning::undefined_instruction, index, address,
                              "engine {} met {:04X} at address 0x{:02X}, which is no instruction "
                              "of this chip; check that the program was written for it",
                              number, word, address);
            return;
        case EngineFault::Kind::nothing_mapped:
            if (address < bank.end_of_rows_from(bank.engine(index).start_address)) return;
            reporter_.warn_at(Warning::no_led_mapped, index, address,
                              "engine {} sets a level with {:04X} at address 0x{:02X} while no LED "
                              "is mapped to it; use mux_sel, or activate a table row that is not "
                              "empty",
                              number, word, address);
            return;
        case EngineFault::Kind::channel_taken:
            if (strayed_ != 0) return;
            reporter_.warn_at(Warning::led_conflict, index, address,
                              "engine {} sets a level with {:04X} at address 0x{:02X} for an LED "
                              "that a lower-numbered engine has mapped, and that engine wins; map "
                              "each LED to one engine at a time",
                              number, word, address);
            return;

        // In the other cases the engine is outside its program.
        case EngineFault::Kind::started_on_row:
            explain_start_on_row(bank, index, address);
            if (passes_over_rows(bank, bank.engine(index))) return;
            break;
        case EngineFault::Kind::ran_into_table:
            reporter_.warn_at(Warning::undefined_instruction, index, address,
                              "engine {} ran into its mapping table and executed the row {:04X} at "
                              "address 0x{:02X}; put an end or a branch before the table",
                              number, word, address);
            break;
        case EngineFault::Kind::ran_into_other_program: {
            int other = 0;
            while (other < max_engines && !(is_running(bank.engine(other)) &&
                                            bank.engine(other).start_address == address)) {
                ++other;
            }
            if (other == max_engines) return;
            reporter_.warn_at(Warning::runs_past_program, index, address,
                              "engine {} runs on into engine {}'s code at address 0x{:02X}; put an "
                              "end or a branch after its last instruction",
                              number, other + 1, address);
            break;
        }
        case EngineFault::Kind::branch_out_of_program:
            reporter_.warn_at(
                Warning::branch_out_of_program, index, address,
                "engine {} branches out of its program with {:04X} at address "
                "0x{:02X}; count the target from the engine's start address, 0x{:02X}",
                number, word, address, bank.engine(index).start_address);
            break;
    }
    strayed_ |= 1 << index;
}

void ProgramWarnings::explain_start_on_row(const EngineBank& bank, int index, int address) const {
    const Grade grade = passes_over_rows(bank, bank.engine(index)) ? Grade::minor : Grade::major;
    reporter_.warn_at({Warning::undefined_instruction, grade}, index, address,
                      "engine {} starts on a row of its mapping table and executes {:04X} at "
                      "address 0x{:02X}; start it at {}, the first instruction",
                      index + 1, bank.word(address), address,
                      bank.end_of_rows_from(address).value_or(address));
}

// Every engine stores the triggers that reach it, so a loss counts only if it will wait for one.
void ProgramWarnings::explain_lost_trigger(const EngineBank& bank, int receiver, int sender) const {
    const Engine& engine = bank.engine(receiver);
    if (strayed_ != 0 || engine.phase == Engine::Phase::stopped) return;
    if (!find_wait_ahead(bank, engine, sender)) return;
    reporter_.warn(Warning::trigger_lost, receiver << 8 | sender,
                   "engine {} loses a trigger from {}, which came while the last was still unused, "
                   "and falls out of step; make its loop shorter than the sender's{}",
                   receiver + 1, name_of_sender(sender),
                   sender == trig_pin ? ", by 8 % if each chip runs on its own oscillator" : "");
}

void ProgramWarnings::explain_lost_pulse(const EngineBank& bank, EngineMask receivers) const {
    for_each_bit(receivers, [&](int receiver) { explain_lost_trigger(bank, receiver, trig_pin); });
}

void ProgramWarnings::explain_short_pulse(const EngineBank& bank) const {
    for (const Engine& engine : bank.state().engines) {
        if (engine.phase == Engine::Phase::stopped || !find_wait_ahead(bank, engine, trig_pin)) {
            continue;
        }
        reporter_.warn(Warning::trigger_lost, -1,
                       "a pulse on TRIG is too short to count; hold the pin low for two cycles of "
                       "the clock, 61 us");
    }
}

// Programs idle an engine that they do not need with a 0000, so that alone is no mistake.
void ProgramWarnings::review(const EngineBank& bank) const {
    const auto is_empty = [&](const Engine& engine) {
        return bank.word(engine.start_address) == 0 && bank.word(engine.address()) == 0;
    };
    const auto& engines = bank.state().engines;
    const bool any_has_program = std::any_of(engines.begin(), engines.end(), [&](const Engine& e) {
        return is_running(e) && !is_empty(e);
    });
    for (int index = 0; index < bank.instruction_set().engines; ++index) {
        const int start = engines[index].start_address;
        if (!is_empty(engines[index])) {
            reporter_.withdraw(Warning::empty_program, index);
            continue;
        }
        if (!is_running(engines[index]) || bank.loading() ||
            start >= bank.instruction_set().memory_words || lost_[start]) {
            continue;
        }
        if (bank.end_of_rows_from(start)) {
            explain_start_on_row(bank, index, start);
        } else if (!any_has_program || !written_[start]) {
            reporter_.hold(
                {Warning::empty_program, any_has_program ? Grade::minor : Grade::major}, index,
                "engine {} runs empty memory at address 0x{:02X}, and does nothing; load "
                "its program there{}",
                index + 1, start,
                bank.instruction_set().has_mapping_tables ? ", or correct its start address"
                                                          : ", or leave the engine disabled");
        }
    }
}

void ProgramWarnings::explain_unstarted(const EngineBank& bank) const {
    for (int index = 0; index < max_engines; ++index) {
        if (bank.instructions_begun(index) != 0) return;
    }
    for (int index = 0; index < bank.instruction_set().engines; ++index) {
        const Engine& engine = bank.engine(index);
        const std::optional<std::string_view> cause = why_held(bank, engine);
        if (!cause || bank.word(engine.start_address) == 0) continue;
        reporter_.warn(Warning::output_off, -1, "engine {} has a program and never ran: {}",
                       index + 1, *cause);
    }
}

// An engine that has been triggered before and waits again is a follower whose leader is done,
// which is no mistake. A program that has shown something may be waiting for a button.
void ProgramWarnings::finish(const EngineBank& bank, bool anything_lit) const {
    if (strayed_ != 0 || lost_writes()) return;
    for (int index = 0; index < max_engines; ++index) {
        const Engine& engine = bank.engine(index);
        const int address = engine.address();
        const bool in_cycle = has_bit(awaited_engines(bank, index), index);
        if (!in_cycle && has_bit(triggered_, index)) continue;

        for_each_bit(engine.missing_triggers(), [&](int sender) {
            const bool external = sender == trig_pin;
            if (in_cycle && !external && has_bit(awaited_engines(bank, sender), index)) {
                reporter_.warn_at(Warning::deadlock, index, address,
                                  "engine {} waits with {:04X} at address 0x{:02X} for engine {}, "
                                  "which cannot send before it is triggered itself; send before "
                                  "waiting",
                                  index + 1, bank.word(address), address, sender + 1);
            } else if (!in_cycle && (external || !may_yet_send(bank, sender, index))) {
                const bool may_be_meant = external && anything_lit;
                reporter_.warn_at(
                    {Warning::waits_for_trigger, may_be_meant ? Grade::minor : Grade::major}, index,
                    address,
                    "engine {} waits with {:04X} at address 0x{:02X} for a trigger "
                    "from {}, and none came; send one, or clear the word's wait bits",
                    index + 1, bank.word(address), address, name_of_sender(sender));
            }
        });
    }
}

}  // namespace ledemu
