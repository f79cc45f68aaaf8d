#pragma once

#include "programs/program.hpp"

namespace ledemu {

/// Each word with its address, its real duration and its source line or disassembly, and then the
/// start addresses, the labels and the free memory.
std::string format_listing(const Program& program, const ChipInfo& chip);

}  // namespace ledemu
