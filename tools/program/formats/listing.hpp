#pragma once

#include "tools/program/program.hpp"

namespace ledemu {

/// Source that assembles to the same words and start addresses, whatever they are.
std::string format_source(const Program& program, const ChipInfo& chip);

/// Each word with its address, its real duration and its source line or disassembly, and then the
/// start addresses, the labels and the free memory.
std::string format_listing(const Program& program, const ChipInfo& chip);

}  // namespace ledemu
