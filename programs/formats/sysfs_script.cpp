#include "programs/formats/sysfs_script.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "emulator/names.hpp"
#include "programs/lexing.hpp"
#include "programs/linux/driver.hpp"
#include "programs/linux/sysfs_path.hpp"
#include "programs/shell/interpreter.hpp"
#include "support/line_reader.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

constexpr std::size_t most_named_leds = 100;

bool begins_shell_command(std::string_view line) {
    constexpr auto commands = std::to_array<std::string_view>(
        {"$",        "[",         "bash",     "case",  "cat",      "cd",    "chmod",
         "echo",     "/bin/echo", "export",   "for",   "function", "if",    "insmod",
         "modprobe", "printf",    "readonly", "set",   "sh",       "sleep", "su",
         "sudo",     "tee",       "trap",     "while", "write"});
    if (line.starts_with("[ ") && line.find('/') == std::string_view::npos)
        return false;  // A list.
    const std::string_view word = take_word(line);
    return std::find(commands.begin(), commands.end(), word) != commands.end() ||
           shell::is_assignment(word) || word.substr(shell::name_size(word)).starts_with("()") ||
           trim(line).starts_with("()");
}

bool writes_to_a_file(std::string_view line) {
    line = line.substr(0, line.find(" #"));
    const auto has = [&](std::string_view text) {
        return line.find(text) != std::string_view::npos;
    };
    const bool prints = has("echo ") || has("printf ");
    return (prints && (has(">") || line.ends_with('\\'))) || has("tee ") || has("write /sys/");
}

/// Passes a script's writes on to the driver, if they are for the chosen device.
class SysfsEffects final : public shell::Effects {
public:
    SysfsEffects(const LinuxVariant& variant, const ChipInfo& chip, const std::string& name,
                 const ReadOptions& options)
        : variant_(&variant),
          chip_(&chip),
          driver_(variant, chip, name),
          skips_opening_sleeps_(options.skip_opening_sleeps) {
        if (!options.selection) return;
        for (const std::string_view device : split(*options.selection, ',')) {
            choice_for(device).selected.emplace_back(device);
        }
    }

    /// Takes the `NAME=OUTPUT` of a comment `# ledemu: led NAME=OUTPUT`.
    void name_led(std::string_view assignment) {
        const auto [name, output] = parse_assignment(assignment, "NAME=OUTPUT");
        const std::optional<int> index = output_of_led(output, *chip_);
        if (!index && !same_name(output, "none")) {
            throw Error(fmt::format("the {} has no output {}; give {} to {}, or none",
                                    chip_->part_number(), quote(output), chip_->outputs.front(),
                                    chip_->outputs.back()));
        }
        named_leds_[std::string(name)] = index;
        if (named_leds_.size() > most_named_leds)
            throw Error(fmt::format("a script may name at most {} LEDs", most_named_leds));
    }

    bool write(const std::string& path, std::string_view text, int line) override {
        const SysfsPath file = parse_sysfs_path(path);
        if (file.kind == SysfsPath::Kind::log) return true;
        const bool is_ours =
            file.kind == SysfsPath::Kind::firmware_file ? firmware_is_ours_ : is_chosen(file);
        if (file.attribute == "select_engine") firmware_is_ours_ = is_ours;
        if (!is_ours) return true;

        check_chip(file.name);
        wrote_ = true;
        driver_.recorder().set_line(line);
        if (file.kind == SysfsPath::Kind::led_file) return write_led_file(file, text);
        if (file.kind == SysfsPath::Kind::device_file)
            return driver_.store_device_file(file.attribute, text);
        return driver_.store_firmware_file(file.attribute, text);
    }

    void sleep(Time time) override {
        if (!skips_opening_sleeps_ || !driver_.recorder().is_dark()) driver_.recorder().sleep(time);
    }

    std::vector<std::string> names_matching(std::string_view directory,
                                            std::string_view pattern) override {
        constexpr std::size_t longest_name = 64;  // As in Linux.
        if (!directory.ends_with("/leds") || pattern.size() > longest_name) return {};
        std::vector<std::string> names;
        for (const auto& [name, output] : named_leds_) {
            if (name.size() <= longest_name && matches_glob(pattern, name)) names.push_back(name);
        }
        if (!names.empty()) return names;
        names = usual_led_names(pattern, *chip_);
        if (!names.empty() && !std::exchange(noted_wildcard_, true)) {
            driver_.recorder().note(fmt::format(
                "{} is taken to match {} to {}; if the board has other LEDs, name each "
                "in a line such as `# ledemu: led NAME={}`",
                quote(pattern), quote(names.front()), quote(names.back()), chip_->outputs.front()));
        }
        return names;
    }

    bool repeats(const std::string& shell_state) override {
        return driver_.recorder().repeats(
            fmt::format("{} {} {}", firmware_is_ours_, driver_.state(), shell_state));
    }

    Program finish() && {
        if (wrote_) return std::move(driver_.recorder()).finish();
        throw Error(bus_addresses_.selected.empty() && led_prefixes_.selected.empty()
                        ? "the script writes nothing to the chip's files in sysfs"
                        : "the script writes nothing to the device that is selected; without "
                          "--select, ledemu names its devices");
    }

private:
    /// A script does not say which LEDs belong to which address, so the two are chosen apart.
    struct DeviceChoice {
        std::vector<std::string> selected;
        std::string first_seen;
    };

    DeviceChoice& choice_for(std::string_view device) {
        return is_bus_address(device) ? bus_addresses_ : led_prefixes_;
    }

    bool is_chosen(const SysfsPath& file) {
        if (const auto named = named_leds_.find(file.name); named != named_leds_.end()) {
            return named->second.has_value();
        }
        if (file.device.empty()) return true;
        DeviceChoice& choice = choice_for(file.device);
        if (!choice.selected.empty()) {
            return std::find(choice.selected.begin(), choice.selected.end(), file.device) !=
                   choice.selected.end();
        }
        if (choice.first_seen.empty()) choice.first_seen = file.device;
        if (choice.first_seen == file.device) return true;
        throw Error(
            fmt::format("the script writes to {} and to {}, which may be two chips; choose with "
                        "--select, and give both with a comma if they are one",
                        quote(choice.first_seen), quote(file.device)));
    }

    // By default the LEDs and the firmware are named after the chip.
    void check_chip(std::string_view name) const {
        if (!name.starts_with("lp55") && !name.starts_with("lp85")) return;
        const std::string_view part = name.substr(0, name.find_first_not_of("0123456789", 2));
        if (variant_->drives(part) || part.size() < std::string_view("lp5523").size()) return;
        throw Error(fmt::format("{} belongs to another chip than the {}; give --chip {}",
                                quote(name), chip_->part_number(), part));
    }

    bool write_led_file(const SysfsPath& file, std::string_view text) {
        if (file.attribute == "trigger" && trim(text) == "none") return true;
        if (file.attribute != "brightness" && file.attribute != "led_current") {
            throw Error(
                fmt::format("ledemu does not follow an LED's {}, only its brightness and "
                            "led_current, and the trigger none",
                            quote(file.attribute)));
        }
        const auto named = named_leds_.find(file.name);
        const std::optional<int> output =
            named == named_leds_.end() ? guess_output(file.name) : named->second;
        if (output) return driver_.store_led_file(*output, file.attribute, text);
        throw Error(
            fmt::format("only the board's device tree says which output the LED {} is; add a line "
                        "such as `# ledemu: led NAME={}`, or `NAME=none` if it is not on this chip",
                        quote(file.name), chip_->outputs.front()));
    }

    // An output has only one LED, so a second name for it shows that a guess is wrong.
    std::optional<int> guess_output(const std::string& led) {
        const std::optional<int> output = output_of_led(led, *chip_);
        if (!output) return std::nullopt;
        const std::string& first = guessed_leds_.try_emplace(*output, led).first->second;
        if (first == led) return output;
        throw Error(
            fmt::format("the LEDs {} and {} both seem to be {}; add a line such as `# ledemu: led "
                        "NAME={}`, or `NAME=none` for one that is not on this chip",
                        quote(first), quote(led), chip_->outputs[*output], chip_->outputs.back()));
    }

    const LinuxVariant* variant_;
    const ChipInfo* chip_;
    LinuxDriver driver_;
    bool skips_opening_sleeps_;
    DeviceChoice bus_addresses_;
    DeviceChoice led_prefixes_;
    std::map<std::string, std::optional<int>> named_leds_;  ///< No output if it is another chip's.
    bool firmware_is_ours_ = true;  ///< It is for the device whose engine was selected last.
    std::map<int, std::string> guessed_leds_;  ///< By output.
    bool wrote_ = false;
    bool noted_wildcard_ = false;
};

/// Takes the `N=VALUE` of a comment `# ledemu: argument N=VALUE`. `1=` says that there are none.
void add_script_argument(shell::ScriptArguments& arguments, std::string_view text) {
    std::vector<std::string>& all = arguments ? *arguments : arguments.emplace();
    if (text == "1=") return;
    const auto [number, value] = parse_assignment(text, "N=VALUE");
    const std::size_t index = parse_integer(number, "argument's number", 1, 9) - 1;
    all.resize(std::max(all.size(), index + 1));
    all[index] = value;
}

}  // namespace

bool looks_like_sysfs_script(std::string_view content, const std::string& name) {
    LineReader lines(name, content);
    bool begun = false;
    while (const std::optional<std::string_view> line = lines.next()) {
        const std::string_view text = trim(*line);
        if (!begun && text.starts_with("#!")) {
            if (matches_glob("*sh", text) || matches_glob("*sh *", text)) return true;
        }
        if (text.empty() || text.starts_with('#')) continue;
        if (!begun && !begins_shell_command(text)) return false;
        begun = true;
        if (writes_to_a_file(text)) return true;
    }
    return false;
}

Program parse_sysfs_script(std::string_view content, const std::string& name, const ChipInfo& chip,
                           const ReadOptions& options) {
    const LinuxVariant* const variant = find_linux_variant(chip);
    if (variant == nullptr) {
        throw Error({name}, fmt::format("this is a script for Linux's lp55xx drivers, which do not "
                                        "drive the {}; check the chip",
                                        chip.part_number()));
    }
    SysfsEffects effects(*variant, chip, name, options);
    LineReader lines(name, content);
    std::string text;
    shell::ScriptArguments arguments;
    while (const std::optional<std::string_view> line = lines.next()) {
        (text += *line) += '\n';
        try {
            if (const auto assignment = comment_directive(*line, "led"))
                effects.name_led(*assignment);
            if (const auto argument = comment_directive(*line, "argument"))
                add_script_argument(arguments, *argument);
        } catch (const Error& error) {
            throw error.at(lines.location());
        }
    }
    try {
        shell::interpret(shell::parse(text, {name, 1}), name, std::move(arguments), effects);
        return std::move(effects).finish();
    } catch (const Error& error) {
        throw error.at({name});
    }
}

}  // namespace ledemu
