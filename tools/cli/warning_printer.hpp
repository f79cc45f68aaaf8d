#pragma once

#include <map>

#include "emulator/diagnostics.hpp"
#include "programs/program.hpp"
#include "support/error.hpp"
#include "tools/cli/command.hpp"

namespace ledemu {

struct WarningOptions {
    bool strict = false;
    std::vector<std::string> allowed;

    OptionGroup group();
};

/// Prints the warnings that the user has not silenced, and knows what they mean for the status.
class WarningPrinter {
public:
    /// Throws an Error for an unknown code.
    explicit WarningPrinter(const WarningOptions& options);

    /// For a board whose chips have these names, by index. This printer must outlive the result.
    Diagnostics::Handler handler(std::vector<std::string> chip_names);

    /// Prints the program's own remarks, once however often it is loaded. From now on, a warning
    /// about a word of that chip's memory gives the word's source line.
    void note_program(int chip, const Program& program);

    /// A chip's warning, and the line of a script that was running, if one was.
    void report(const Diagnostic& diagnostic, std::string_view chip_name,
                const Location& line = {});

    /// A warning that does not come from a running chip.
    void warn(GradedWarning warning, std::string_view message);

    bool is_allowed(GradedWarning warning) const { return allowed_.contains(warning.code); }
    ExitStatus status() const;

private:
    std::string source_of(const Diagnostic& diagnostic) const;

    bool strict_;
    bool warned_ = false;
    std::set<Warning> allowed_;
    std::map<int, Program> programs_;
    std::set<std::string> remarks_shown_;
};

}  // namespace ledemu
