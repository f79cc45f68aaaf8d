#pragma once

#include "captures.hpp"
#include "tests/helpers/process.hpp"

namespace ledemu::test {

/// Enables an LP55231, reads D1's current setting, and lights D1 at 100 ms.
Conversation lighting(int current_read = 0xAF);

/// A file in cases/.
std::string sample_capture(const std::string& name);

/// Runs `ledemu replay` for an LP55231.
ProcessResult replay(const std::string& capture, const Arguments& more = {});

/// When D1's level becomes 128, in seconds.
double time_of_lighting(const std::string& capture, Arguments more = {});

/// The values that the capture writes to registers: `40 5B`. If there are none, the messages.
std::string written_values(const std::string& capture, Arguments more = {});

std::string replaced(std::string text, const std::string& from, const std::string& to);
std::string without_lines(const std::string& text, const std::string& containing);

}  // namespace ledemu::test
