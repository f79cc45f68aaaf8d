#include "programs/linux/sysfs_path.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "emulator/names.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

constexpr std::string_view led_name_separators = ":-_";

bool matches_any(std::string_view patterns, std::string_view text) {
    const std::vector<std::string_view> each = split_words(patterns);
    return std::any_of(each.begin(), each.end(),
                       [&](std::string_view pattern) { return matches_glob(pattern, text); });
}

std::string device_of_led(std::string_view name) {
    std::size_t end = name.find(':');
    if (end == std::string_view::npos) end = name.find_last_of(led_name_separators);
    return std::string(end == std::string_view::npos || end == 0 ? "leds" : name.substr(0, end));
}

std::optional<int> output_of_word(const std::string& word, const ChipInfo& chip) {
    constexpr auto colours = std::to_array<std::string_view>({"red", "green", "blue", "white"});
    const bool has_colours = chip.outputs.front() == "R";
    for (int output = 0; output < std::ssize(chip.outputs); ++output) {
        if (same_name(word, chip.outputs[output]) || word == fmt::format("channel{}", output) ||
            (has_colours && word == colours[output])) {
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
    // The names in the device tree of Nokia's N900, for D1 to D9.
    constexpr auto n900 =
        std::to_array<std::string_view>({"kb1", "kb2", "kb3", "kb4", "b", "g", "r", "kb5", "kb6"});
    for (int output = 0; output < std::ssize(n900) && std::ssize(chip.outputs) == std::ssize(n900);
         ++output) {
        if (name == fmt::format("lp5523:{}", n900[output])) return output;
    }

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

}  // namespace ledemu
