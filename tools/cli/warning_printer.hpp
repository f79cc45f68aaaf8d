#pragma once

#include "programs/program.hpp"
#include "simulation/warning_set.hpp"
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

    void warn(GradedWarning warning, std::string_view text);

    /// The remarks and notes of a program that no simulation is going to load.
    void note_program(const Program& program);

    bool is_allowed(GradedWarning warning) const { return allowed_.contains(warning); }
    ExitStatus status() const;

private:
    bool strict_;
    bool warned_ = false;
    WarningSet allowed_;
};

}  // namespace ledemu
