#include "programs/formats/source_writer.hpp"

#include <fmt/format.h>

#include "programs/disassembler.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

std::string source_line(std::string_view label, std::string_view text, std::string_view comment) {
    const std::string prefix = label.empty() ? "" : std::string(label) + ':';
    return fmt::format("{:<11} {:<27} ; {}\n", prefix, text, trim(comment));
}

std::string source_line(const DisassembledWord& entry, int address) {
    if (entry.is_exact) {
        return source_line(entry.label, entry.text,
                           fmt::format("{:02X}: {:04X}  {}", address, entry.word, entry.note));
    }
    return source_line(
        entry.label, fmt::format("dw 0x{:04X}", entry.word),
        fmt::format("{:02X}: {:04X}  acts as {}  {}", address, entry.word, entry.text, entry.note));
}

// The words from `first` up to `end`. Unused ones are reserved with `ds`, or left out at the end.
std::string source_lines(const std::vector<DisassembledWord>& words, int first, int end,
                         const StartAddresses& segments) {
    std::string text;
    int unused = 0;
    for (int address = first; address < end; ++address) {
        if (words[address].is_unused) {
            ++unused;
            continue;
        }
        if (unused > 0) {
            text += source_line("", fmt::format("ds {}", unused),
                                fmt::format("{:02X}: unused", address - unused));
            unused = 0;
        }
        for (int engine = 0; engine < max_engines; ++engine) {
            if (segments[engine] != address) continue;
            text += fmt::format("\n.segment program{}\n", engine + 1);
        }
        text += source_line(words[address], address);
    }
    return text;
}

std::string engine_sections(const Program& program, const std::vector<DisassembledWord>& words,
                            const InstructionSet& set) {
    std::string text;
    for (int engine = 0; engine < set.engines; ++engine) {
        const int first = engine * InstructionSet::private_words;
        const std::string lines =
            source_lines(words, first, first + InstructionSet::private_words, {});
        if (!lines.empty()) text += fmt::format("\n.ENGINE{}\n{}", engine + 1, lines);
    }
    if (text.empty()) text = "\n.ENGINE1\n" + source_line(words.front(), 0);
    if (program.starts == default_starts(program, set)) return text;
    return fmt::format(".start {}\n{}", format_start_addresses(program.starts), text);
}

}  // namespace

std::string format_source(const Program& program, const ChipInfo& chip) {
    const InstructionSet& set = instructions_of(chip);
    const std::vector<DisassembledWord> words = disassemble(program, chip);
    std::string text = fmt::format("; For the {}. Each comment gives the address and the word.\n",
                                   chip.part_number());
    for (const RegisterSetting& setting : program.settings) {
        // Each of TI's two tools has its own comment mark.
        text += fmt::format("{} ledemu: set {}\n", set.has_mapping_tables ? ';' : '#',
                            format_register_setting(setting, chip));
    }
    if (!program.prelude.empty()) text += ".linux\n";
    if (!set.has_mapping_tables) return text + engine_sections(program, words, set);
    return text + source_lines(words, 0, set.memory_words, program.starts);
}

}  // namespace ledemu
