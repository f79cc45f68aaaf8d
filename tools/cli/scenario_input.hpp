#pragma once

#include "simulation/scenario/testbench.hpp"
#include "tools/cli/program_options.hpp"
#include "tools/cli/warning_printer.hpp"

namespace ledemu {

/// Reads the file that the options name if it is a scenario: by its extension or, when no chip is
/// named, by its content. Throws an Error if they also say what only a program needs.
std::optional<Script> read_if_scenario(const ProgramOptions& options);

/// The files that a run of the script reads, itself included, or writes.
std::vector<std::string> files_of(const Script& script, const std::string& path);

/// The programs that the script loads. They are part of it.
std::vector<const Program*> programs_of(const Script& script);

/// Shows on the console what a script has to say.
class ScriptConsole : public ScriptObserver {
public:
    /// If a trace has taken standard output, all goes to standard error.
    ScriptConsole(std::vector<std::string> chip_names, WarningPrinter& warnings,
                  bool output_is_taken)
        : chip_names_(std::move(chip_names)),
          warnings_(&warnings),
          output_is_taken_(output_is_taken) {}

    void show(const std::string& line) override;
    void warn(const Diagnostic& diagnostic, const Location& location) override;
    void loading(int chip, const Program& program) override;

private:
    std::vector<std::string> chip_names_;
    WarningPrinter* warnings_;
    bool output_is_taken_;
};

std::vector<std::string> chip_names_of(const Script& script);

}  // namespace ledemu
