#pragma once

#include "tools/program/program.hpp"

namespace ledemu {

/// What a user of Linux's lp55xx drivers writes to sysfs, by engine.
struct LinuxStrings {
    using PerEngine = std::array<std::optional<std::string>, max_engines>;

    PerEngine programs;  ///< `engineN_load`: at most 16 words, as hex digits.
    PerEngine leds;      ///< `engineN_leds`: nine of 0 or 1, the leftmost for D1.
};

/// Lays memory out as the drivers do: engine N's program on page N - 1 and, on the chips with six
/// pages, its one-row mapping table three pages on, with a prelude that points the engine at it.
Program program_from_linux_strings(const LinuxStrings& strings, const ChipInfo& chip);

}  // namespace ledemu
