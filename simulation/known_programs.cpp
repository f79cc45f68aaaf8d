#include "simulation/known_programs.hpp"

#include "emulator/engine/engine_bank.hpp"
#include "emulator/names.hpp"
#include "programs/disassembler.hpp"

namespace ledemu {
namespace {

// The source's own labels first, then those that the listing makes up.
std::optional<int> address_of_label(std::string_view name, const Program& program,
                                    const ChipInfo& chip) {
    for (const Program::Label& label : program.labels) {
        if (same_name(label.name, name)) return label.address;
    }
    int address = 0;
    for (const DisassembledWord& word : disassemble(program, chip)) {
        if (!word.label.empty() && same_name(word.label, name)) return address;
        ++address;
    }
    return std::nullopt;
}

}  // namespace

Program program_in_memory(const EngineBank& bank) {
    const InstructionSet& set = bank.instruction_set();
    Program program;
    for (int address = 0; address < set.memory_words; ++address) {
        program.words.push_back(bank.word(address));
    }
    drop_trailing_zeros(program.words);
    for (int index = 0; index < set.engines; ++index) {
        const Engine& engine = bank.engine(index);
        if (engine.mode == EngineMode::run && engine.start_address < set.memory_words) {
            program.starts[index] = engine.start_address;
        }
    }
    return program;
}

void KnownPrograms::note(int chip, const Program& program) {
    std::erase_if(programs_, [&](const auto& known) {
        return known.first == chip && known.second.words == program.words;
    });
    programs_.emplace_back(chip, program);
}

Program KnownPrograms::held_by(int chip, const EngineBank& bank) const {
    Program program = program_in_memory(bank);
    for (const auto& [owner, known] : programs_) {
        if (owner == chip && known.words == program.words) return known;
    }
    return program;
}

std::optional<int> KnownPrograms::find_label(std::string_view name, const Board& board,
                                             int chip) const {
    const EngineBank* const bank = board.chip(chip).engines();
    if (bank == nullptr) return std::nullopt;
    const ChipInfo& info = board.chip(chip).info();
    std::optional<int> address = address_of_label(name, held_by(chip, *bank), info);
    for (const auto& [owner, known] : programs_) {
        if (!address && owner == chip) address = address_of_label(name, known, info);
    }
    return address;
}

}  // namespace ledemu
