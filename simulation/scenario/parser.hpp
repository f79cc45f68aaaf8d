#pragma once

#include "simulation/scenario/scenario_files.hpp"

namespace ledemu {

/// Reads and checks a whole scenario. `name` is for messages, and paths count from its folder.
/// Throws an Error for the first fault.
Scenario parse_scenario(std::string_view text, const std::string& name,
                        const FileReader& reader = read_from_disk);

/// Whether a path ends in `.scenario`.
bool has_scenario_extension(std::string_view path);

/// Whether text begins as a scenario does, or has a `chip` line.
bool looks_like_scenario(std::string_view text);

}  // namespace ledemu
