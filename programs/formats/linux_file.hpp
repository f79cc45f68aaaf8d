#pragma once

#include "programs/linux_strings.hpp"
#include "support/error.hpp"

namespace ledemu {

/// Engine 1's string alone, as in a firmware file, or the lines that `format_linux_file` writes.
/// `leds` replace the file's own.
Program parse_linux_file(std::string_view content, const std::string& name, const ChipInfo& chip,
                         const LinuxStrings::PerEngine& leds);

/// `program_from_linux_strings` for strings that were found at `location`.
Program place_linux_strings(const LinuxStrings& strings, const ChipInfo& chip,
                            const Location& location);

/// A line such as `engine1_load=9d8040ff` or `engine1_leds=111000000` for each file in sysfs.
/// A program that is not laid out as Linux's driver does it is moved there: each engine's code, and
/// after it the rows that it names. Throws an Error if those exceed the driver's 16 words.
std::string format_linux_file(const Program& program, const ChipInfo& chip);

}  // namespace ledemu
