#pragma once

#include "programs/program.hpp"

namespace ledemu {

/// Whether `content` has a list, a tuple or a string of bytes as Python, Rust, JavaScript or JSON
/// write them.
bool looks_like_list(std::string_view content, const std::string& name);

/// One of those, or one for each engine. `selection` is as for `choose_arrays`.
Program parse_list(std::string_view content, const std::string& name, const ChipInfo& chip,
                   const std::optional<std::string>& selection);

}  // namespace ledemu
