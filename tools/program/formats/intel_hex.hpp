#pragma once

#include "tools/program/program.hpp"

namespace ledemu {

/// Intel HEX, with the high byte of word 0 at address 0.
std::string format_intel_hex(const Program& program, const InstructionSet& set);

}  // namespace ledemu
