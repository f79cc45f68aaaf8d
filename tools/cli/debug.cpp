#include <unistd.h>

#include <csignal>

#include "support/line_reader.hpp"
#include "support/text.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/console_observer.hpp"
#include "tools/cli/line_editor.hpp"
#include "tools/cli/program_options.hpp"
#include "tools/debugger/debugger.hpp"

namespace ledemu {
namespace {

// NOLINTBEGIN(cppcoreguidelines-avoid-non-const-global-variables): for the signal handler.
std::atomic<bool> ctrl_c_pressed = false;
std::atomic<bool> prompt_is_shown = false;
// NOLINTEND(cppcoreguidelines-avoid-non-const-global-variables)

constexpr std::string_view fresh_prompt = "\n(ledemu) ";

void note_ctrl_c(int /*signal*/) {
    ctrl_c_pressed = true;
    if (!prompt_is_shown) return;
    // The terminal has dropped what was typed.
    [[maybe_unused]] const ssize_t written =
        ::write(STDOUT_FILENO, fresh_prompt.data(), fresh_prompt.size());
}

/// Feeds a debugger the lines of standard input.
class Prompt {
public:
    explicit Prompt(Debugger& debugger) : debugger_(&debugger) {}

    /// At a terminal the user has seen each error, so only a pipe's errors decide the status.
    ExitStatus run() {
        if (at_terminal_) {
            print("`help` lists the commands.\n");
            debugger_->show_position();
        }
        while (!debugger_->has_quit() && read_line()) execute_line();
        if (at_terminal_) return ExitStatus::success;
        debugger_->finish();
        return status_;
    }

private:
    bool read_line() {
        const std::string prompt(debugger_->in_repeat() ? "       > " : fresh_prompt.substr(1));
        const std::optional<std::string> line = editor_ ? read_edited(prompt) : read_plain(prompt);
        if (!line) {
            if (at_terminal_) print("\n");
            return false;
        }
        if (!at_terminal_ || !line->empty() || !repeats_on_enter()) line_ = *line;
        return true;
    }

    std::optional<std::string> read_edited(const std::string& prompt) {
        for (;;) {
            ctrl_c_pressed = false;
            std::optional<std::string> line = editor_->read(prompt);
            if (line || !ctrl_c_pressed) return line;
            print("\n");
        }
    }

    std::optional<std::string> read_plain(const std::string& prompt) {
        if (at_terminal_) print(prompt);
        prompt_is_shown = at_terminal_;
        const std::optional<std::string_view> line = input_.next();
        prompt_is_shown = false;
        return std::optional<std::string>(line);
    }

    bool repeats_on_enter() const {
        std::string_view rest = line_;
        const std::string name = lower_case(take_word(rest));
        return name == "s" || name == "step" || name == "n" || name == "next" || name == "c" ||
               name == "continue" || name == "back";
    }

    void execute_line() {
        ctrl_c_pressed = false;
        try {
            WordReader words(line_, at_terminal_ ? Location() : input_.location());
            debugger_->execute(words);
        } catch (const ScenarioFailure& failure) {
            print_message(failure.what());
            status_ = std::max(status_, ExitStatus::failure);
        } catch (const Error& error) {
            if (error.location().file == "<stdout>") throw;  // Nobody is reading any more.
            print_message(error.what());
            status_ = ExitStatus::unusable;
        }
    }

    Debugger* debugger_;
    bool at_terminal_ = isatty(STDIN_FILENO) != 0;
    LineReader input_{InputFile::open("-", InputFile::unlimited), scenario_limits::line_length};
    std::optional<LineEditor> editor_ = LineEditor::open();
    std::string line_;
    ExitStatus status_ = ExitStatus::success;
};

class DebugCommand : public Command {
public:
    Usage usage() override {
        return {"debug",
                "Step through a program or a scenario at a prompt, forwards and backwards",
                {program_.program_group(), program_.setup_group(), warnings_.group()},
                {"ledemu debug --chip lp55231 scanner.src", "ledemu debug driver.scenario",
                 "ledemu debug --chip lp5562 < commands.txt"}};
    }

    ExitStatus run() override {
        if (program_.path() == "-") {
            throw Error("the commands come from standard input; give the program as a file");
        }
        ConsoleObserver console(warnings_, false);
        const Plan plan =
            program_.names_chip_alone() ? Plan{{program_.placement()}} : program_.plan();
        DebugSession session(plan, console);
        Debugger debugger(session, console);
        session.stop_when(ctrl_c_pressed);
        static_cast<void>(std::signal(SIGINT, note_ctrl_c));
        const ExitStatus status = Prompt(debugger).run();
        return std::max(status, console.warnings().status());
    }

private:
    ProgramOptions program_;
    WarningOptions warnings_;
};

}  // namespace

std::unique_ptr<Command> make_debug_command() {
    return std::make_unique<DebugCommand>();
}

}  // namespace ledemu
