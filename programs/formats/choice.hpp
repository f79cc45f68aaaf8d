#pragma once

#include <span>
#include <string>

namespace ledemu {

/// The end of a message about a file with several programs: how to choose, and the first few dozen
/// of the distinct `names`.
std::string how_to_choose(std::span<const std::string> names);

}  // namespace ledemu
