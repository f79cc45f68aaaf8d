#pragma once

#include "programs/program.hpp"

namespace ledemu {

/// Assembles a source in either of TI's dialects; docs/assembler.md has the syntax. `name` is for
/// messages. Throws one Error that lists every mistake. The result still needs `fit_to_chip`.
Program assemble(std::string_view source, const std::string& name, const ChipInfo& chip);

}  // namespace ledemu
