#pragma once

#include <map>
#include <memory>

#include "emulator/bus_master.hpp"
#include "programs/program.hpp"

namespace ledemu {

/// The writes that each chip's program has still to make, such as a script's after a `sleep`.
/// A copy is cheap, and goes on from the same point.
class LaterWrites {
public:
    /// `program` has started on `chip` at `now`. The writes of its last program are dropped.
    void start(int chip, const Program& program, Time now);

    /// When the next write is due, or `never`.
    Time next_time() const;

    /// Makes that write. As on Linux, a write that the chip does not acknowledge is just lost.
    void make_next(Board& board, BusMaster& master);

private:
    struct Queue {
        std::shared_ptr<const Program> program;
        std::size_t next = 0;
        Time due;

        void schedule(Time now);
    };

    std::map<int, Queue> queues_;  ///< By chip. Each has a write left.
};

}  // namespace ledemu
