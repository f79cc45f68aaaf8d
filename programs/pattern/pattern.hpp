#pragma once

#include <map>
#include <string>
#include <vector>

#include "emulator/chip_info.hpp"
#include "emulator/engine/instruction.hpp"
#include "programs/pattern/waveform.hpp"

namespace ledemu::patterns {

inline constexpr Time longest_pattern = days(1);

/// Over all outputs, with every repeat written out. A fade changes the level once for each level
/// that it passes.
inline constexpr std::size_t most_level_changes = 500'000;

/// How far the light may be from what is wanted. docs/patterns.md gives the exact meaning.
struct Tolerances {
    Time time = milliseconds(10);
    int value = 3;

    bool operator==(const Tolerances&) const = default;
};

struct Led {
    std::string name;
    std::vector<int> outputs;  ///< Red, green and blue.
    int line = 0;              ///< 0 for the `rgb` that a chip has already.
};

/// The light that is wanted, whether a pattern or a CSV file described it.
struct Pattern {
    /// The line of the input that rules an output from some time on.
    struct Origin {
        Time time;
        int line = 0;
        bool is_jump = false;  ///< The line takes no time.
    };

    struct Output {
        Waveform levels{{}};  ///< From time 0. If the pattern repeats, it ends before `length`.
        std::vector<Origin> origins;

        bool is_dark() const { return levels.size() == 1 && levels.front().halves == 0; }

        /// The line that rules the output at `time`, or 0.
        int line_at(Time time) const;

        /// The line of the jump that is nearest to `time` and within `reach`, or 0.
        int jump_line_near(Time time, Time reach) const;
    };

    std::string name;  ///< Of the input, for messages.
    Time length;
    bool once = false;
    std::vector<Output> outputs;       ///< One for each of `driven_outputs`.
    std::map<int, std::string> lines;  ///< The text of a pattern's commands, by line number.
    std::vector<Led> leds;             ///< Those that a pattern names.
};

/// What the user may say about an input beyond its content.
struct InputOptions {
    bool once = false;

    /// Round fades to whole levels, which a value tolerance of 0 needs.
    bool whole_levels = false;
};

/// The names of the outputs that the chip's engines can drive. Here an output's number is its place
/// among these.
std::vector<std::string_view> driven_outputs(const ChipInfo& chip);

/// On a chip with mapping tables: the row that selects these outputs.
ChannelMask row_for(ChannelMask outputs, const InstructionSet& set);

/// The first time that an output plays follows darkness. Later times follow the time before.
enum class Pass { first, later };

/// `levels` with what comes before time 0 in that pass, and after the pattern's end, for as far as
/// a window of `reach` can see from within it.
Waveform in_context(const Waveform& levels, const Pattern& pattern, Pass pass, Time reach);

}  // namespace ledemu::patterns
