#pragma once

#include <utility>

#include "traces/pictures/lamps.hpp"
#include "traces/statistics.hpp"

namespace ledemu {

/// The mean current through each LED over one exposure. A frame shows that rather than a sample,
/// so that a flash between two frames is seen, and fast blinking does not beat with the frames.
class LightMeter {
public:
    /// The exposure begins now, and lasts while the board runs.
    LightMeter(Board& board, std::span<const Lamp> lamps)
        : board_(&board), statistics_(currents_of(lamps)) {
        board.add_listener(statistics_);
    }
    LightMeter(const LightMeter&) = delete;
    LightMeter& operator=(const LightMeter&) = delete;
    ~LightMeter() { stop(); }

    /// Ends the exposure. The readings are ready afterwards.
    void stop() {
        if (board_ != nullptr) std::exchange(board_, nullptr)->remove_listener(statistics_);
    }

    Colour colour_of(const Lamp& lamp) const {
        return lamp.colour([&](SignalId current) { return statistics_.of(current).mean; });
    }
    double milliamps_of(const Emitter& emitter) const {
        return signal_type::milliamps.to_number(statistics_.of(emitter.current).mean);
    }

private:
    Board* board_;
    Statistics statistics_;
};

}  // namespace ledemu
