#include "tools/debugger/debugger.hpp"

#include <fmt/format.h>

#include "emulator/names.hpp"
#include "simulation/scenario/command_table.hpp"
#include "support/numbers.hpp"
#include "support/table.hpp"
#include "support/text.hpp"
#include "tools/debugger/views.hpp"

namespace ledemu {
namespace {

constexpr std::int64_t most_steps = 1'000'000'000;

std::int64_t take_count(WordReader& words) {
    const bool counted = !words.peek().empty() && is_digit(words.peek().front());
    return counted ? words.take_integer("count", 1, most_steps) : 1;
}

}  // namespace

std::span<const Debugger::Entry> Debugger::entries() {
    static constexpr auto table = std::to_array<Entry>({
        {"step", "s", "[N] [engineE]", "Run until an instruction has begun", &Debugger::step},
        {"next", "n", "[N]", "Run a line of the scenario", &Debugger::next},
        {"continue", "c", "[TIME]", "Run to a breakpoint", &Debugger::resume},
        {"back", "", "[N] [engineE] | TIME", "Step backwards", &Debugger::back},
        {"undo", "", "", "Take back the last command that ran", &Debugger::undo},
        {"restart", "", "", "Go back to time 0", &Debugger::restart},
        {"break", "b", "ADDRESS|LABEL [engineE]", "Stop at an instruction",
         &Debugger::add_breakpoint},
        {"break", "b", "SIGNAL | CONDITION", "Stop when a signal changes or a condition comes true",
         &Debugger::add_breakpoint},
        {"break", "b", "line N | warning", "Stop before a line, or at any warning",
         &Debugger::add_breakpoint},
        {"break", "b", "", "List the breakpoints", &Debugger::add_breakpoint},
        {"delete", "d", "[N]...", "Remove these breakpoints, or all",
         &Debugger::delete_breakpoints},
        {"where", "", "", "Show the time and the next line", &Debugger::where},
        {"engines", "e", "", "Show what each engine is doing", &Debugger::engines},
        {"registers", "r", "[GLOB|ADDRESS]...", "Show registers by field", &Debugger::registers},
        {"signals", "", "[GLOB]...", "Show signals", &Debugger::signals},
        {"list", "l", "", "Show program memory", &Debugger::list},
        {"help", "h", "", "Show this", &Debugger::help},
        {"quit", "q", "", "Leave", &Debugger::quit},
    });
    return table;
}

void Debugger::execute(WordReader& words) {
    if (!words.empty()) words.placing_errors([&] { dispatch(words); });
    board().diagnostics().report_held();  // The user is looking now, and will not wait for the end.
}

void Debugger::dispatch(WordReader& words) {
    if (find_scenario_command(words.peek()) != nullptr) {
        type(words);
        return;
    }
    const std::string_view name = words.take("a command");
    std::vector<std::string_view> known;
    for (const Entry& entry : entries()) {
        known.push_back(entry.name);
        if (name.empty() || !(same_name(name, entry.name) || same_name(name, entry.abbreviation))) {
            continue;
        }
        if (in_repeat() && entry.run != &Debugger::quit) {
            throw Error("only scenario commands can be repeated; close the `repeat` with `end`");
        }
        (this->*entry.run)(words);
        return;
    }
    for (const ScenarioCommand& command : scenario_commands()) known.push_back(command.name);
    const std::string cure = did_you_mean(name, known);
    throw Error(fmt::format("unknown command {}{}", quote(name),
                            cure.empty() ? "; `help` lists them" : cure));
}

void Debugger::type(WordReader& words) {
    std::unique_ptr<Typing> fresh;
    if (!in_repeat()) {
        fresh = std::make_unique<Typing>(board());
        fresh->parser.use(chip_);
    }
    (fresh ? fresh : typing_)->parser.add(words);
    if (fresh) typing_ = std::move(fresh);
    if (typing_->parser.in_repeat()) return;

    const std::unique_ptr<Typing> typed = std::move(typing_);
    chip_ = typed->parser.chip();
    const DebugSession::Stop stop = session_->perform(typed->scenario);
    if (stop != DebugSession::Stop::arrived) report(stop);
}

void Debugger::finish() {
    if (in_repeat()) typing_->parser.finish();
}

void Debugger::report(DebugSession::Stop stop) {
    using enum DebugSession::Stop;
    if (stop == breakpoint) {
        for (const auto& [number, hit] : session_->breakpoints().hits()) observer_->show(hit);
    } else if (stop == interrupted) {
        observer_->show("Interrupted.");
    } else if (stop == scenario_ended) {
        observer_->show("The scenario has ended.");
    } else if (stop == at_rest) {
        observer_->show("Nothing more happens until an input or a register changes.");
    } else if (stop == out_of_time) {
        observer_->show(fmt::format("Nothing stopped the run within {}; `continue TIME` goes on.",
                                    format_time(DebugSession::longest_open_run)));
    }
    show_position();
}

void Debugger::show_position() {
    const Time now = board().now();
    std::string line = fmt::format("At {}, tick {}", format_time(now), nominal_ticks(now).count());
    if (const ScenarioRunner& scenario = session_->scenario(); !scenario.done()) {
        line +=
            fmt::format(", {} line {}: {}", scenario.waiting() ? "in" : "before",
                        scenario.statement().location.line, printable(scenario.statement().text));
    }
    observer_->show(line);
}

void Debugger::show_lines(std::string text) {
    if (text.ends_with('\n')) text.pop_back();
    observer_->show(text);
}

void Debugger::step(WordReader& words) {
    const std::int64_t count = take_count(words);
    const std::optional<EngineId> engine = take_engine(words);
    words.finish();
    const DebugSession::Stop stop = session_->step(count, engine);
    if (stop != DebugSession::Stop::arrived) report(stop);
}

void Debugger::next(WordReader& words) {
    if (session_->scenario().done()) {
        throw Error("there is no line of a scenario to run; `step` runs an instruction");
    }
    const std::int64_t count = take_count(words);
    words.finish();
    report(session_->run_lines(count));
}

void Debugger::resume(WordReader& words) {
    if (words.empty()) {
        report(session_->run());
        return;
    }
    const Time duration = words.take_time();
    words.finish();
    report(session_->run_for(duration));
}

void Debugger::back(WordReader& words) {
    bool reached = false;
    if (words.next_is_time()) {
        const Time duration = words.take_time();
        words.finish();
        reached = session_->go_back_to(board().now() - duration);
    } else {
        const std::int64_t count = take_count(words);
        const std::optional<EngineId> engine = take_engine(words);
        words.finish();
        if (session_->step_back(count, engine)) return;
    }
    if (!reached) observer_->show("The history begins here.");
    show_position();
}

void Debugger::undo(WordReader& words) {
    words.finish();
    if (!session_->undo()) observer_->show("The history begins here.");
    show_position();
}

void Debugger::restart(WordReader& words) {
    words.finish();
    session_->restart();
    show_position();
}

void Debugger::where(WordReader& words) {
    words.finish();
    show_position();
}

void Debugger::engines(WordReader& words) {
    words.finish();
    show_lines(view_engines(board(), chip_));
}

void Debugger::registers(WordReader& words) {
    do {
        show_lines(view_registers(board().chip(chip_), words.empty() ? "" : words.take("a name")));
    } while (!words.empty());
}

void Debugger::signals(WordReader& words) {
    do {
        show_lines(view_signals(board(), words.empty() ? "*" : words.take("a name")));
    } while (!words.empty());
}

void Debugger::list(WordReader& words) {
    words.finish();
    show_lines(view_listing(board(), chip_, session_->simulation().programs()));
}

void Debugger::help(WordReader& /*words*/) {
    std::vector<TableRow> rows;
    for (const Entry& entry : entries()) {
        rows.push_back({std::string(entry.abbreviation),
                        fmt::format("{} {}", entry.name, entry.syntax),
                        std::string(entry.summary)});
    }
    rows.emplace_back();
    for (const ScenarioCommand& command : scenario_commands()) {
        if (command.name == "chip") continue;
        rows.push_back(
            {"", fmt::format("{} {}", command.name, command.syntax), std::string(command.summary)});
    }
    show_lines(format_table(rows));
}

void Debugger::quit(WordReader& words) {
    words.finish();
    typing_.reset();
    has_quit_ = true;
}

}  // namespace ledemu
