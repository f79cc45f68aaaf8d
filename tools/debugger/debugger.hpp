#pragma once

#include "simulation/scenario/statement_parser.hpp"
#include "tools/debugger/known_programs.hpp"
#include "tools/debugger/session.hpp"

namespace ledemu {

/// The debugger's commands, and those of scenarios, a line at a time.
class Debugger {
public:
    /// All that it has to say goes to `observer`, which should be the session's.
    Debugger(Session& session, ScriptObserver& observer)
        : session_(&session), observer_(&observer) {}

    /// Makes the labels of a program known, and the lines and programs of the session's scenario.
    void note_program(int chip, const Program& program) { programs_.note(chip, program); }
    void note_script(const Script& script);

    /// Throws an Error for a bad line, and a ScriptFailure for a failed expectation. The session
    /// can go on after either.
    void execute(Words& words);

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
        void (Debugger::*run)(Words&);
    };

    /// Scenario commands that have not been run yet.
    struct Typing {
        explicit Typing(Board& board) : parser(*script, board, files) {}

        std::shared_ptr<Script> script = std::make_shared<Script>();
        ScriptFiles files{*script, "", read_from_disk};
        StatementParser parser;
    };

    static std::span<const Entry> entries();

    void step(Words& words);
    void next(Words& words);
    void resume(Words& words);
    void back(Words& words);
    void undo(Words& words);
    void restart(Words& words);
    void add_breakpoint(Words& words);
    void delete_breakpoints(Words& words);
    void where(Words& words);
    void engines(Words& words);
    void registers(Words& words);
    void signals(Words& words);
    void list(Words& words);
    void help(Words& words);
    void quit(Words& words);

    void note_loads(const Script& script);
    void dispatch(Words& words);
    void type(Words& words);
    void report(Session::Stop stop);
    void show_lines(std::string text);

    std::optional<EngineId> take_engine(Words& words);
    Breakpoint take_breakpoint(Words& words);
    Breakpoint take_address_breakpoint(Words& words, int address, const std::string& label);
    Board& board() { return session_->board(); }

    Session* session_;
    ScriptObserver* observer_;
    int chip_ = 0;
    KnownPrograms programs_;
    std::set<std::int64_t> script_lines_;
    std::unique_ptr<Typing> typing_;
    bool has_quit_ = false;
};

}  // namespace ledemu
