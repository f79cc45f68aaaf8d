#pragma once

#include "programs/format.hpp"

namespace ledemu {

/// The format that `content` is in. Throws an Error if it could be two, or is none.
ProgramFormat detect_format(std::string_view content, const std::string& name);

}  // namespace ledemu
