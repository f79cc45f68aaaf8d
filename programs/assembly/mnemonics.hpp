#pragma once

#include "programs/program.hpp"

namespace ledemu {

/// The instruction that a mnemonic names on this chip; of several, the form with numbers for its
/// operands. Other chips' names for the same instruction will do. Throws a SourceFault if the name
/// is unknown or the chip lacks the instruction.
Op op_named(std::string_view mnemonic, const ChipInfo& chip);

/// Whether it is an instruction on any chip.
bool is_mnemonic(std::string_view name);

}  // namespace ledemu
