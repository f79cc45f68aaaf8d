#include <unistd.h>

#include "analysis/skipping.hpp"
#include "simulation/instruction_follower.hpp"
#include "support/numbers.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/option_value.hpp"
#include "tools/cli/program_options.hpp"
#include "tools/cli/progress.hpp"
#include "tools/cli/recorded_run.hpp"

namespace ledemu {
namespace {

/// Runs a board and writes a line to standard output for each instruction that begins.
class InstructionLog {
public:
    explicit InstructionLog(Board& board)
        : follower_(board, [this, &board](const BegunInstruction& instruction) {
              output_.write(format_instruction(instruction, board) + '\n');
          }) {}

    /// Holds nothing back, so that what is printed next comes after these lines.
    void run_until(Time end) {
        follower_.run_until(end);
        output_.flush();
    }

private:
    OutputFile output_{"-"};
    InstructionFollower follower_;
};

class RunCommand final : public Command {
public:
    Usage usage() override {
        OptionGroup program = program_.program_group();
        program.options.push_back(
            {"--time", "TIME", "When the run ends (default 10s); +5s counts from --from", &time_});
        OptionGroup traces = traces_.group();
        traces.options.push_back({"--log", "", "Print each instruction with its tick", &log_});
        return {"run",
                "Run a program or a scenario, print a summary, and write its waveforms",
                {program, program_.setup_group(), traces, warnings_.group()},
                {"ledemu run --chip lp55231 scanner.src --vcd scanner.vcd",
                 "ledemu run --chip lp5562 breathe.src --time 5s --signals '*.level' --csv -",
                 "ledemu run --chip lp5523 --engine 1=9d8040ff7e0040007e00 --leds 1=111000000",
                 "ledemu run driver.scenario --strict --vcd driver.vcd"}};
    }

    ExitStatus run() override {
        if (log_ && traces_.uses_standard_output()) {
            throw Error(
                "--log and a trace would both go to standard output; give the trace a file");
        }
        const Plan plan = program_.plan();
        if (plan.scenario && time_) {
            throw Error("--time is for programs; a scenario ends with its last line");
        }
        const Time end = plan.scenario ? plan.scenario->duration : traces_.end_time(time_);
        RecordedRun run(plan, traces_, warnings_, program_.input_paths(plan));
        Simulation& simulation = run.simulation();
        std::optional<InstructionLog> log;
        if (log_) {
            log.emplace(simulation.board());
            simulation.set_stepper([&](Time time) { log->run_until(time); });
        }

        try {
            advance(simulation, plan, end);
        } catch (const ScenarioFailure& failure) {
            simulation.finish();  // What the chips still find wrong is often why it failed.
            print_message(failure.what());
            if (simulation.recording().has_begun()) run.finish();
            return ExitStatus::failure;
        }
        return run.finish();
    }

private:
    void advance(Simulation& simulation, const Plan& plan, Time end) const {
        // Progress goes in pieces, which are too short to skip periods in.
        const bool runs_alone = !plan.scenario && simulation.next_stop(never) == never;
        if (runs_alone) skip_towards(simulation.board(), traces_.from());
        const bool would_garble_output =
            (log_ || traces_.uses_standard_output()) && isatty(STDOUT_FILENO) != 0;
        if (!would_garble_output) {
            run_with_progress(Time(), end, [&](Time time) { simulation.advance_to(time); });
        }
        simulation.advance_to(plan.scenario ? never : end);
    }

    ProgramOptions program_;
    TraceOptions traces_;
    WarningOptions warnings_;
    std::optional<std::string> time_;
    bool log_ = false;
};

}  // namespace

std::unique_ptr<Command> make_run_command() {
    return std::make_unique<RunCommand>();
}

}  // namespace ledemu
