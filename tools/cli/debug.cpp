#include <unistd.h>

#include <csignal>

#include "support/line_reader.hpp"
#include "support/text.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/scenario_input.hpp"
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
        if (at_terminal_) print(debugger_->in_repeat() ? "       > " : fresh_prompt.substr(1));
        prompt_is_shown = at_terminal_;
        const std::optional<std::string_view> line = input_.next();
        prompt_is_shown = false;
        if (!line) {
            if (at_terminal_) print("\n");
            return false;
        }
        if (!at_terminal_ || !line->empty() || !repeats_on_enter()) line_ = *line;
        return true;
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
            Words words(line_, at_terminal_ ? Location() : input_.location());
            debugger_->execute(words);
        } catch (const ScriptFailure& failure) {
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
    LineReader input_{InputFile::open("-", InputFile::unlimited), script_limits::line_length};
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
        WarningPrinter warnings(warnings_);
        std::optional<Script> script = read_if_scenario(program_);
        if (program_.names_chip_alone()) {
            script = Script{.chips = {{&program_.chip(), program_.chip().name}}};
        }
        const ExitStatus status = script ? debug(*script, warnings) : debug_program(warnings);
        return std::max(status, warnings.status());
    }

private:
    static ExitStatus debug(const Script& script, WarningPrinter& warnings) {
        ScriptConsole console(chip_names_of(script), warnings, false);
        Session session(script, console);
        Debugger debugger(session, console);
        debugger.note_script(script);
        return converse(session, debugger);
    }

    ExitStatus debug_program(WarningPrinter& warnings) const {
        const ProgramSetup setup = program_.setup();
        warnings.note_program(0, setup.program);
        ScriptConsole console({setup.chip->name}, warnings, false);
        Session session(boot(setup, Stepping::event, warnings.handler({setup.chip->name})),
                        console);
        Debugger debugger(session, console);
        debugger.note_program(0, setup.program);
        return converse(session, debugger);
    }

    static ExitStatus converse(Session& session, Debugger& debugger) {
        session.stop_when(ctrl_c_pressed);
        static_cast<void>(std::signal(SIGINT, note_ctrl_c));
        return Prompt(debugger).run();
    }

    ProgramOptions program_;
    WarningOptions warnings_;
};

}  // namespace

std::unique_ptr<Command> make_debug_command() {
    return std::make_unique<DebugCommand>();
}

}  // namespace ledemu
