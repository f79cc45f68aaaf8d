#pragma once

#include "support/output_file.hpp"
#include "tools/debugger/instructions.hpp"

namespace ledemu {

/// Runs a board and writes a line to standard output for each instruction that begins.
class InstructionLog {
public:
    explicit InstructionLog(Board& board)
        : follower_(board, [this, &board](const BegunInstruction& instruction) {
              output_.write(format_instruction(instruction, board) + '\n');
          }) {}

    /// Holds nothing back, so that what is printed next comes after these lines.
    void run_until(Time end) {
        follower_.run_until(end);
        output_.flush();
    }

private:
    OutputFile output_{"-"};
    InstructionFollower follower_;
};

}  // namespace ledemu
