#include "tools/cli/program_options.hpp"

#include <fmt/format.h>

#include "programs/linux_strings.hpp"
#include "programs/reader.hpp"
#include "support/numbers.hpp"
#include "tools/cli/option_value.hpp"

namespace ledemu {
namespace {

constexpr std::string_view chip_hint = "`ledemu chips` lists them";

LinuxStrings::PerEngine by_engine(std::string_view option, std::span<const std::string> values) {
    LinuxStrings::PerEngine strings;
    for (const std::string& value : values) {
        parse_option(option, value, [&](std::string_view text) {
            const auto [number, string] = parse_assignment(text, "N=STRING for engine N");
            std::optional<std::string>& slot =
                strings[parse_integer(number, "engine number", 1, max_engines) - 1];
            if (slot) throw Error(fmt::format("engine {} is given twice", number));
            slot = string;
        });
    }
    return strings;
}

}  // namespace

OptionGroup ProgramOptions::program_group() {
    return {
        "Program",
        {{"PROGRAM", "", "A program file, or - for standard input", &path_},
         {"--chip", "CHIP", fmt::format("The chip; {}", chip_hint), &chip_},
         {"--format", "FORMAT",
          "The file's format, if its content misleads: " + format_names(FormatUse::read), &format_},
         {"--select", "NAME", "The C array or mce.ini pattern, if the file has several",
          &selection_},
         {"--start", "A1,A2,A3", "Each engine's start address, or - to leave it off", &starts_},
         {"--engine", "N=HEX", "In place of PROGRAM: Linux's engineN_load string", &engines_},
         {"--leds", "N=111000000", "Linux's engineN_leds string, D1 first", &leds_}}};
}

OptionGroup ProgramOptions::setup_group() {
    return {
        "Before the program starts",
        {{"--set", "REG[.FIELD]=VALUE", "Write a register, by name or address", &settings_},
         {"--input", "NAME=VALUE", "Set a pin, the supply, the temperature or an LED", &inputs_}}};
}

const ChipInfo& ProgramOptions::chip() const {
    if (!chip_) throw Error(fmt::format("name the chip with --chip; {}", chip_hint));
    return chip_named(*chip_);
}

Program ProgramOptions::program() const {
    const ChipInfo& info = chip();
    instructions_of(info);
    ReadOptions options{.selection = selection_, .leds = by_engine("--leds", leds_)};
    if (format_) {
        options.format = parse_option("--format", *format_, [](std::string_view name) {
            return parse_format(name, FormatUse::read);
        });
    }
    if (starts_) {
        options.starts = parse_option("--start", *starts_, [&](std::string_view text) {
            return parse_start_addresses(text, info);
        });
    }

    if (path_) {
        if (engines_.empty()) return read_program(*path_, info, options);
        throw Error("give either a program file or --engine, but not both");
    }
    if (engines_.empty()) throw Error("no program; give a file, or --engine N=HEX");
    if (format_ || selection_) throw Error("--format and --select go with a file, not --engine");
    Program program =
        program_from_linux_strings({by_engine("--engine", engines_), options.leds}, info);
    if (options.starts) program.starts = *options.starts;
    return program;
}

ProgramSetup ProgramOptions::setup() const {
    const ChipInfo& info = chip();
    ProgramSetup setup{&info, program()};
    for (const std::string& setting : settings_) {
        setup.settings.push_back(parse_option("--set", setting, [&](std::string_view text) {
            return parse_register_setting(text, info);
        }));
    }
    for (const std::string& input : inputs_) {
        setup.inputs.push_back(parse_option("--input", input, [&](std::string_view text) {
            return parse_input_setting(text, info);
        }));
    }
    return setup;
}

std::optional<std::string_view> ProgramOptions::first_given() const {
    if (format_) return "--format";
    if (selection_) return "--select";
    if (starts_) return "--start";
    if (!engines_.empty()) return "--engine";
    if (!leds_.empty()) return "--leds";
    if (!settings_.empty()) return "--set";
    if (!inputs_.empty()) return "--input";
    if (chip_) return "--chip";
    return std::nullopt;
}

std::vector<std::string> ProgramOptions::input_paths() const {
    if (!path_) return {};
    return {*path_};
}

}  // namespace ledemu
