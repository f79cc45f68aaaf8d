#pragma once

#include "programs/program.hpp"

namespace ledemu {

/// Intel HEX, with the high byte of word 0 at address 0.
Program parse_intel_hex(std::string_view content, const std::string& name);

/// The number of bytes is a multiple of 16.
std::string format_intel_hex(std::span<const Byte> bytes);

}  // namespace ledemu
