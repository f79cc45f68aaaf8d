#include "tools/cli/program_options.hpp"

#include <fmt/format.h>

#include "programs/linux_strings.hpp"
#include "simulation/scenario/parser.hpp"
#include "support/input_file.hpp"
#include "support/numbers.hpp"
#include "tools/cli/option_value.hpp"
#include "tools/cli/output_paths.hpp"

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
         {"--chip", "CHIP[@ADDRESS]", fmt::format("The chip; {}", chip_hint), &chip_},
         {"--format", "FORMAT",
          "The file's format, if its content misleads: " + format_names(FormatUse::read), &format_},
         {"--select", "NAME",
          "The array, pattern or device, if the file has several; A,B,C is an array for each "
          "engine",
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

ProgramOptions ProgramOptions::for_file(std::optional<std::string> chip,
                                        std::optional<std::string> path) const {
    ProgramOptions options = *this;
    options.chip_ = std::move(chip);
    options.path_ = std::move(path);
    return options;
}

ChipPlacement ProgramOptions::placement() const {
    if (!chip_) throw Error(fmt::format("name the chip with --chip; {}", chip_hint));
    ChipPlacement chip = parse_chip_at_address(*chip_);
    for (const std::string& input : inputs_) {
        chip.inputs.push_back(parse_option("--input", input, [&](std::string_view text) {
            return parse_input_setting(text, *chip.info);
        }));
    }
    return chip;
}

Program ProgramOptions::read(ReadOptions options) const {
    const ChipInfo& info = chip();
    options.selection = selection_;
    options.leds = by_engine("--leds", leds_);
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
    instructions_of(info);
    if (engines_.empty()) throw Error("no program; give a file, or --engine N=HEX");
    if (format_ || selection_) throw Error("--format and --select go with a file, not --engine");
    Program program =
        program_from_linux_strings({by_engine("--engine", engines_), options.leds}, info);
    if (options.starts) program.starts = *options.starts;
    return program;
}

ProgramSetup ProgramOptions::setup_for(Program program) const {
    const ChipInfo& info = chip();
    ProgramSetup setup{.chip = &info, .program = std::move(program), .inputs = placement().inputs};
    for (const std::string& setting : settings_) {
        setup.settings.push_back(parse_option("--set", setting, [&](std::string_view text) {
            return parse_register_setting(text, info);
        }));
    }
    return setup;
}

Plan ProgramOptions::plan() const {
    std::optional<Scenario> scenario = read_if_scenario();
    return scenario ? plan_for(std::move(*scenario)) : plan_for(setup_for(read({})));
}

std::optional<Scenario> ProgramOptions::read_if_scenario() const {
    if (!path_) return std::nullopt;
    const bool named_so = has_scenario_extension(*path_);
    if (!named_so && chip_) return std::nullopt;

    InputFile file = InputFile::open(*path_, scenario_limits::file_size);
    const std::string text = file.read_all();
    if (!named_so && !looks_like_scenario(text)) return std::nullopt;
    if (const std::optional<std::string_view> option = first_given()) {
        throw Error(
            fmt::format("{} is for programs; a scenario names its own chips, programs "
                        "and inputs, with `chip`, `load` and `set`",
                        *option));
    }

    Scenario scenario = parse_scenario(text, file.name());
    // An EEPROM image may replace the one that it came from, but no other input.
    std::vector<std::string> inputs = scenario.program_paths;
    inputs.push_back(*path_);
    for (const std::string& saved : scenario.saved_eeprom_paths) {
        check_output_paths(std::span(&saved, 1), inputs);
    }
    return scenario;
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

std::vector<std::string> ProgramOptions::input_paths(const Plan& plan) const {
    if (!path_) return {};
    std::vector<std::string> files{*path_};
    if (!plan.scenario) return files;
    const Scenario& scenario = *plan.scenario;
    for (const std::vector<std::string>* paths :
         {&scenario.program_paths, &scenario.loaded_eeprom_paths, &scenario.saved_eeprom_paths}) {
        files.insert(files.end(), paths->begin(), paths->end());
    }
    return files;
}

}  // namespace ledemu
