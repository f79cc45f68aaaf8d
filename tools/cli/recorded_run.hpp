#pragma once

#include <deque>

#include "support/output_file.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/console_observer.hpp"
#include "tools/cli/trace_options.hpp"

namespace ledemu {

/// A simulation with the traces, the summary and the warnings that the command line asks for.
/// Unless it is finished, no file is written or replaced.
class RecordedRun {
public:
    /// Checks the options and opens the files, none of which may be one of `input_paths`.
    RecordedRun(Plan plan, const TraceOptions& traces, const WarningOptions& warnings,
                std::span<const std::string> input_paths);

    Simulation& simulation() { return simulation_; }
    WarningPrinter& warnings() { return console_.warnings(); }

    /// Advances by that much, but not past the limit of a run, and shows the progress.
    void run_on(Time duration);

    /// Gives the last warnings, puts the files in place, and shows the summary unless a trace has
    /// taken standard output. Returns the status that the warnings call for.
    ExitStatus finish(void (*show)(std::string_view) = print);

private:
    void add_traces(const TraceOptions& options, const std::string& title);

    ConsoleObserver console_;
    bool shows_summary_;
    std::deque<OutputFile> files_;
    Simulation simulation_;
};

}  // namespace ledemu
