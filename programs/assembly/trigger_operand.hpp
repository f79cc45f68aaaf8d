#pragma once

#include "programs/program.hpp"

namespace ledemu {

/// Reads LASM's `w{2|3|e}s{1}` or the LP5562 compiler's `s1,w23`. Throws a SourceFault for anything
/// else, and for an engine or an external trigger that the chip lacks.
/// With `colour_letters`, r, g and b also stand for engines 1, 2 and 3.
Instruction parse_trigger(std::string_view text, const ChipInfo& chip, bool colour_letters);

}  // namespace ledemu
