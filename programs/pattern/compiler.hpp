#pragma once

#include "programs/pattern/proof.hpp"

/// Turns a description of light into a program. docs/patterns.md has the language and the
/// guarantee. Nothing here reads a file or a clock, and the same input gives the same program.
namespace ledemu {

inline constexpr Time widest_time_tolerance = patterns::longest_pattern;

struct CompileOptions {
    bool once = false;
    patterns::Tolerances tolerances;

    /// Keep within what Linux's drivers can load: 16 words for each engine, and their LED_MAP.
    bool for_linux = false;
};

/// A number of levels. Throws an Error.
int parse_value_tolerance(std::string_view text);

struct Compilation {
    struct EngineUse {
        int engine = 0;  ///< From 0.
        int words = 0;
        ChannelMask outputs = 0;
    };

    const ChipInfo* chip = nullptr;

    /// Its `source` has each word's statement, with the number of the pattern's line that it
    /// serves.
    Program program;

    std::string source;  ///< Commented assembler source for the same program.
    std::vector<EngineUse> engines;
    std::vector<patterns::Led> leds;
    patterns::Tolerances tolerances;
    Time length;                 ///< The pattern's.
    std::optional<Time> period;  ///< The program's, unless it plays once.
    patterns::Measurement measured;

    int words_used() const;
    int words_free() const;
};

/// `text` is a pattern or a CSV table of levels, and `name` is for messages. The result has been
/// proved on the emulator. Throws an Error for a mistake in the text, and for light that does not
/// fit the chip; that one gives tolerances at which it would.
Compilation compile_pattern(std::string_view text, const std::string& name, const ChipInfo& chip,
                            const CompileOptions& options = {});

/// The same with the usual options, for the readers of programs.
Program program_from_pattern(std::string_view text, const std::string& name, const ChipInfo& chip);

/// Whether the first line that is no comment has a command of the pattern language.
bool begins_as_pattern(std::string_view text, const std::string& name);

}  // namespace ledemu
