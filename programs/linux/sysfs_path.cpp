#include "programs/linux/sysfs_path.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "emulator/names.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

constexpr std::string_view led_name_separators = ":-_";
constexpr auto led_colours = std::to_array<std::string_view>({"red", "green", "blue", "white"});

/// The names in the device tree of Nokia's N900, for D1 to D9.
constexpr auto n900_leds = std::to_array<std::string_view>(
    {"lp5523:kb1", "lp5523:kb2", "lp5523:kb3", "lp5523:kb4", "lp5523:b", "lp5523:g", "lp5523:r",
     "lp5523:kb5", "lp5523:kb6"});

bool matches_any(std::string_view patterns, std::string_view text) {
    const std::vector<std::string_view> each = split_words(patterns);
    return std::any_of(each.begin(), each.end(),
                       [&](std::string_view pattern) { return matches_glob(pattern, text); });
}

std::string device_of_led(std::string_view name) {
    std::size_t end = name.find(':');
    if (end == std::string_view::npos) end = name.find_last_of(led_name_separators);
    if (end == std::string_view::npos || end == 0) return "leds";
    const bool begins_with_colour =
        std::find(led_colours.begin(), led_colours.end(), name.substr(0, end)) != led_colours.end();
    return std::string(begins_with_colour ? name.substr(end + 1) : name.substr(0, end));
}

std::optional<int> output_of_word(const std::string& word, const ChipInfo& chip) {
    const bool has_colours = chip.outputs.front() == "R";
    for (int output = 0; output < std::ssize(chip.outputs); ++output) {
        if (same_name(word, chip.outputs[output]) || word == fmt::format("channel{}", output) ||
            (has_colours && word == led_colours[output])) {
            return output;
        }
    }
    return std::nullopt;
}

}  // namespace

SysfsPath parse_sysfs_path(std::string_view path) {
    constexpr std::size_t longest_path = 4096;
    if (path.size() > longest_path) throw Error("this path is longer than Linux allows");
    const std::vector<std::string_view> parts = split(path, '/');
    SysfsPath result{.attribute = std::string(parts.back())};
    std::string address;
    for (std::size_t index = 0; index + 1 < parts.size(); ++index) {
        if (is_bus_address(parts[index])) address = parts[index];
        if (index > 0 && parts[index - 1] == "leds") result.name = parts[index];
    }
    if (!result.name.empty()) result.device = device_of_led(result.name);
    if (!address.empty()) result.device = address;

    const bool is_in_led = parts.size() > 1 && parts[parts.size() - 2] == result.name;
    if (is_in_led && !result.name.empty()) {
        result.kind = SysfsPath::Kind::led_file;
    } else if (parts.size() > 1 && matches_any("loading data", result.attribute)) {
        result = {SysfsPath::Kind::firmware_file, result.attribute,
                  std::string(parts[parts.size() - 2])};
    } else if (!result.device.empty() ||
               matches_any("engine* *_engine master_fader* led_pattern", result.attribute)) {
        result.kind = SysfsPath::Kind::device_file;
    } else if (!matches_any(
                   "/dev/null /dev/std* /dev/tty* /dev/console /dev/kmsg /tmp/* /var/log/* *.log",
                   path)) {
        throw Error(fmt::format(
            "ledemu cannot tell what writing to {} does to the chip; it follows the files of the "
            "I2C device, of /sys/class/leds/NAME and of /sys/class/firmware",
            quote(path)));
    }
    return result;
}

bool is_bus_address(std::string_view device) {
    return matches_glob("*-00??", device);
}

std::optional<int> output_of_led(std::string_view name, const ChipInfo& chip) {
    const auto* const n900_led = std::find(n900_leds.begin(), n900_leds.end(), name);
    if (n900_led != n900_leds.end() && chip.outputs.size() == n900_leds.size())
        return static_cast<int>(n900_led - n900_leds.begin());

    // `lp5562:channel0`, `USER-R` and `red:status`: the last part that names an output decides.
    std::string words = lower_case(name);
    std::replace_if(
        words.begin(), words.end(),
        [](char c) { return led_name_separators.find(c) != std::string_view::npos; }, ' ');
    std::optional<int> output;
    for (const std::string_view word : split_words(words)) {
        if (const std::optional<int> named = output_of_word(std::string(word), chip))
            output = named;
    }
    return output;
}

std::vector<std::string> usual_led_names(std::string_view pattern, const ChipInfo& chip) {
    std::string_view label = pattern.substr(0, pattern.find(':'));
    if (label.find_first_of("*?") != std::string_view::npos) label = chip.name;
    std::vector<std::string> names;
    for (std::size_t output = 0; output < chip.outputs.size(); ++output) {
        const std::string name = fmt::format("{}:channel{}", label, output);
        if (matches_glob(pattern, name)) names.push_back(name);
    }
    if (!names.empty() || !pattern.starts_with("lp5523:")) return names;
    for (const std::string_view name : n900_leds) {
        if (matches_glob(pattern, name)) names.emplace_back(name);
    }
    std::sort(names.begin(), names.end());
    return names;
}

}  // namespace ledemu
