#pragma once

#include "emulator/board.hpp"
#include "programs/program.hpp"

namespace ledemu {

/// What is in program memory, and where the running engines start.
Program program_in_memory(const EngineBank& bank);

/// The programs that have been or will be loaded into a board's chips. They have labels, which the
/// same words read from memory lack.
class KnownPrograms {
public:
    void note(int chip, const Program& program);

    /// The known program that the chip's memory holds, or else its bare words.
    Program held_by(int chip, const EngineBank& bank) const;

    /// Looks in the program that the chip holds, and then in its other ones.
    std::optional<int> find_label(std::string_view name, const Board& board, int chip) const;

private:
    std::vector<std::pair<int, Program>> programs_;  ///< With their chips.
};

}  // namespace ledemu
