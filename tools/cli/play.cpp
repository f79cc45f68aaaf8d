#include <fmt/format.h>

#include <csignal>

#include "simulation/scenario/runner.hpp"
#include "support/numbers.hpp"
#include "support/output_file.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/lamp_options.hpp"
#include "tools/cli/option_value.hpp"
#include "tools/cli/program_log.hpp"
#include "tools/cli/recording.hpp"
#include "tools/cli/scenario_input.hpp"
#include "tools/play/player.hpp"
#include "tools/play/terminal.hpp"

namespace ledemu {
namespace {

/// A program, which runs for ever, or a scenario, which ends with its last line or a failure.
class Show final : public Performance {
public:
    Show(const ProgramSetup& setup, const WarningOptions& options)
        : warnings_(options),
          console_({setup.chip->name}, warnings_, true),
          bench_(boot_noting_source(setup), console_),
          log_(bench_.board()) {
        log_.note_program(setup.program);
    }

    Show(const Script& script, const WarningOptions& options)
        : warnings_(options),
          console_(chip_names_of(script), warnings_, true),
          bench_(script, Stepping::event, console_),
          log_(bench_.board()),
          runner_(std::in_place, bench_, script.statements) {
        for (const Program* program : programs_of(script)) log_.note_program(*program);
    }

    Board& board() override { return bench_.board(); }
    bool has_ended() const override { return failed_ || (runner_ && runner_->done()); }

    void run_until(Time time) override {
        if (!runner_) {
            board().run_until(time);
            return;
        }
        try {
            runner_->run_until(time);
            if (runner_->done()) finish();
        } catch (const ScriptFailure& failure) {
            failed_ = true;
            finish();
            print_message(failure.what());
        }
    }

    std::span<const EngineLog> programs() override {
        log_.forget_old();
        log_.look();
        return log_.logs();
    }

    ExitStatus finish() {
        board().finish();
        bench_.release_warnings();
        return failed_ ? ExitStatus::failure : warnings_.status();
    }

private:
    std::unique_ptr<Board> boot_noting_source(const ProgramSetup& setup) {
        warnings_.note_program(0, setup.program);
        return boot(setup, Stepping::event, warnings_.handler({setup.chip->name}));
    }

    WarningPrinter warnings_;
    ScriptConsole console_;
    Testbench bench_;
    ProgramLog log_;
    std::optional<ScriptRunner> runner_;
    bool failed_ = false;
};

double parse_speed(std::string_view text) {
    const std::optional<double> speed = to_real(text.substr(0, text.size() - text.ends_with('x')));
    if (!speed || *speed < PlayerSettings::slowest || *speed > PlayerSettings::fastest) {
        throw Error(fmt::format("expected a factor from 0.001 to {}, not {}",
                                PlayerSettings::fastest, quote(text)));
    }
    return *speed;
}

class PlayCommand final : public Command {
public:
    Usage usage() override {
        OptionGroup playing{"Playing",
                            {{"--time", "TIME",
                              "When to stop; by default q does, or without a terminal 10s", &time_},
                             {"--speed", "FACTOR",
                              "How much faster than real time to begin (default 1)", &speed_}}};
        for (const Option& option : lamps_.options()) playing.options.push_back(option);
        return {"play",
                "Show the LEDs of a program or a scenario live in the terminal",
                {program_.program_group(), program_.setup_group(), playing, warnings_.group()},
                {"ledemu play --chip lp55231 scanner.src --colour 'D*=red'",
                 "ledemu play --chip lp5562 breathe.src --speed 0.5",
                 "ledemu play driver.scenario --rgb D7,D1,D2"}};
    }

    ExitStatus run() override {
        PlayerSettings settings{.title = title_for(program_.input_paths())};
        if (time_) settings.end = parse_option("--time", *time_, parse_time);
        if (speed_) settings.speed = parse_option("--speed", *speed_, parse_speed);
        script_ = read_if_scenario(program_);
        if (!script_) setup_ = program_.setup();
        return Terminal::is_present() ? animate(settings) : tabulate(settings.end);
    }

private:
    Show make_show() const { return script_ ? Show(*script_, warnings_) : Show(setup_, warnings_); }

    ExitStatus animate(PlayerSettings& settings) const {
        Parting parting = Parting::again;
        ExitStatus status = ExitStatus::success;
        while (parting == Parting::again) {
            HeldMessages held;
            Show show = make_show();
            settings.lamps = lamps_.lamps(show.board());
            settings.messages = [&] { return held.latest(); };
            parting = play_on_terminal(show, settings);
            status = show.finish();
            if (parting == Parting::again) held.drop();
        }
        // The shell must see that Ctrl-C ended the process.
        if (parting == Parting::interrupted) static_cast<void>(std::raise(SIGINT));
        return status;
    }

    ExitStatus tabulate(std::optional<Time> end) const {
        Show show = make_show();
        OutputFile output("-");
        play_as_text(show, lamps_.lamps(show.board()),
                     end.value_or(script_ ? longest_run : seconds(10)), output);
        output.commit();
        return show.finish();
    }

    ProgramOptions program_;
    LampOptions lamps_;
    WarningOptions warnings_;
    std::optional<std::string> time_;
    std::optional<std::string> speed_;
    std::optional<Script> script_;
    ProgramSetup setup_;
};

}  // namespace

std::unique_ptr<Command> make_play_command() {
    return std::make_unique<PlayCommand>();
}

}  // namespace ledemu
