#include "programs/program.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/error.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

constexpr int private_words = InstructionSet::private_words;

bool any_starts(const StartAddresses& starts) {
    return std::any_of(starts.begin(), starts.end(), [](auto start) { return start.has_value(); });
}

void check_start(int engine, int address, const ChipInfo& chip) {
    const InstructionSet& set = *chip.instructions;
    if (engine >= set.engines) {
        throw Error(fmt::format("engine {} has a start address, but the {} has only {} engines",
                                engine + 1, chip.part_number(), set.engines));
    }
    const int first = set.has_mapping_tables ? 0 : engine * private_words;
    const int last = (set.has_mapping_tables ? set.memory_words : first + private_words) - 1;
    if (address < first || address > last) {
        throw Error(fmt::format(
            "engine {} cannot start at 0x{:02X}: on the {} its memory is 0x{:02X} to 0x{:02X}",
            engine + 1, address, chip.part_number(), first, last));
    }
}

}  // namespace

const InstructionSet& instructions_of(const ChipInfo& chip) {
    if (chip.instructions != nullptr) return *chip.instructions;
    throw Error(
        fmt::format("the {} has no engines, so it takes no program but an EEPROM image; or drive "
                    "its registers and pins from a scenario: ledemu run FILE.scenario",
                    chip.part_number()));
}

std::vector<Word> words_from_bytes(std::span<const Byte> bytes, std::string_view name) {
    if (bytes.size() % 2 != 0) {
        throw Error({std::string(name)},
                    fmt::format("an odd number of bytes ({}), but every instruction has two; is "
                                "the program cut short?",
                                bytes.size()));
    }
    std::vector<Word> words(bytes.size() / 2);
    for (std::size_t index = 0; index < words.size(); ++index) {
        words[index] = bytes[2 * index] << 8 | bytes[2 * index + 1];
    }
    return words;
}

std::vector<Byte> bytes_from_words(std::span<const Word> words) {
    std::vector<Byte> bytes;
    for (const Word word : words) {
        bytes.push_back(word >> 8);
        bytes.push_back(word & 0xFF);
    }
    return bytes;
}

std::vector<Byte> memory_bytes(const Program& program, const InstructionSet& set) {
    std::vector<Byte> bytes = bytes_from_words(program.words);
    bytes.resize(std::size_t{2} * set.memory_words);
    return bytes;
}

void drop_trailing_zeros(std::vector<Word>& words) {
    while (!words.empty() && words.back() == 0) words.pop_back();
}

int engine_of_segment(std::string_view name, int place) {
    const std::string stem = lower_case(name.substr(0, name.size() - 1));
    const bool numbered = (stem == "program" || stem == "engine") && is_digit(name.back());
    return numbered ? name.back() - '1' : place;
}

StartAddresses parse_start_addresses(std::string_view text, const ChipInfo& chip) {
    const InstructionSet& set = instructions_of(chip);
    const std::vector<std::string_view> parts = split(text, ',');
    if (parts.size() > max_engines) {
        throw Error(fmt::format("{} start addresses, but the {} has {} engines", parts.size(),
                                chip.part_number(), set.engines));
    }
    StartAddresses starts;
    for (int engine = 0; engine < std::ssize(parts); ++engine) {
        if (parts[engine] == "-") continue;
        auto address = static_cast<int>(parse_integer(parts[engine], "start address", 0, 0xFF));
        if (!set.has_mapping_tables && address < private_words) address += engine * private_words;
        check_start(engine, address, chip);
        starts[engine] = address;
    }
    if (!any_starts(starts)) throw Error("no engine would start; give at least one an address");
    return starts;
}

std::string format_start_addresses(const StartAddresses& starts) {
    std::string text;
    for (const std::optional<int>& start : starts) {
        text += start ? fmt::format("0x{:02X},", *start) : "-,";
    }
    return text.substr(0, text.find_last_not_of("-,") + 1);
}

StartAddresses default_starts(const Program& program, const InstructionSet& set) {
    StartAddresses starts;
    if (set.has_mapping_tables) {
        starts[0] = 0;
        return starts;
    }
    for (int address = 0; address < set.memory_words; ++address) {
        const int engine = address / private_words;
        if (program.word(address) != 0) starts[engine] = engine * private_words;
    }
    return starts;
}

std::vector<RegisterSetting> rgb_order_settings(const ChipInfo& chip) {
    if (chip.registers.find("LED_MAP") == nullptr) return {};
    return {parse_register_setting("LED_MAP=0x1B", chip)};
}

std::string format_register_setting(const RegisterSetting& setting, const ChipInfo& chip) {
    const RegisterInfo& info = chip.registers[setting.field.address];
    for (const FieldInfo& field : info.fields) {
        if (field.mask != setting.field.mask || field.mask == 0xFF) continue;
        return fmt::format("{}.{}={}", info.name, field.name, setting.value);
    }
    return fmt::format("{}=0x{:02X}", info.name, setting.field.insert(info.reset, setting.value));
}

bool only_sets_registers(const Program& program) {
    return !any_starts(program.starts) && program.source.empty() && !program.settings.empty();
}

void require_no_later_writes(const Program& program, std::string_view user) {
    if (program.later_writes.empty()) return;
    throw Error({program.name, program.later_writes.front().line},
                fmt::format("from here on the script writes to the chip while it runs, which {} "
                            "cannot follow; cut the script before this line, or use `ledemu run`",
                            user));
}

void fit_to_chip(Program& program, const ChipInfo& chip) {
    const InstructionSet& set = instructions_of(chip);
    drop_trailing_zeros(program.words);
    if (std::ssize(program.words) > set.memory_words) {
        throw Error({program.name},
                    fmt::format("the program has {} words, but the {} holds {}; shorten it, or "
                                "check that it is for this chip [program-truncated]",
                                program.words.size(), chip.part_number(), set.memory_words));
    }
    if (!any_starts(program.starts)) program.starts = default_starts(program, set);
    try {
        for (int engine = 0; engine < max_engines; ++engine) {
            if (program.starts[engine]) check_start(engine, *program.starts[engine], chip);
        }
    } catch (const Error& error) {
        throw Error({program.name},
                    error.message() + "; check the chip, or give other start addresses");
    }
}

}  // namespace ledemu
