#pragma once

#include "programs/program.hpp"

namespace ledemu {

/// Source that assembles to the same words and start addresses, whatever they are.
std::string format_source(const Program& program, const ChipInfo& chip);

}  // namespace ledemu
