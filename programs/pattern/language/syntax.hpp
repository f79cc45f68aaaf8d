#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "programs/pattern/pattern.hpp"

namespace ledemu::patterns {

/// The levels of red, green and blue. A plain level has all three alike.
using Components = std::array<int, 3>;

/// The two control points of CSS's `cubic-bezier`.
struct Easing {
    double x1 = 0;
    double y1 = 0;
    double x2 = 1;
    double y2 = 1;

    bool is_linear() const { return x1 == y1 && x2 == y2; }
};

/// What a line of a track comes down to. `set` is a fade that takes no time, and `blink`, `breathe`
/// and `linux` are several commands.
struct TrackCommand {
    enum class Kind { fade, hold, repeat };

    Kind kind = Kind::hold;
    int line = 0;
    Time time;
    Components value{};
    Easing easing;
    int count = 0;
    std::vector<TrackCommand> body;
};

struct Track {
    /// An output, or the red, green and blue ones of an LED.
    using Target = std::vector<int>;

    int line = 0;
    std::vector<Target> targets;
    Time stagger;
    std::vector<TrackCommand> commands;
};

/// A pattern as it was written.
struct PatternSyntax {
    std::vector<Track> tracks;
    bool once = false;
    std::map<int, std::string> lines;  ///< The text of each command, by line number.
    std::vector<Led> leds;
};

}  // namespace ledemu::patterns
