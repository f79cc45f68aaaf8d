#pragma once

#include "programs/format.hpp"
#include "programs/program.hpp"

namespace ledemu {

/// The content of a file that holds the program, which must fit the chip. A C array is named after
/// `path`. Throws an Error if the program cannot take that form.
std::string format_program(const Program& program, const ChipInfo& chip, ProgramFormat format,
                           std::string_view path = {});

/// By the extension. Otherwise TI's `.hex`, or for an EEPROM image its raw bytes.
ProgramFormat output_format_for(std::string_view path, const ChipInfo& chip);

/// Writes it whole or not at all, in the format that the path's extension asks for.
void write_program(const Program& program, const ChipInfo& chip, const std::string& path);

/// What the format cannot hold of this program, as sentences for the user; usually nothing.
std::vector<std::string> omissions(const Program& program, const ChipInfo& chip,
                                   ProgramFormat format);

}  // namespace ledemu
