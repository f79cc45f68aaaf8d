#include "simulation/instruction_follower.hpp"

#include <fmt/format.h>

#include "emulator/engine/engine_bank.hpp"
#include "programs/disassembler.hpp"

namespace ledemu {
namespace {

template <typename Visitor>
void for_each_engine(const Board& board, Visitor visit) {
    for (int chip = 0; chip < board.chip_count(); ++chip) {
        const EngineBank* const bank = board.chip(chip).engines();
        for (int engine = 0; bank != nullptr && engine < max_engines; ++engine) {
            visit(EngineId{chip, engine}, *bank);
        }
    }
}

}  // namespace

std::string engine_name(EngineId id, const Board& board) {
    const std::string name = fmt::format("engine{}", id.engine + 1);
    return board.chip_count() > 1 ? board.chip_name(id.chip) + '.' + name : name;
}

std::string format_instruction(const BegunInstruction& instruction, const Board& board) {
    return fmt::format("{:>9}  {}  0x{:02X}  {:04X}  {}", nominal_ticks(instruction.time).count(),
                       engine_name(instruction.engine, board), instruction.address,
                       instruction.word,
                       disassemble(instruction.word, board.chip(instruction.engine.chip).info()));
}

// The counts are taken afresh for each step, because a reset or a snapshot may have changed them.
void InstructionFollower::step_to(Time stop) {
    counts_before_.clear();
    for_each_engine(*board_, [&](EngineId id, const EngineBank& bank) {
        counts_before_.push_back(bank.instructions_begun(id.engine));
    });
    board_->run_until(stop);

    auto before = counts_before_.begin();
    for_each_engine(*board_, [&](EngineId id, const EngineBank& bank) {
        if (bank.instructions_begun(id.engine) <= *before++) return;
        const int address = bank.engine(id.engine).address();
        handler_({stop - instant, id, address, bank.word(address)});
    });
}

}  // namespace ledemu
