#pragma once

#include <map>
#include <memory>

#include "programs/program.hpp"
#include "programs/register_bus.hpp"

namespace ledemu {

/// The writes that each chip's program has still to make, such as a script's after a `sleep`.
/// A copy is cheap, and goes on from the same point.
class LaterWrites {
public:
    /// `program` has started on `chip` at `now`. The writes of its last program are dropped.
    void start(int chip, const Program& program, Time now);

    /// When the next write is due, or `never`.
    Time next_time() const;

    /// The chip that it is for. A write must be left.
    int next_chip() const;

    /// Makes that write on that chip's bus. One that is not acknowledged is not tried again.
    BusResult make_next(RegisterBus& bus);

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
