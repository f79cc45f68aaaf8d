#pragma once

#include <span>

#include "emulator/time.hpp"
#include "programs/shell/expansion.hpp"

/// What the common commands that have no effects would print or answer. Each takes the arguments
/// after the command's name, and throws an Error without a location for a use that it does not
/// know.
namespace ledemu::shell {

using Arguments = std::span<const std::string>;

/// With a space between each two.
std::string joined(Arguments arguments);

std::string echo_output(Arguments arguments);
std::string printf_output(Arguments arguments, Environment& environment);
std::string seq_output(Arguments arguments, Environment& environment);

/// Only `tr -d CHARACTERS`.
std::string tr_output(Arguments arguments, std::string input);

/// Comparisons of strings and numbers. A file is taken to exist if it is under /sys.
/// `[[` has patterns, which are refused.
bool test_result(Arguments arguments, bool has_patterns);

/// The sum of times such as `0.5` and `2m`.
Time sleep_time(Arguments arguments);

}  // namespace ledemu::shell
