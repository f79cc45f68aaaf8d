#pragma once

#include "programs/program.hpp"

namespace ledemu {

/// The `.bin` of the LP5562's compiler, which is text: a word to a line, as 16 binary digits.
Program parse_ti_bits(std::string_view content, const std::string& name);
std::string format_ti_bits(const Program& program, const InstructionSet& set);

}  // namespace ledemu
