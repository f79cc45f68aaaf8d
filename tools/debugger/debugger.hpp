#pragma once

#include "simulation/scenario/statement_parser.hpp"
#include "tools/debugger/debug_session.hpp"

namespace ledemu {

/// The debugger's commands, and those of scenarios, a line at a time.
class Debugger {
public:
    /// All that it has to say goes to `observer`, which should be the session's.
    Debugger(DebugSession& session, SimulationObserver& observer)
        : session_(&session), observer_(&observer) {}

    /// Throws an Error for a bad line, and a ScenarioFailure for a failed expectation. The session
    /// can go on after either.
    void execute(WordReader& words);

    /// Shows the time, and the scenario's next line.
    void show_position();

    bool has_quit() const { return has_quit_; }

    /// Whether lines are being gathered up to the `end` of a `repeat`.
    bool in_repeat() const { return typing_ != nullptr; }

    /// Call it when there are no more lines. Throws an Error if a `repeat` is still open.
    void finish();

private:
    struct Entry {
        std::string_view name;
        std::string_view abbreviation;
        std::string_view syntax;
        std::string_view summary;
        void (Debugger::*run)(WordReader&);
    };

    /// Scenario commands that have not been run yet.
    struct Typing {
        explicit Typing(Board& board) : parser(*scenario, board, files) {}

        std::shared_ptr<Scenario> scenario = std::make_shared<Scenario>();
        ScenarioFiles files{*scenario, "", read_from_disk};
        StatementParser parser;
    };

    static std::span<const Entry> entries();

    void step(WordReader& words);
    void next(WordReader& words);
    void resume(WordReader& words);
    void back(WordReader& words);
    void undo(WordReader& words);
    void restart(WordReader& words);
    void add_breakpoint(WordReader& words);
    void delete_breakpoints(WordReader& words);
    void where(WordReader& words);
    void engines(WordReader& words);
    void registers(WordReader& words);
    void signals(WordReader& words);
    void list(WordReader& words);
    void help(WordReader& words);
    void quit(WordReader& words);

    void dispatch(WordReader& words);
    void type(WordReader& words);
    void report(DebugSession::Stop stop);
    void show_lines(std::string text);

    std::optional<EngineId> take_engine(WordReader& words);
    Breakpoint take_breakpoint(WordReader& words);
    Breakpoint take_address_breakpoint(WordReader& words, int address, const std::string& label);
    Board& board() { return session_->board(); }

    DebugSession* session_;
    SimulationObserver* observer_;
    int chip_ = 0;
    std::unique_ptr<Typing> typing_;
    bool has_quit_ = false;
};

}  // namespace ledemu
