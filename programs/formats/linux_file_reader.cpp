#include <fmt/format.h>

#include "emulator/names.hpp"
#include "programs/formats/linux_file.hpp"
#include "programs/lexing.hpp"
#include "programs/linux/hex_text.hpp"
#include "support/line_reader.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

std::optional<std::string>* sysfs_file_named(LinuxStrings& strings, std::string_view name) {
    for (int engine = 0; engine < max_engines; ++engine) {
        const std::string stem = fmt::format("engine{}_", engine + 1);
        if (same_name(name, stem + "load")) return &strings.programs[engine];
        if (same_name(name, stem + "leds")) return &strings.leds[engine];
    }
    return nullptr;
}

void read_named_string(std::string_view text, LinuxStrings& strings, const LineReader& lines,
                       const ChipInfo& chip) {
    const std::size_t equals = text.find('=');
    const std::string_view key = trim(text.substr(0, equals));
    std::optional<std::string>* const slot = sysfs_file_named(strings, key);
    if (slot == nullptr || equals == std::string_view::npos) {
        throw Error(lines.location(), fmt::format("expected engineN_load=HEX or engineN_leds=BITS "
                                                  "for engine 1 to 3, but found {}",
                                                  quote(text)));
    }
    if (*slot) throw Error(lines.location(), fmt::format("{} is given twice", quote(key)));
    *slot = unquoted(trim(text.substr(equals + 1)));
    place_linux_strings(strings, chip, lines.location());  // So that a mistake gets this line.
}

// A file of nothing but digits is what the drivers load as firmware.
void check_as_firmware(Program& program, std::string_view content, const ChipInfo& chip) {
    const LinuxVariant* const variant = find_linux_variant(chip);
    if (variant == nullptr ||
        content.find_first_not_of("0123456789ABCDEFabcdef \t\r\n") != std::string_view::npos)
        return;
    std::string refusal = firmware_size_refusal(content.size(), *variant);
    if (refusal.empty()) refusal = read_linux_hex(content).refusal;
    if (refusal.empty()) return;
    program.remarks.push_back(
        {Warning::linux_refuses, fmt::format("{}: Linux 6.1 refuses this as a firmware file: {}",
                                             Location{program.name}.to_string(), refusal)});
}

}  // namespace

Program place_linux_strings(const LinuxStrings& strings, const ChipInfo& chip,
                            const Location& location) {
    try {
        Program program = program_from_linux_strings(strings, chip);
        program.name = location.file;
        return program;
    } catch (const Error& error) {
        throw Error(location, error.message());
    }
}

Program parse_linux_file(std::string_view content, const std::string& name, const ChipInfo& chip,
                         const LinuxStrings::PerEngine& leds) {
    LineReader lines(name, content);
    LinuxStrings strings;
    std::string digits;
    bool is_named = false;
    while (const std::optional<std::string_view> line = lines.next()) {
        const std::string_view code = unquoted(trim(without_comment(*line)));
        if (code.empty()) continue;
        is_named |= digits.empty() && code.find('=') != std::string_view::npos;
        if (is_named) {
            read_named_string(code, strings, lines, chip);
            continue;
        }
        const std::size_t stray = code.find_first_not_of("0123456789ABCDEFabcdef_ \t");
        if (stray != std::string_view::npos) {
            throw Error(lines.location(&code[stray] - line->data() + 1),
                        fmt::format("expected hex digits, such as 9d8040ff, but found {}",
                                    quote(code.substr(stray))));
        }
        (digits += code) += ' ';
    }

    if (!digits.empty()) strings.programs[0] = digits;
    if (!LinuxStrings::any_given(strings.programs)) {
        throw Error({name}, "the file holds no instructions");
    }
    strings.replace_leds(leds);
    try {
        Program program = place_linux_strings(strings, chip, {name});
        check_as_firmware(program, content, chip);
        return program;
    } catch (const Error& error) {
        if (is_named || !error.message().ends_with("[program-truncated]")) throw;
        throw Error({name}, error.message() + "; if it is all of memory, give --format hex");
    }
}

}  // namespace ledemu
