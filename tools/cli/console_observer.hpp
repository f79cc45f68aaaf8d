#pragma once

#include "simulation/simulation.hpp"
#include "tools/cli/warning_printer.hpp"

namespace ledemu {

/// Prints what a simulation has to say, and writes the files that its scenario saves.
class ConsoleObserver final : public SimulationObserver {
public:
    /// If something else has taken standard output, all goes to standard error.
    ConsoleObserver(const WarningOptions& options, bool output_is_taken)
        : warnings_(options), output_is_taken_(output_is_taken) {}

    void warn(const ReportedWarning& warning) override;
    void note(const std::string& text) override;
    void show(const std::string& line) override;
    void save(const std::string& path, std::string_view content) override;

    WarningPrinter& warnings() { return warnings_; }

private:
    WarningPrinter warnings_;
    bool output_is_taken_;
};

}  // namespace ledemu
