#pragma once

#include <map>

#include "emulator/bus_master.hpp"
#include "simulation/scenario/script.hpp"

namespace ledemu {

/// The board did not do what a script expects. `what()` is the whole line for the user.
class ScriptFailure : public Error {
public:
    using Error::Error;
};

/// Whoever runs a script hears from it through this.
class ScriptObserver {
public:
    virtual ~ScriptObserver() = default;

    /// A line from `read` or `print`.
    virtual void show(const std::string& line) = 0;

    /// `location` is the line that was running; it is empty before the first and after the last.
    virtual void warn(const Diagnostic& diagnostic, const Location& location) = 0;

    /// A program is about to be loaded.
    virtual void loading(int /*chip*/, const Program& /*program*/) {}
};

/// The host's side of a board: it carries out the statements that cannot be interrupted, and
/// sorts the chips' warnings. Its functions throw a ScriptFailure when an expectation fails.
class Testbench {
public:
    /// Powers the script's chips.
    Testbench(const Script& script, Stepping stepping, ScriptObserver& observer);

    /// Takes over a board that is already running.
    Testbench(std::unique_ptr<Board> board, ScriptObserver& observer);

    Testbench(const Testbench&) = delete;
    Testbench& operator=(const Testbench&) = delete;

    Board& board() { return *board_; }
    const Board& board() const { return *board_; }

    /// All time passes through the bus master, and so through its pacer.
    BusMaster& bus() { return bus_; }

    /// What follows is on behalf of this statement, which must outlive that; null for none.
    void attend_to(const Statement* statement) { statement_ = statement; }

    void perform(const action::Write& write);
    void perform(const action::Read& read);
    void perform(const action::SetSpeed& change) { bus_.set_speed(change.speed); }
    void perform(const action::Set& set);
    void perform(const action::Ramp& ramp);
    void perform(const action::Expect& expect);
    void perform(const action::ExpectWarning& expect);
    void perform(const action::Allow& allow);
    void perform(const action::Print& print);
    void perform(const action::Load& load);
    void perform(const action::LoadEeprom& load);
    void perform(const action::SaveEeprom& save);

    /// Throws a ScriptFailure with the statement's place and the time.
    [[noreturn]] void fail(std::string_view message) const;

    /// Passes on the warnings that were held back for an `expect warning` that never took them.
    void release_warnings();

    struct RaisedWarning {
        Diagnostic diagnostic;
        Location location;
        bool passed_on = false;
    };

    /// All that changes as a script runs, but for its runner.
    struct Snapshot {
        Board::State board;
        Diagnostics diagnostics;
        BusMaster bus;
        std::set<Warning> allowed;
        std::vector<RaisedWarning> raised;
    };

    Snapshot snapshot() const;

    /// Nobody may be listening to the board.
    void restore(const Snapshot& snapshot);

private:
    void note_warning(const Diagnostic& diagnostic);
    const Chip& chip() const { return board_->chip(statement_->chip); }
    std::string describe(const action::Transfer& transfer) const;
    BusResult send(const action::Transfer& transfer, std::span<const Byte> values);
    BusResult fetch(const action::Transfer& transfer, std::span<Byte> values);
    void check_answer(const action::Transfer& transfer, BusResult result) const;

    ScriptObserver* observer_;
    const Statement* statement_ = nullptr;
    std::set<Warning> expected_;  ///< Somewhere in the script.
    std::set<Warning> allowed_;
    std::vector<RaisedWarning> raised_;  ///< Since the last `expect warning` of each code.
    std::map<std::string, std::vector<Byte>> saved_images_;

    // Last, because chips may warn as they are powered.
    std::unique_ptr<Board> board_;
    BusMaster bus_;
};

}  // namespace ledemu
