#pragma once

#include "programs/program.hpp"

namespace ledemu {

/// True unless `content` could be text in one of the encodings that LineReader knows.
bool is_raw_binary(std::string_view content);

/// Whether `content` has non-ASCII bytes, no line ending and the right size for a program's bytes.
bool could_be_raw_binary(std::string_view content);

/// The bytes of memory, high byte first.
Program parse_raw_binary(std::string_view content, const std::string& name);
std::string format_raw_binary(const Program& program, const InstructionSet& set);

}  // namespace ledemu
