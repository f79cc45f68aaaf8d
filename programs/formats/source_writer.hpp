#pragma once

#include "programs/program.hpp"

namespace ledemu {

/// Source that assembles to the same words, start addresses and settings, whatever they are.
std::string format_source(const Program& program, const ChipInfo& chip);

}  // namespace ledemu
