#pragma once

#include "programs/program.hpp"

namespace ledemu {

/// Intel HEX, with the high byte of word 0 at address 0.
Program parse_intel_hex(std::string_view content, const std::string& name);
std::string format_intel_hex(const Program& program, const InstructionSet& set);

}  // namespace ledemu
