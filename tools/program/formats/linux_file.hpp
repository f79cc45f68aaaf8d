#pragma once

#include "tools/program/program.hpp"

namespace ledemu {

/// A line such as `engine1_load=9d8040ff` or `engine1_leds=111000000` for each file in sysfs.
/// A program that is not laid out as Linux's driver does it is moved there: each engine's code, and
/// after it the rows that it names. Throws an Error if those exceed the driver's 16 words.
std::string format_linux_file(const Program& program, const ChipInfo& chip);

}  // namespace ledemu
