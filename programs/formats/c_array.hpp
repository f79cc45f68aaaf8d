#pragma once

#include "programs/program.hpp"

namespace ledemu {

/// An array of bytes or of 16-bit words in a C or C++ file, an array for each engine, or a pattern
/// of a kernel's board file. `selection` may be left out if there is only one choice.
Program parse_c_array(std::string_view content, const std::string& name, const ChipInfo& chip,
                      const std::optional<std::string>& selection);

/// An array of bytes with the disassembly in comments, and a macro for each start address. The
/// names come from the file name in `path`.
std::string format_c_array(const Program& program, const ChipInfo& chip, std::string_view path);

/// The `.he2` of the LP5562's compiler: the elements of such an array and nothing else.
Program parse_he2(std::string_view content, const std::string& name);
std::string format_he2(const Program& program, const InstructionSet& set);

}  // namespace ledemu
