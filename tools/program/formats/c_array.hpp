#pragma once

#include "tools/program/program.hpp"

namespace ledemu {

/// An array of bytes with the disassembly in comments, and a macro for each start address. The
/// names come from the file name in `path`.
std::string format_c_array(const Program& program, const ChipInfo& chip, std::string_view path);

/// The `.he2` of the LP5562's compiler: the elements of such an array and nothing else.
std::string format_he2(const Program& program, const InstructionSet& set);

}  // namespace ledemu
