#pragma once

#include "emulator/board.hpp"

namespace ledemu {

/// While it lives, the chips keep these signals up to date and announce their changes, as they do
/// for a trace.
class Watch final : public Listener {
public:
    Watch(Board& board, std::vector<SignalId> signals);
    Watch(const Watch&) = delete;
    Watch& operator=(const Watch&) = delete;
    ~Watch() override;

    /// Where to run the board to so that none of the signals changes twice; at most `limit`.
    Time next_stop(Time limit) const;

    std::vector<SignalId> wanted() const override { return signals_; }
    void begin(Time /*time*/, std::span<const Value> /*values*/) override {}
    void receive(std::span<const Change> /*changes*/) override {}
    void end(Time /*time*/) override {}

private:
    Board* board_;
    std::vector<SignalId> signals_;
};

}  // namespace ledemu
