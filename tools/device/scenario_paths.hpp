#pragma once

#include <string>
#include <vector>

#include "emulator/chip_info.hpp"

/// Finding the scenarios to play. The functions throw an Error if there are none.
namespace ledemu::device {

/// The scenarios in a folder by name, or any other path by itself.
std::vector<std::string> expand_folder(const std::string& path);

/// The experiments that came with the command.
std::vector<std::string> experiments_for(const ChipInfo& chip);

/// Whether the name ends in `.scenario`, or the file has a `chip` line.
bool is_scenario_file(const std::string& path);

/// The comment on the first line of a regular file, or nothing.
std::string opening_comment(const std::string& path);

}  // namespace ledemu::device
