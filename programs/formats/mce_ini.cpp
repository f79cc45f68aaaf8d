#include "programs/formats/mce_ini.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "emulator/names.hpp"
#include "programs/formats/choice.hpp"
#include "programs/formats/linux_file.hpp"
#include "programs/lexing.hpp"
#include "support/line_reader.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

/// Nokia's name for a chip, as its sections have it after `LEDPattern`.
struct MceController {
    std::string_view name;
    std::string_view chips;  ///< The one in the phones first.
    bool maps_leds;

    bool suits(const ChipInfo& chip) const {
        const std::vector<std::string_view> names = split_words(chips);
        return std::find(names.begin(), names.end(), chip.name) != names.end();
    }
};

constexpr auto mce_controllers = std::to_array<MceController>({
    {"Lysti", "lp5523 lp55231", true},
    {"NJoy", "lp5521", false},
});

constexpr std::size_t longest_mce_section = 100;

struct MceEntry {
    std::string section;  ///< Without `LEDPattern`; empty before the first.
    std::string key;
    std::string value;
    std::int64_t line = 0;
    const MceController* controller = nullptr;

    bool is_pattern() const { return same_name(std::string_view(key).substr(0, 7), "Pattern"); }
    std::string full_name() const { return section + '/' + key; }
};

std::string_view without_prefix(std::string_view text, std::string_view prefix) {
    return same_name(text.substr(0, prefix.size()), prefix) ? text.substr(prefix.size()) : text;
}

// Patterns copied out without their section's header are taken to be for the chip at hand.
const MceController* controller_of(std::string_view section, const ChipInfo& chip) {
    for (const MceController& controller : mce_controllers) {
        if (section.empty() ? controller.suits(chip)
                            : without_prefix(section, controller.name) != section) {
            return &controller;
        }
    }
    return nullptr;
}

// The keys of the sections that hold engine programs. A whole mce.ini has many others.
std::vector<MceEntry> read_mce_entries(std::string_view content, const std::string& name,
                                       const ChipInfo& chip) {
    std::vector<MceEntry> entries;
    LineReader lines(name, content);
    std::string section;
    while (const std::optional<std::string_view> line = lines.next()) {
        const std::string_view text = trim(line->substr(0, line->find('#')));
        if (text.empty() || text.starts_with(';')) continue;
        if (text.starts_with('[') && text.ends_with(']') && text.size() <= longest_mce_section) {
            section = without_prefix(trim(text.substr(1, text.size() - 2)), "LEDPattern");
            continue;
        }
        const std::size_t equals = text.find('=');
        if (equals == std::string_view::npos) {
            throw Error(lines.location(),
                        "expected [SECTION] or KEY=VALUE, but found " + quote(text));
        }
        if (const MceController* controller = controller_of(section, chip)) {
            entries.push_back({section, std::string(trim(text.substr(0, equals))),
                               std::string(unquoted(trim(text.substr(equals + 1)))),
                               lines.line_number(), controller});
        }
    }
    return entries;
}

bool is_selected(const MceEntry& entry, std::string_view selection) {
    const std::size_t slash = selection.substr(0, longest_mce_section).find('/');
    if (slash != std::string_view::npos) {
        const std::string_view section = without_prefix(selection.substr(0, slash), "LEDPattern");
        if (!same_name(section, entry.section)) return false;
        selection.remove_prefix(slash + 1);
    }
    return same_name(without_prefix(selection, "Pattern"), without_prefix(entry.key, "Pattern"));
}

// Why nothing was found, given the keys of the patterns that this chip can run.
Error no_such_pattern(std::span<const MceEntry> entries, std::span<const std::string> usable,
                      const std::string& name, const std::optional<std::string>& selection) {
    for (const MceEntry& entry : entries) {
        if (selection ? !is_selected(entry, *selection) : !entry.is_pattern()) continue;
        if (!entry.is_pattern()) {
            return {{name, entry.line},
                    fmt::format("{} is a rule for combining patterns; select the one that it "
                                "shows, {}",
                                quote(entry.key), quote(split(entry.value, ';').front()))};
        }
        return {{name, entry.line},
                fmt::format("{} is for another chip; give --chip {}", quote(entry.full_name()),
                            split_words(entry.controller->chips).front())};
    }
    if (usable.empty()) {
        return {{name},
                "the file holds no pattern for this chip; [LEDPatternLysti...] sections are for "
                "the LP5523, and [LEDPatternNJoy...] sections for the LP5521"};
    }
    return {{name},
            fmt::format("no pattern is named {}; {}", quote(*selection), how_to_choose(usable))};
}

const MceEntry& choose_pattern(std::span<const MceEntry> entries, const std::string& name,
                               const ChipInfo& chip, const std::optional<std::string>& selection) {
    std::vector<std::string> usable;
    std::vector<std::string> full_names;
    const MceEntry* chosen = nullptr;
    for (const MceEntry& entry : entries) {
        if (!entry.is_pattern() || !entry.controller->suits(chip)) continue;
        usable.push_back(entry.key);
        if (selection && !is_selected(entry, *selection)) continue;
        if (selection && chosen != nullptr && same_name(chosen->section, entry.section)) {
            throw Error({name, entry.line}, fmt::format("{} is already defined on line {}",
                                                        quote(entry.key), chosen->line));
        }
        full_names.push_back(entry.full_name());
        chosen = &entry;
    }
    if (chosen == nullptr) throw no_such_pattern(entries, usable, name, selection);
    if (full_names.size() == 1) return *chosen;
    if (selection) {
        throw Error({name}, fmt::format("{} is in {} sections; {}", quote(*selection),
                                        full_names.size(), how_to_choose(full_names)));
    }
    throw Error({name}, fmt::format("the file holds {} patterns for the {}; {}", usable.size(),
                                    chip.part_number(), how_to_choose(usable)));
}

// The N900 has b, g and r on D5, D6 and D7. Small letters go to engine 1 and capitals to engine 2.
void map_letters(std::string_view letters, LinuxStrings& strings, const Location& location) {
    constexpr std::string_view colours = "bgrBGR";
    constexpr std::size_t blue_led = 4;
    strings.leds[0] = strings.leds[1] = std::string(linux_led_count, '0');
    for (const char letter : letters) {
        const std::size_t index = colours.find(letter);
        if (index == std::string_view::npos) {
            throw Error(location,
                        "the LEDs must be letters from rgb for engine 1 and RGB for "
                        "engine 2, not " +
                            quote(letters));
        }
        (*strings.leds[index / 3])[blue_led + index % 3] = '1';
    }
}

LinuxStrings strings_of(const MceEntry& entry, const Location& location) {
    constexpr std::size_t policy_fields = 3;  // Priority, screen and timeout are not the chip's.
    std::vector<std::string_view> fields = split(entry.value, ';');
    if (fields.back().empty()) fields.pop_back();
    const bool maps_leds = entry.controller->maps_leds;
    if (fields.size() != policy_fields + 1 && fields.size() != policy_fields + 3) {
        throw Error(location, fmt::format("expected priority;screen;timeout; and then one program, "
                                          "or {}, but found {} fields",
                                          maps_leds ? "LEDs;engine 1;engine 2" : "red;green;blue",
                                          fields.size()));
    }

    LinuxStrings strings;
    std::span<const std::string_view> programs = std::span(fields).subspan(policy_fields);
    if (maps_leds && programs.size() == 1) {
        strings.leds[0] = "100000000";  // The file does not say which output the one LED is on.
    } else if (maps_leds) {
        map_letters(programs.front(), strings, location);
        programs = programs.subspan(1);
    }
    std::copy(programs.begin(), programs.end(), strings.programs.begin());
    return strings;
}

}  // namespace

Program parse_mce_ini(std::string_view content, const std::string& name, const ChipInfo& chip,
                      const std::optional<std::string>& selection,
                      const LinuxStrings::PerEngine& leds) {
    const std::vector<MceEntry> entries = read_mce_entries(content, name, chip);
    const MceEntry& entry = choose_pattern(entries, name, chip, selection);
    const Location location{name, entry.line};
    LinuxStrings strings = strings_of(entry, location);
    strings.replace_leds(leds);
    return place_linux_strings(strings, chip, location);
}

}  // namespace ledemu
