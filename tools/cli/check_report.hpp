#pragma once

#include "analysis/check.hpp"

namespace ledemu {

/// What `ledemu check` prints about that set-up.
std::string check_as_text(const CheckReport& report, const ProgramSetup& setup);
std::string check_as_json(const CheckReport& report, const ProgramSetup& setup);

}  // namespace ledemu
