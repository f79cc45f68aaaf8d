#pragma once

#include <span>
#include <string>

namespace ledemu {

/// Throws an Error if two outputs are one file, or an output is one of the inputs.
void check_output_paths(std::span<const std::string> outputs, std::span<const std::string> inputs);

/// What to call a run of these files: the name of the first, without its folder.
std::string title_for(std::span<const std::string> input_paths);

}  // namespace ledemu
