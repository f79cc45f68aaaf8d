#pragma once

#include "emulator/bus_master.hpp"
#include "simulation/scenario/scenario_files.hpp"

namespace ledemu {

/// Adds lines to a scenario whose chips are known, and keeps it within the limits.
class StatementParser {
public:
    /// `board` has the chips, and is not run.
    StatementParser(Scenario& scenario, Board& board, ScenarioFiles& files);

    int chip() const { return chip_; }
    void use(int chip) { chip_ = chip; }

    /// Takes any line but a `chip` line. After an Error the line has added no statement.
    void add(WordReader& words);

    bool in_repeat() const { return blocks_.size() > 1; }

    /// Throws an Error if a `repeat` is still open.
    void finish();

private:
    /// What one pass through some statements takes.
    struct Cost {
        Wide work = 0;
        Wide least_time = 0;
        Wide most_time = 0;
    };

    struct Block {
        std::size_t repeat = 0;  ///< The index of the statement that opens it.
        Cost cost;
    };

    void add_line(WordReader& words);
    void add_use(WordReader& words);
    void add_repeat(WordReader& words);
    void add_end(WordReader& words);
    Cost cost_of(const Action& action);
    static void charge(Cost& total, const Cost& cost, std::int64_t times, const Location& location);

    Scenario* scenario_;
    Board* board_;
    ScenarioFiles* files_;
    int chip_ = 0;
    Time bit_time_ = period_of(BusMaster::default_speed);
    std::vector<Block> blocks_{1};  ///< The scenario itself, then each open `repeat`.
};

}  // namespace ledemu
