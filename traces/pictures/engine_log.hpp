#pragma once

#include <string>
#include <vector>

#include "emulator/signal.hpp"

namespace ledemu {

/// A chip's program memory as text, from some time until its next listing.
struct Listing {
    struct Line {
        int word = 0;
        std::string label;
        std::string text;
    };

    Time since;
    std::vector<int> start_addresses;  ///< By engine.
    std::vector<Line> lines;           ///< By address. Empty if the program is not known.
};

/// The engines of one chip, and what they ran.
struct EngineLog {
    struct Signals {
        SignalId pc = 0;
        SignalId state = 0;
    };

    std::string chip;  ///< Empty on a board with only one.
    std::vector<Signals> engines;
    std::vector<Listing> listings;  ///< Oldest first.
};

}  // namespace ledemu
