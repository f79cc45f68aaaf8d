#pragma once

#include "emulator/engine/instruction.hpp"

namespace ledemu::instruction_sets {

extern const InstructionSet lp55231;
extern const InstructionSet lp5523;
extern const InstructionSet lp8501;
extern const InstructionSet lm8502;
extern const InstructionSet lp5562;
extern const InstructionSet lp5521;

/// `mux_sel 16`, and the top bit of a mapping row.
inline constexpr int gpo_channel = 15;

/// `mux_sel 11` on the LM8502.
inline constexpr int haptic_channel = 10;

}  // namespace ledemu::instruction_sets
