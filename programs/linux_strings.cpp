#include "programs/linux_strings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "programs/lexing.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

std::vector<Word> parse_engine_string(std::string_view text, int engine) {
    const std::string name = fmt::format("engine {}", engine + 1);
    std::vector<Byte> bytes;
    for (text = trim(text); !text.empty(); text = trim(text.substr(2))) {
        const std::optional<Byte> value = hex_pair(text.substr(0, 2));
        if (!value) {
            throw Error({name}, fmt::format("expected pairs of hex digits, such as 9d8040ff, but "
                                            "found {} at byte {}",
                                            quote(text.substr(0, 2)), bytes.size() + 1));
        }
        bytes.push_back(*value);
    }
    if (bytes.empty()) throw Error({name}, "the program is empty; give it as hex digits");

    std::vector<Word> words = words_from_bytes(bytes, name);
    drop_trailing_zeros(words);
    if (words.size() > linux_engine_words) {
        throw Error({name}, fmt::format("the program has {} words, but Linux's driver loads only "
                                        "{} for each engine; shorten it [program-truncated]",
                                        words.size(), linux_engine_words));
    }
    return words;
}

ChannelMask parse_leds_string(std::string_view text, int engine) {
    text = trim(text);
    if (const std::optional<ChannelMask> row = to_linux_row(text); row && !text.empty())
        return *row;
    throw Error(fmt::format(
        "engine {}'s LEDs must be up to nine of 0 or 1 for D1 to D9, such as 111000000, not {}",
        engine + 1, quote(text)));
}

void add_linux_prelude(Program& program, const ChipInfo& chip) {
    if (!has_linux_tables(*chip.instructions) || !program.prelude.empty()) return;
    program.prelude = linux_prelude(*chip.instructions);
    if (chip.name == "lp8501") {
        program.notes.emplace_back(
            "the start-up programs of Linux's LP5523 driver run first, to set the mapping tables; "
            "Linux's LP8501 driver has none, so under it the program must map its own LEDs");
    }
}

}  // namespace

bool has_linux_tables(const InstructionSet& set) {
    return set.has_mapping_tables && set.memory_words == max_memory_words;
}

std::vector<Word> linux_prelude(const InstructionSet& set) {
    std::vector<Word> words;
    for (int engine = 0; engine < max_engines; ++engine) {
        const auto row = static_cast<std::uint8_t>(linux_row_address(engine));
        words.resize(engine * linux_engine_words);
        words.push_back(set.encode({.op = Op::mux_map_start, .address = row}));
        words.push_back(set.encode({.op = Op::mux_ld_end, .address = row}));
        words.push_back(set.encode({.op = Op::mux_map_next}));
        words.push_back(set.encode({.op = Op::end, .interrupt = 1, .reset = 1}));
    }
    return words;
}

std::optional<ChannelMask> to_linux_row(std::string_view text) {
    if (text.size() > linux_led_count || text.find_first_not_of("01") != std::string_view::npos)
        return std::nullopt;
    ChannelMask row = 0;
    for (std::size_t led = 0; led < text.size(); ++led) row |= (text[led] - '0') << led;
    return row;
}

void add_linux_leds(Program& program, const LinuxStrings::PerEngine& leds, const ChipInfo& chip) {
    const InstructionSet& set = instructions_of(chip);
    add_linux_prelude(program, chip);
    program.words.resize(std::max<std::size_t>(program.words.size(), max_memory_words));
    for (int engine = 0; engine < max_engines; ++engine) {
        const std::optional<std::string>& string = leds[engine];
        if (!string) continue;
        if (!has_linux_tables(set)) {
            throw Error(fmt::format("the {} takes no LED strings; {}", chip.part_number(),
                                    set.has_mapping_tables
                                        ? "map its LEDs in the program, with mux_sel or a table"
                                        : "its engines have no mapping tables"));
        }
        Word& row = program.words[linux_row_address(engine)];
        if (row != 0) {
            throw Error(
                fmt::format("engine {}'s LEDs would replace word 0x{:02X} of the program; map them "
                            "in the program",
                            engine + 1, linux_row_address(engine)));
        }
        row = parse_leds_string(*string, engine);
    }
}

Program program_from_linux_strings(const LinuxStrings& strings, const ChipInfo& chip) {
    const InstructionSet& set = instructions_of(chip);
    Program program{.words = std::vector<Word>(max_memory_words),
                    .settings = rgb_order_settings(chip)};
    bool has_underscores = false;
    for (int engine = 0; engine < max_engines; ++engine) {
        if (!strings.programs[engine]) continue;
        if (engine >= set.engines) {
            throw Error(fmt::format("the {} has no engine {}", chip.part_number(), engine + 1));
        }
        std::string digits = *strings.programs[engine];
        has_underscores |= std::erase(digits, '_') > 0;
        const std::vector<Word> words = parse_engine_string(digits, engine);
        std::copy(words.begin(), words.end(), program.words.begin() + engine * linux_engine_words);
        program.starts[engine] = engine * linux_engine_words;
    }
    if (has_underscores)
        program.notes.emplace_back(
            "Linux's driver takes no underscores; remove them before you write the string to "
            "sysfs");
    add_linux_leds(program, strings.leds, chip);
    fit_to_chip(program, chip);
    return program;
}

}  // namespace ledemu
