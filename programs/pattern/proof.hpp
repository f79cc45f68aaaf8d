#pragma once

#include "programs/pattern/pattern.hpp"
#include "programs/program.hpp"

namespace ledemu::patterns {

/// What a program did on the emulator, against what was wanted.
struct Measurement {
    /// The least value tolerance that it meets at the given time tolerance, and the other way
    /// round.
    int value_error = 0;
    Time time_error;

    /// Over a period, or over the length of a pattern that plays once.
    double mean_led_ma = 0;
    double mean_supply_ma = 0;
};

/// Runs the program on the emulator: through two periods of `time`, after which its engines must be
/// as after one, or until `time`, when they must have ended. So the result holds for ever. Returns
/// nothing if the program breaks the guarantee.
std::optional<Measurement> prove(const Program& program, Time time, const Pattern& pattern,
                                 const ChipInfo& chip, Tolerances tolerances);

}  // namespace ledemu::patterns
