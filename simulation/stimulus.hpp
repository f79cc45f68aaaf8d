#pragma once

#include <string_view>

#include "emulator/input.hpp"

namespace ledemu {

/// Reads a value for an input, such as `high`, `3.2V`, `80uA`, `2kHz 25%` or `open`. Throws an
/// Error, without a location, that says what this kind of input takes.
Stimulus parse_stimulus(std::string_view text, const InputInfo& input);

/// What `parse_stimulus` takes for that kind, in words.
std::string_view accepted_values(InputKind kind);

/// The value that an input starts with, as `parse_stimulus` takes it.
std::string format_initial_value(const InputInfo& input);

}  // namespace ledemu
