#pragma once

#include "support/output_file.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/summary.hpp"
#include "tools/cli/trace_options.hpp"

namespace ledemu {

/// Throws an Error if two outputs are one file, or an output is one of the inputs.
void check_output_paths(std::span<const std::string> outputs, std::span<const std::string> inputs);

/// The traces and the summary of one run. Unless it is finished, no file is written or replaced,
/// and the board must not run again once the recording is gone.
class Recording {
public:
    /// Checks the options and opens the files. The board has all its chips.
    Recording(const TraceOptions& options, Board& board, std::span<const std::string> input_paths);

    /// The time that the user wants it to begin at.
    Time from() const { return from_; }

    /// Starts listening now, unless it has already.
    void begin();

    /// Runs the board, and begins on the way if `from()` comes.
    void run_until(Time end);

    /// Ends the traces now, puts their files in place, and prints the summary unless a trace has
    /// taken standard output.
    void finish(void (*show)(std::string_view) = print);

private:
    Sink& open(const std::string& path);

    Board* board_;
    Time from_;
    bool begun_ = false;
    std::vector<std::unique_ptr<OutputFile>> files_;
    std::vector<std::unique_ptr<Listener>> listeners_;
    const Summary* summary_ = nullptr;  ///< One of the listeners.
};

}  // namespace ledemu
