#include "programs/formats/listing.hpp"

#include <fmt/format.h>

#include "programs/disassembler.hpp"
#include "support/error.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

// The columns for ticks and for time.
std::pair<std::string, std::string> duration_cells(const DisassembledWord& entry,
                                                   const InstructionSet& set) {
    if (entry.is_row) return {"", ""};
    const Instruction instruction = set.decode(entry.word);
    const bool open_ended = instruction.op == Op::variable_ramp || instruction.wait != 0 ||
                            instruction.wait_external != 0;
    const std::string prefix = open_ended ? ">= " : "";
    const int ticks = set.duration(instruction);
    return {prefix + std::to_string(ticks), prefix + format_time(nominal_time(Ticks(ticks)))};
}

// The source's own line, with each run of white space as one space, or else the disassembly.
std::string statement_cell(const Program& program, const DisassembledWord& entry, int address) {
    if (program.line_of(address) != 0) {
        return printable(join(split_words(program.source[address].text), " "));
    }
    return (entry.label.empty() ? "" : entry.label + ": ") + entry.text +
           (entry.note.empty() ? "" : " ; " + entry.note);
}

}  // namespace

std::string format_listing(const Program& program, const ChipInfo& chip) {
    const InstructionSet& set = instructions_of(chip);
    const std::vector<DisassembledWord> words = disassemble(program, chip);
    std::string text = fmt::format("{} for the {}\n\n",
                                   printable(program.name.empty() ? "A program" : program.name),
                                   chip.part_number());
    const auto add_row = [&](const auto&... cells) {
        text += fmt::format("{:<4}  {:<4}  {:>8}  {:>14}  {:>4}  {}\n", cells...);
    };

    add_row("Addr", "Word", "Ticks", "Time", "Line", "Statement");
    int used = 0;
    for (int address = 0; address < set.memory_words; ++address) {
        const DisassembledWord& entry = words[address];
        if (entry.is_unused) continue;
        ++used;
        const auto [ticks, time] = duration_cells(entry, set);
        const int line = program.line_of(address);
        add_row(fmt::format("{:02X}", address), fmt::format("{:04X}", entry.word), ticks, time,
                line == 0 ? "" : std::to_string(line), statement_cell(program, entry, address));
    }

    text += '\n';
    for (int engine = 0; engine < max_engines; ++engine) {
        if (!program.starts[engine]) continue;
        text += fmt::format("Engine {} starts at {:02X}\n", engine + 1, *program.starts[engine]);
    }
    for (const Program::Label& label : program.labels) {
        text += fmt::format("Label {} is {:02X}\n", printable(label.name), label.address);
    }
    return text +
           fmt::format("{} of {} words are free\n", set.memory_words - used, set.memory_words);
}

}  // namespace ledemu
