#pragma once

#include "tools/sketch/sources.hpp"

namespace ledemu::sketch {

/// Compiles the sketch and those of the libraries that it includes, and returns the program, which
/// is in `work_folder`. Throws an Error if that fails, or if the core is not at ../lib/ledemu/ from
/// the running command.
Path build_sketch(const Sources& sketch, std::vector<Sources> libraries, const Path& work_folder);

}  // namespace ledemu::sketch
