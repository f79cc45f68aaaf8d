#pragma once

#include "analysis/check.hpp"

namespace ledemu {

/// What `ledemu check` prints about a program.
std::string check_as_text(const CheckReport& report, const ChipInfo& chip, const Program& program);
std::string check_as_json(const CheckReport& report, const Program& program);

}  // namespace ledemu
