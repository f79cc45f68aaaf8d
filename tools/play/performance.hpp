#pragma once

#include "traces/pictures/engine_log.hpp"
#include "traces/pictures/lamps.hpp"

namespace ledemu {

/// A program or a scenario, as something to watch.
class Performance {
public:
    virtual ~Performance() = default;

    virtual Board& board() = 0;

    /// It may stop early by ending, or run a little past `time` to finish a transfer.
    virtual void run_until(Time time) = 0;
    virtual bool has_ended() const = 0;

    /// The last listing of each is what its chip runs now.
    virtual std::span<const EngineLog> programs() = 0;
};

}  // namespace ledemu
