#pragma once

#include "tools/cli/command.hpp"
#include "traces/pictures/lamps.hpp"

namespace ledemu {

/// How the LEDs look, for the subcommands that show them.
struct LampOptions {
    std::vector<std::string> groups;
    std::vector<std::string> colours;

    std::vector<Option> options();

    /// Throws an Error for a bad value.
    std::vector<Lamp> lamps(const Board& board) const;
};

}  // namespace ledemu
