#pragma once

#include "tools/host/private_folder.hpp"

#include <vector>

namespace ledemu {

/// The variables, as `NAME=VALUE`, that make programs preload our library. Throws an Error if it is
/// not at ../lib/ledemu/ from the running command.
std::vector<std::string> preloading_variables(const PrivateFolder& folder);

}  // namespace ledemu
