#pragma once

#include "programs/program.hpp"

namespace ledemu {

/// The `.hex` of TI's two assemblers: bytes as pairs of hex digits, high byte first, any number to
/// a line. LASM follows them with a line such as `@ 0A program1` for each engine in use.
Program parse_ti_hex(std::string_view content, const std::string& name);

/// All of memory, in the layout of the assembler for that family of chips.
std::string format_ti_hex(const Program& program, const InstructionSet& set);

}  // namespace ledemu
