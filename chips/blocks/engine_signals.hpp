#pragma once

#include "emulator/engine/engine_bank.hpp"
#include "emulator/signal_hub.hpp"

namespace ledemu {

/// Publishes `engineN.pc` and `.state`, and where the chip has them `.mapping`, `.a`, `.b` and
/// `variable.c` and `.d`.
class EngineSignals {
public:
    EngineSignals(SignalHub& signals, const InstructionSet& set);

    void publish(SignalHub& signals, const EngineBank& bank) const;

    /// Whether someone listens to a PC or a variable. The rest change only with an EngineEvent.
    bool wanted_after_every_instruction(const SignalHub& signals) const;

    /// The signal after the last of these.
    SignalId end() const { return end_; }

private:
    SignalId first_;
    SignalId end_ = 0;
    std::uint32_t rarely_changing_ = 0;  ///< A bit for each signal, from `first_`.
    bool has_variables_;
};

}  // namespace ledemu
