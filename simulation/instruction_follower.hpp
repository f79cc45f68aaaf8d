#pragma once

#include <functional>

#include "emulator/board.hpp"

namespace ledemu {

/// One engine among all those on a board.
struct EngineId {
    int chip = 0;
    int engine = 0;

    bool operator==(const EngineId&) const = default;
};

/// As in the names of its signals: `engine1`, or `left.engine1` among several chips.
std::string engine_name(EngineId id, const Board& board);

struct BegunInstruction {
    Time time;
    EngineId engine;
    int address = 0;
    Word word = 0;
};

/// A line of the log: the tick, the engine, the address, the word and its meaning.
std::string format_instruction(const BegunInstruction& instruction, const Board& board);

/// Runs a board and tells of each instruction that begins on the way.
class InstructionFollower {
public:
    using Handler = std::function<void(const BegunInstruction&)>;

    InstructionFollower(Board& board, Handler handler)
        : board_(&board), handler_(std::move(handler)) {}

    /// `stop` is no later than the board's `next_stop`.
    void step_to(Time stop);

    void run_until(Time end) {
        while (board_->now() < end) step_to(board_->next_stop(end));
    }

private:
    Board* board_;
    Handler handler_;
    std::vector<std::uint64_t> counts_before_;
};

}  // namespace ledemu
