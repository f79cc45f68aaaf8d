#include <fmt/format.h>
#include <unistd.h>

#include "analysis/skipping.hpp"
#include "simulation/scenario/runner.hpp"
#include "support/numbers.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/option_value.hpp"
#include "tools/cli/program_options.hpp"
#include "tools/cli/progress.hpp"
#include "tools/cli/recording.hpp"
#include "tools/cli/scenario_input.hpp"

namespace ledemu {
namespace {

class RunCommand final : public Command {
public:
    Usage usage() override {
        OptionGroup program = program_.program_group();
        program.options.push_back(
            {"--time", "TIME", "When the run ends (default 10s); +5s counts from --from", &time_});
        OptionGroup traces = traces_.group();
        traces.options.push_back({"--log", "", "Print each instruction with its tick", &log_});
        return {"run",
                "Run a program or a scenario, sum up what it did, and write its waveforms",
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
        const std::optional<Script> script = read_if_scenario(program_);
        return script ? run_scenario(*script) : run_program();
    }

private:
    ExitStatus run_program() {
        const ProgramSetup setup = program_.setup();
        const Time end = end_time();
        WarningPrinter warnings(warnings_);
        warnings.note_program(0, setup.program);

        const std::unique_ptr<Board> board =
            boot(setup, traces_.stepping(), warnings.handler({setup.chip->name}));
        Recording recording(traces_, *board, program_.input_paths());
        recording.note_program(setup.program);
        if (log_) recording.log_instructions();
        skip_towards(*board, recording.from());  // In one piece, which progress would not leave it.
        run_to(end, [&](Time time) { recording.run_until(time); });
        board->finish();
        recording.finish();
        return warnings.status();
    }

    ExitStatus run_scenario(const Script& script) {
        if (time_) throw Error("--time is for programs; a scenario ends with its last line");
        WarningPrinter warnings(warnings_);
        ScriptConsole console(chip_names_of(script), warnings, traces_.uses_standard_output());
        Testbench bench(script, traces_.stepping(), console);
        Board& board = bench.board();
        Recording recording(traces_, board, files_of(script, program_.path().value_or("-")));
        for (const Program* program : programs_of(script)) recording.note_program(*program);
        if (log_) recording.log_instructions();
        recording.run_until(Time());
        if (recording.must_run_the_board()) {
            bench.bus().set_pacer([&](Time time) { recording.run_until(time); });
        }

        ScriptRunner runner(bench, script.statements);
        try {
            run_to(script.duration, [&](Time time) { runner.run_until(time); });
            runner.run_until(never);
        } catch (const ScriptFailure& failure) {
            // What the chips still find wrong is often why it failed.
            board.finish();
            bench.release_warnings();
            print_message(failure.what());
            if (board.now() >= recording.from()) recording.finish();
            return ExitStatus::failure;
        }
        board.finish();
        bench.release_warnings();
        recording.finish();
        return warnings.status();
    }

    void run_to(Time end, const std::function<void(Time)>& run_until) const {
        if ((log_ || traces_.uses_standard_output()) && isatty(STDOUT_FILENO) != 0) {
            run_until(end);  // Progress would garble the trace.
        } else {
            run_with_progress(Time(), end, run_until);
        }
    }

    Time end_time() const {
        constexpr Time usual = seconds(10);
        const Time from = traces_.from();
        const bool counts_from_start = time_ ? time_->starts_with('+') : from >= usual;
        Time end = time_ ? parse_option("--time", *time_, parse_time) : usual;
        if (counts_from_start) {
            if (end > longest_run - from) {
                throw Error("the run would end after the limit of " + format_time(longest_run));
            }
            end += from;
        }
        if (from > Time() && end <= from) {
            throw Error(
                fmt::format("the run would end at {}, but --from is {}; give a later "
                            "--time, or a length such as --time +5s",
                            format_time(end), format_time(from)));
        }
        return end;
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
