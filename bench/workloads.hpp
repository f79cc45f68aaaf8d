#pragma once

#include "simulation/plan.hpp"

/// Programs for an LP55231 whose three engines drive three LEDs each.
namespace ledemu::workloads {

/// On and off, with waits of half a second.
ProgramSetup blinking();

/// Endless ramps up and down, with step times 4, 5 and 6 at prescale 0.
ProgramSetup ramps();

/// An add or a set from a variable every 16 ticks.
ProgramSetup arithmetic();

}  // namespace ledemu::workloads
