#pragma once

#include "programs/program.hpp"

namespace ledemu {

/// The `.hex` of TI's two assemblers: bytes as pairs of hex digits, high byte first, any number to
/// a line. LASM follows them with a line such as `@ 0A program1` for each engine in use.
Program parse_ti_hex(std::string_view content, const std::string& name);

/// Pairs of hex digits with spaces between, `row_size` to a line.
std::string format_hex_rows(std::span<const Byte> bytes, std::size_t row_size,
                            std::string_view line_end);

/// All of memory, in the layout of the assembler for that family of chips.
std::string format_ti_hex(const Program& program, const InstructionSet& set);

}  // namespace ledemu
