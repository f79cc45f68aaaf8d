#pragma once

#include "programs/pattern/pattern.hpp"
#include "programs/pattern/search/planner.hpp"
#include "programs/settings.hpp"

/// Which engine may drive which output, and the register setting that this takes.
namespace ledemu::patterns {

/// With `for_linux`, they are those of Linux's drivers.
EngineLimits engine_limits(const Pattern& pattern, const ChipInfo& chip, bool for_linux);

/// Gives each part of the plan its engine, and puts them in that order. Returns the LP5562's
/// LED_MAP unless its reset value will do.
std::optional<RegisterSetting> assign_engines(Plan& plan, const ChipInfo& chip,
                                              EngineLimits limits);

}  // namespace ledemu::patterns
