#include <fmt/format.h>

#include <algorithm>

#include "programs/assembly/memory_map.hpp"
#include "programs/formats/linux_file.hpp"
#include "programs/linux_strings.hpp"
#include "support/error.hpp"

namespace ledemu {
namespace {

std::vector<Word> words_between(const Program& program, int first, int end) {
    std::vector<Word> words;
    for (int address = first; address < end; ++address) words.push_back(program.word(address));
    return words;
}

bool has_linux_layout(const Program& program, const InstructionSet& set) {
    AddressSet loaded;
    for (int engine = 0; engine < max_engines; ++engine) {
        if (!program.starts[engine]) continue;
        if (*program.starts[engine] != engine * linux_engine_words) return false;
        for (int step = 0; step < linux_engine_words; ++step) {
            loaded.set(engine * linux_engine_words + step);
        }
        const int row = linux_row_address(engine);
        if (has_linux_tables(set) && program.word(row) >> linux_led_count == 0) loaded.set(row);
    }
    if (!set.has_mapping_tables) return true;
    for (int address = 0; address < set.memory_words; ++address) {
        if (program.word(address) != 0 && !loaded[address]) return false;
    }
    return true;
}

// Branches count from the start address, so only the addresses of rows change with the move.
std::vector<Word> relocated_engine(const Program& program, int engine, const InstructionSet& set) {
    const int start = *program.starts[engine];
    if (!set.has_mapping_tables) {
        if (start == page_start(start))
            return words_between(program, start, start + linux_engine_words);
        throw Error({program.name},
                    fmt::format("Linux's driver cannot start engine {} at 0x{:02X}, only at its "
                                "first word",
                                engine + 1, start));
    }
    const AddressSet code = reachable_words(program, start, set);
    int end = start;
    int first_row = max_memory_words;
    int rows_end = 0;
    for (int address = start; address < set.memory_words; ++address) {
        if (!code[address]) continue;
        end = address + 1;
        const Instruction instruction = set.decode(program.word(address));
        if (!names_table_row(instruction.op)) continue;
        first_row = std::min<int>(first_row, instruction.address);
        rows_end = std::max(rows_end, instruction.address + 1);
    }

    std::vector<Word> words = words_between(program, start, end);
    const int shift = engine * linux_engine_words + (end - start) - first_row;
    for (Word& word : words) {
        Instruction instruction = set.decode(word);
        if (!names_table_row(instruction.op)) continue;
        instruction.address += shift;
        word = set.encode(instruction);
    }
    for (const Word row : words_between(program, first_row, rows_end)) words.push_back(row);
    if (std::ssize(words) > linux_engine_words) {
        throw Error({program.name},
                    fmt::format("engine {} needs {} words{}, but Linux's driver loads only {} for "
                                "each engine; shorten it, or choose another format",
                                engine + 1, words.size(), rows_end > 0 ? " with its rows" : "",
                                linux_engine_words));
    }
    return words;
}

std::string load_string(std::vector<Word> words) {
    // One zero is kept, because it may be the instruction that restarts the program.
    const std::size_t most = words.size();
    drop_trailing_zeros(words);
    if (words.size() < most) words.push_back(0);
    std::string text;
    for (const Word word : words) text += fmt::format("{:04x}", word);
    return text;
}

std::string leds_string(Word row) {
    std::string text;
    for (int led = 0; led < linux_led_count; ++led) text += has_bit(row, led) ? '1' : '0';
    return text;
}

}  // namespace

std::string format_linux_file(const Program& program, const ChipInfo& chip) {
    const InstructionSet& set = instructions_of(chip);
    const bool in_place = has_linux_layout(program, set);
    std::string text;
    for (int engine = 0; engine < max_engines; ++engine) {
        if (!program.starts[engine]) continue;
        const int start = *program.starts[engine];
        text += fmt::format(
            "engine{}_load={}\n", engine + 1,
            load_string(in_place ? words_between(program, start, start + linux_engine_words)
                                 : relocated_engine(program, engine, set)));
        const Word row = program.word(linux_row_address(engine));
        if (has_linux_tables(set) && (in_place || !program.prelude.empty()) && row != 0) {
            text += fmt::format("engine{}_leds={}\n", engine + 1, leds_string(row));
        }
    }
    if (text.empty()) throw Error({program.name}, "the program starts no engine");
    return text;
}

}  // namespace ledemu
