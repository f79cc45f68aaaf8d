#pragma once

#include "simulation/known_programs.hpp"
#include "traces/pictures/engine_log.hpp"

namespace ledemu {

/// Lists what is in the chips' memories, whoever put it there: as source if that is known, and
/// otherwise disassembled.
class ProgramLog {
public:
    /// A chip's later programs go unlisted.
    static constexpr std::size_t most_listings = 256;

    ProgramLog(const Board& board, const KnownPrograms& known);

    /// Adds a listing for each chip that runs something other than its last one.
    void look();

    /// Keeps only each chip's last listing, so that a live display never reaches the limit.
    void forget_old();

    /// One for each chip that has engines. They stay in place.
    std::span<const EngineLog> logs() const { return logs_; }

private:
    Listing list(int chip) const;

    const Board* board_;
    const KnownPrograms* known_;
    std::vector<EngineLog> logs_;
    std::vector<int> chips_;  ///< By log.
};

}  // namespace ledemu
