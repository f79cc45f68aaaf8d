#include "tools/cli/scenario_input.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include "simulation/scenario/parser.hpp"
#include "support/input_file.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/recording.hpp"

namespace ledemu {

std::optional<Script> read_if_scenario(const ProgramOptions& options) {
    const std::optional<std::string>& path = options.path();
    if (!path) return std::nullopt;
    const bool named_so = has_script_extension(*path);
    if (!named_so && options.names_chip()) return std::nullopt;

    InputFile file = InputFile::open(*path, script_limits::file_size);
    const std::string text = file.read_all();
    if (!named_so && !looks_like_script(text)) return std::nullopt;
    if (const std::optional<std::string_view> option = options.first_given()) {
        throw Error(
            fmt::format("{} is for programs; a scenario names its own chips, programs "
                        "and inputs, with `chip`, `load` and `set`",
                        *option));
    }

    Script script = parse_script(text, file.name());
    // An EEPROM image may replace the one that it came from, but no other input.
    std::vector<std::string> inputs = script.program_paths;
    inputs.push_back(*path);
    for (const std::string& saved : script.saved_eeprom_paths) {
        check_output_paths(std::span(&saved, 1), inputs);
    }
    return script;
}

std::vector<std::string> files_of(const Script& script, const std::string& path) {
    std::vector<std::string> files{path};
    for (const std::vector<std::string>* paths :
         {&script.program_paths, &script.loaded_eeprom_paths, &script.saved_eeprom_paths}) {
        files.insert(files.end(), paths->begin(), paths->end());
    }
    return files;
}

std::vector<const Program*> programs_of(const Script& script) {
    std::vector<const Program*> programs;
    for (const Statement& statement : script.statements) {
        const auto* const load = std::get_if<action::Load>(&statement.action);
        if (load != nullptr) programs.push_back(&load->program);
    }
    return programs;
}

std::vector<std::string> chip_names_of(const Script& script) {
    std::vector<std::string> names;
    names.reserve(script.chips.size());
    for (const ChipPlacement& chip : script.chips) names.push_back(chip.name);
    return names;
}

void ScriptConsole::show(const std::string& line) {
    if (output_is_taken_) {
        print_message(line);
        return;
    }
    if (isatty(STDERR_FILENO) != 0) show_status({});
    print(line + '\n');
}

void ScriptConsole::warn(const Diagnostic& diagnostic, const Location& location) {
    warnings_->report(diagnostic, chip_names_.at(diagnostic.chip), {location.file, location.line});
}

void ScriptConsole::loading(int chip, const Program& program) {
    warnings_->note_program(chip, program);
}

}  // namespace ledemu
