#include <fmt/format.h>

#include <csignal>

#include "support/numbers.hpp"
#include "support/output_file.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/console_observer.hpp"
#include "tools/cli/lamp_options.hpp"
#include "tools/cli/option_value.hpp"
#include "tools/cli/output_paths.hpp"
#include "tools/cli/program_options.hpp"
#include "tools/play/player.hpp"
#include "tools/play/terminal.hpp"

namespace ledemu {
namespace {

ExitStatus finish_playback(Playback& playback, ConsoleObserver& console) {
    playback.finish();
    return playback.has_failed() ? ExitStatus::failure : console.warnings().status();
}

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
        plan_ = program_.plan();
        return Terminal::is_present() ? animate(settings) : tabulate(settings.end);
    }

private:
    ExitStatus animate(PlayerSettings& settings) const {
        ExitReason exit_reason = ExitReason::restart;
        ExitStatus status = ExitStatus::success;
        while (exit_reason == ExitReason::restart) {
            HeldMessages held;
            ConsoleObserver console(warnings_, true);
            Playback playback(plan_, console);
            settings.lamps = lamps_.lamps(playback.board());
            settings.messages = [&] { return held.latest(); };
            exit_reason = play_on_terminal(playback, settings);
            status = finish_playback(playback, console);
            if (exit_reason == ExitReason::restart) held.drop();
        }
        // The shell must see that Ctrl-C ended the process.
        if (exit_reason == ExitReason::interrupted) static_cast<void>(std::raise(SIGINT));
        return status;
    }

    ExitStatus tabulate(std::optional<Time> end) const {
        ConsoleObserver console(warnings_, true);
        Playback playback(plan_, console);
        OutputFile output("-");
        play_as_text(playback, lamps_.lamps(playback.board()),
                     end.value_or(plan_.scenario ? longest_run : seconds(10)), output);
        output.commit();
        return finish_playback(playback, console);
    }

    ProgramOptions program_;
    LampOptions lamps_;
    WarningOptions warnings_;
    std::optional<std::string> time_;
    std::optional<std::string> speed_;
    Plan plan_;
};

}  // namespace

std::unique_ptr<Command> make_play_command() {
    return std::make_unique<PlayCommand>();
}

}  // namespace ledemu
