#include "chips/blocks/program_warnings.hpp"

namespace ledemu {
namespace {

void warn_of_fault(const Reporter& reporter, const EngineBank& bank, int index, EngineFault fault) {
    const int number = index + 1;
    const int address = fault.address;
    const Word word = bank.word(address);
    switch (fault.kind) {
        case EngineFault::Kind::none: break;
        case EngineFault::Kind::undefined_word:
            reporter.warn_at(Warning::undefined_instruction, index, address,
                             "engine {} met {:04X} at address 0x{:02X}, which is no instruction "
                             "of this chip; check that the program was written for it",
                             number, word, address);
            break;
        case EngineFault::Kind::ran_into_table:
            reporter.warn_at(Warning::undefined_instruction, index, address,
                             "engine {} ran into its mapping table and executed the row {:04X} at "
                             "address 0x{:02X}; put an end or a branch before the table",
                             number, word, address);
            break;
        case EngineFault::Kind::branch_out_of_program:
            reporter.warn_at(Warning::branch_out_of_program, index, address,
                             "engine {} branches out of its program with {:04X} at address "
                             "0x{:02X}; count the target from the engine's start address, 0x{:02X}",
                             number, word, address, bank.engine(index).start_address);
            break;
        case EngineFault::Kind::nothing_mapped:
            reporter.warn_at(Warning::no_led_mapped, index, address,
                             "engine {} sets a level with {:04X} at address 0x{:02X} while no LED "
                             "is mapped to it; use mux_sel, or activate a table row that is not "
                             "empty",
                             number, word, address);
            break;
        case EngineFault::Kind::channel_taken:
            reporter.warn_at(Warning::led_conflict, index, address,
                             "engine {} sets a level with {:04X} at address 0x{:02X} for an LED "
                             "that a lower-numbered engine has mapped, and that engine wins; map "
                             "each LED to one engine at a time",
                             number, word, address);
            break;
    }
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

}  // namespace

void warn_of_faults(const Reporter& reporter, const EngineBank& bank, const EngineEvents& events) {
    for (int index = 0; index < max_engines; ++index) {
        warn_of_fault(reporter, bank, index, events.faults[index]);
    }
}

// An engine that has been triggered before and waits again is a follower whose leader is done,
// which is no mistake.
void warn_of_stuck_engines(const Reporter& reporter, const EngineBank& bank,
                           EngineMask ever_triggered) {
    for (int index = 0; index < max_engines; ++index) {
        const Engine& engine = bank.engine(index);
        const int address = engine.address();
        const bool in_cycle = has_bit(awaited_engines(bank, index), index);
        if (!in_cycle && has_bit(ever_triggered, index)) continue;

        for_each_bit(engine.missing_triggers(), [&](int sender) {
            const bool external = sender == max_engines;
            if (in_cycle && !external && has_bit(awaited_engines(bank, sender), index)) {
                reporter.warn_at(Warning::deadlock, index, address,
                                 "engine {} waits with {:04X} at address 0x{:02X} for engine {}, "
                                 "which cannot send before it is triggered itself; send before "
                                 "waiting",
                                 index + 1, bank.word(address), address, sender + 1);
            } else if (!in_cycle && (external || !may_yet_send(bank, sender, index))) {
                reporter.warn_at(Warning::waits_for_trigger, index, address,
                                 "engine {} waits with {:04X} at address 0x{:02X} for a trigger "
                                 "from {}, and none came; send one, or clear the word's wait bits",
                                 index + 1, bank.word(address), address,
                                 external ? "the TRIG pin" : fmt::format("engine {}", sender + 1));
            }
        });
    }
}

}  // namespace ledemu
