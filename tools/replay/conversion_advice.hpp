#pragma once

#include <string>
#include <string_view>

namespace ledemu::capture {

/// If `file` is in a tool's format that has to be converted first, throws an Error that says how.
void refuse_if_unconverted(const std::string& file, std::string_view first_bytes);

}  // namespace ledemu::capture
