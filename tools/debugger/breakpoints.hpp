#pragma once

#include <map>
#include <variant>

#include "simulation/condition.hpp"
#include "simulation/instruction_follower.hpp"

namespace ledemu {

struct Breakpoint {
    /// An engine begins the instruction there.
    struct Address {
        int chip = 0;
        int address = 0;
        std::optional<int> engine;
    };

    /// The signal changes or, with a condition, comes to satisfy it.
    struct Signal {
        SignalId signal = 0;
        std::optional<Condition> condition;
        Value last = 0;
    };

    /// The scenario is about to run that line.
    struct Line {
        std::int64_t number = 0;
    };

    struct AnyWarning {};

    std::string description;
    std::variant<Address, Signal, Line, AnyWarning> cause;
};

/// The user's breakpoints, by number. The `check` functions note those that are hit.
class Breakpoints {
public:
    int add(Breakpoint breakpoint);
    bool remove(int number) { return by_number_.erase(number) > 0; }
    void clear() { by_number_.clear(); }
    const std::map<int, Breakpoint>& all() const { return by_number_; }

    /// The signals that the board must keep up to date for them.
    std::vector<SignalId> signals() const;

    /// Begins a run: forgets the hits, and takes the signals' values as unchanged.
    void arm(const Board& board);

    void check_instruction(const BegunInstruction& instruction, const Board& board);
    void check_signals(const Board& board);
    void check_line(std::int64_t line);
    void check_warning();

    /// By number, what to tell the user of each one's first hit in this run.
    const std::map<int, std::string>& hits() const { return hits_; }

private:
    template <typename Cause, typename Visitor>
    void for_each(Visitor visit);
    void hit(int number, std::string_view detail = {});

    std::map<int, Breakpoint> by_number_;
    std::map<int, std::string> hits_;
    int last_number_ = 0;
};

}  // namespace ledemu
