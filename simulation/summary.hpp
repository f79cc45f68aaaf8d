#pragma once

#include "emulator/board.hpp"
#include "support/table.hpp"
#include "traces/statistics.hpp"

namespace ledemu {

/// Listens to a run, and then says what each LED did and what became of each engine.
class Summary final : public Listener {
public:
    explicit Summary(Board& board);

    std::vector<SignalId> wanted() const override;
    void begin(Time time, std::span<const Value> values) override;
    void receive(std::span<const Change> changes) override { statistics_.receive(changes); }
    void end(Time /*time*/) override {}

    /// Up to the board's present time. It must still be listening.
    std::string text() const;

private:
    std::string describe_outputs(int chip, const Statistics& signals) const;
    TableRow describe_from_signals(int chip, const std::string& output,
                                   const Statistics& signals) const;
    std::string describe_engines(int chip) const;

    Board* board_;
    Statistics statistics_;
    Time start_;
};

}  // namespace ledemu
