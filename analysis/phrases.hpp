#pragma once

#include <string>

#include "emulator/clock.hpp"
#include "emulator/diagnostics.hpp"
#include "emulator/engine/engine_state.hpp"

namespace ledemu {

/// At a clock of that frequency.
double seconds_of(Wide ticks, Frequency frequency);

/// `970.215 ms`, `2 h 30 min`, or past the longest run `about 4.2e+09 years`.
std::string describe_duration(Wide ticks, Frequency frequency);

/// `31792 ticks (970.215 ms)`.
std::string describe_ticks(Wide ticks, Frequency frequency);

/// `engine 1 and the TRIG pin`.
std::string describe_triggers(EngineMask senders);

/// `warning[CODE]: TEXT (GRADE)`, without a line end.
std::string warning_line(GradedWarning warning, std::string_view text);

}  // namespace ledemu
