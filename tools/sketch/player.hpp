#pragma once

#include <functional>
#include <string>

#include "simulation/simulation.hpp"

namespace ledemu::sketch {

struct Launch {
    std::string program;
    std::string wiring;  ///< From `describe_board` and `describe_wire`.
    Time end;
    std::function<void(std::string_view)> on_serial;
    std::function<void(std::string_view)> on_note;
};

/// Runs a compiled sketch, and does all that it does to `simulation` too, which is at time 0.
/// Returns what went wrong, or nothing if the sketch reached the end or called `exit(0)`.
std::optional<std::string> play_sketch(const Launch& launch, Simulation& simulation);

}  // namespace ledemu::sketch
