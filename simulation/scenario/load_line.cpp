#include "simulation/scenario/load_line.hpp"

#include <fmt/format.h>

#include "emulator/names.hpp"
#include "programs/loader.hpp"

namespace ledemu {
namespace {

// The string that `engine2` or `leds2` stands for, or null for any other name.
std::optional<std::string>* linux_string_named(LinuxStrings& strings, std::string_view name) {
    for (int engine = 0; engine < max_engines; ++engine) {
        if (same_name(name, fmt::format("engine{}", engine + 1))) return &strings.programs[engine];
        if (same_name(name, fmt::format("leds{}", engine + 1))) return &strings.leds[engine];
    }
    return nullptr;
}

}  // namespace

bool gives_linux_string(std::string_view word) {
    LinuxStrings strings;
    return linux_string_named(strings, word.substr(0, word.find('='))) != nullptr;
}

action::Load parse_load_options(WordReader& words, const ChipInfo& chip,
                                const std::optional<ProgramText>& file, ReadOptions options) {
    LinuxStrings strings;
    action::Load load;
    while (!words.empty()) {
        const std::string_view option = words.take("an option");
        const auto [name, value] = parse_assignment(option, "an option such as start=0,-,0x10");
        if (same_name(name, "start")) {
            options.starts = parse_start_addresses(value, chip);
        } else if (same_name(name, "format") && file) {
            options.format = parse_format(value, FormatUse::read);
        } else if (same_name(name, "select") && file) {
            options.selection = value;
        } else if (std::optional<std::string>* string = linux_string_named(strings, name)) {
            if (*string) throw Error(fmt::format("{} is given twice", name));
            *string = value;
        } else if (load.settings.size() < most_register_settings) {
            load.settings.push_back(parse_register_setting(option, chip));
        } else {
            throw Error(fmt::format("`load` takes at most {} settings", most_register_settings));
        }
    }
    if (!file) {
        load.program = program_from_linux_strings(strings, chip);
        if (options.starts) load.program.starts = *options.starts;
    } else {
        if (LinuxStrings::any_given(strings.programs)) {
            throw Error("give either a file or engineN=, not both");
        }
        options.leds = strings.leds;
        load.program = parse_program(file->content, file->name, chip, options);
    }
    return load;
}

}  // namespace ledemu
