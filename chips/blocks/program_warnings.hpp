#pragma once

#include "chips/blocks/reporter.hpp"
#include "emulator/engine/engine_bank.hpp"

namespace ledemu {

/// Explains the faults that engines met in one tick.
void warn_of_faults(const Reporter& reporter, const EngineBank& bank, const EngineEvents& events);

/// As a run ends, explains the waits for a trigger that look hopeless. `ever_triggered` has the
/// engines that have come through a wait before.
void warn_of_stuck_engines(const Reporter& reporter, const EngineBank& bank,
                           EngineMask ever_triggered);

}  // namespace ledemu
