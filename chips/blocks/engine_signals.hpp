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

private:
    SignalId first_;
    bool has_variables_;
};

}  // namespace ledemu
