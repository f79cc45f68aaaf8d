#pragma once

#include "analysis/results.hpp"
#include "emulator/board.hpp"

namespace ledemu {

/// In milliamps, each averaged over a PWM cycle. Ranges and peaks are those of all time, and means
/// those of the long run, in which the lead-in does not count.
struct Currents {
    struct Led {
        std::string name;
        int min_level = 0;
        int max_level = 0;
        double mean = 0;
    };

    std::vector<Led> leds;
    double mean_supply = 0;
    double peak_supply = 0;
    double peak_pump = 0;
    double lead_in_milliamp_hours = 0;

    /// If not, the figures come from the first `watched` of the run.
    bool exact = false;
    Time watched;

    double milliamp_hours_per_day() const { return 24 * mean_supply; }
};

/// Runs a lone chip whose engines are about to begin. `cycles` is null if they are not known. The
/// board gives the warnings of a whole run, and is of no further use.
Currents measure_currents(Board& board, const Cycles* cycles, const ProgramResult& result,
                          Budget& budget);

}  // namespace ledemu
