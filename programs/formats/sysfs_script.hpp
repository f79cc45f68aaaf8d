#pragma once

#include "programs/reader.hpp"

namespace ledemu {

/// Whether `content` begins as a shell script does, and writes something to a file.
bool looks_like_sysfs_script(std::string_view content, const std::string& name);

/// What Linux's driver would do to the chip under a shell script that writes to its files in sysfs.
/// The script is never executed. The result fits the chip, and may start no engine.
Program parse_sysfs_script(std::string_view content, const std::string& name, const ChipInfo& chip,
                           const ReadOptions& options);

}  // namespace ledemu
