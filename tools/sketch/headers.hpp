#pragma once

#include <optional>

#include "tools/sketch/sources.hpp"

namespace ledemu::sketch {

/// The files that a rule for Make depends on, as a compiler's `-M` writes it.
std::vector<Path> prerequisites_of(std::string_view rule);

/// The file that `#include <name>` would find in `folders` if case did not matter, as it does not
/// on Windows and macOS, where most sketches are written. A name with `..` in it finds none.
std::optional<Path> find_ignoring_case(const Path& name, std::span<const Path> folders);

}  // namespace ledemu::sketch
