#pragma once

#include "emulator/board.hpp"
#include "programs/program.hpp"
#include "traces/pictures/engine_log.hpp"

namespace ledemu {

/// Lists what is in the chips' memories, whoever put it there: as source if that is known, and
/// otherwise disassembled.
class ProgramLog {
public:
    /// A chip's later programs go unlisted.
    static constexpr std::size_t most_listings = 256;

    explicit ProgramLog(const Board& board);

    /// Its source and labels are used whenever a chip's memory holds exactly its words.
    void note_program(const Program& program) { known_.push_back(program); }

    /// Adds a listing for each chip that runs something other than its last one.
    void look();

    /// Keeps only each chip's last listing, for whoever needs no more and must never run out.
    void forget_old();

    /// One for each chip that has engines. They stay in place.
    std::span<const EngineLog> logs() const { return logs_; }

private:
    Listing list(const Chip& chip) const;

    const Board* board_;
    std::vector<Program> known_;
    std::vector<EngineLog> logs_;
    std::vector<int> chips_;  ///< By log.
};

}  // namespace ledemu
