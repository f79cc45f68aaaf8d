#pragma once

#include "support/output_file.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/instruction_log.hpp"
#include "tools/cli/program_log.hpp"
#include "tools/cli/summary.hpp"
#include "tools/cli/trace_options.hpp"

namespace ledemu {

/// Throws an Error if two outputs are one file, or an output is one of the inputs.
void check_output_paths(std::span<const std::string> outputs, std::span<const std::string> inputs);

/// What to call a run of these files: the name of the first, without its folder.
std::string title_for(std::span<const std::string> input_paths);

/// The traces and the summary of one run. Unless it is finished, no file is written or replaced,
/// and the board must not run again once the recording is gone.
class Recording {
public:
    /// Checks the options and opens the files. The board has all its chips.
    Recording(const TraceOptions& options, Board& board, std::span<const std::string> input_paths);

    /// The time that the user wants it to begin at.
    Time from() const { return from_; }

    /// Whether all time must pass through `run_until`, even once the recording has begun.
    bool must_run_the_board() const { return from_ > Time() || programs_ || log_; }

    /// Has each instruction printed, from `from()` on.
    void log_instructions() { log_.emplace(*board_); }

    /// Lets the page's listing show this program's source.
    void note_program(const Program& program) {
        if (programs_) programs_->note_program(program);
    }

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
    std::optional<InstructionLog> log_;
    std::optional<ProgramLog> programs_;
    Time next_look_;  ///< At the programs.
    std::vector<std::unique_ptr<OutputFile>> files_;
    std::vector<std::unique_ptr<Listener>> listeners_;
    const Summary* summary_ = nullptr;  ///< One of the listeners.
};

}  // namespace ledemu
