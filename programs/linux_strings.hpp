#pragma once

#include <algorithm>

#include "programs/program.hpp"

namespace ledemu {

/// The drivers give each engine one page of memory.
inline constexpr int linux_engine_words = EngineRegisters::words_per_page;
inline constexpr int linux_led_count = 9;

/// Whether the drivers keep a one-row mapping table for each of this chip's engines.
bool has_linux_tables(const InstructionSet& set);

constexpr int linux_row_address(int engine) {
    return (max_engines + engine) * linux_engine_words;
}

/// What the driver runs as it probes the chip. After it, `mux_map_next` maps the engine's row.
std::vector<Word> linux_prelude(const InstructionSet& set);

/// What a user of Linux's lp55xx drivers writes to sysfs, by engine.
struct LinuxStrings {
    using PerEngine = std::array<std::optional<std::string>, max_engines>;

    PerEngine programs;  ///< `engineN_load`: at most 16 words, as hex digits.
    PerEngine leds;      ///< `engineN_leds`: up to nine of 0 or 1, the leftmost for D1.

    static bool any_given(const PerEngine& strings) {
        return std::any_of(strings.begin(), strings.end(),
                           [](const auto& string) { return string.has_value(); });
    }

    /// Takes those that are given.
    void replace_leds(const PerEngine& others) {
        for (int engine = 0; engine < max_engines; ++engine) {
            if (others[engine]) leds[engine] = others[engine];
        }
    }
};

/// The row that `engineN_leds` makes of up to nine 0s and 1s.
std::optional<ChannelMask> to_linux_row(std::string_view text);

/// Gives the engines their one-row mapping tables, and the prelude that points them there.
void add_linux_leds(Program& program, const LinuxStrings::PerEngine& leds, const ChipInfo& chip);

/// Lays memory out as the drivers do: engine N's program on page N - 1 and, on the chips with six
/// pages, its one-row mapping table three pages on, with a prelude that points the engine at it.
/// On the LP5562 the engines are red, green and blue, as after `engine_mux` is given `RGB`.
Program program_from_linux_strings(const LinuxStrings& strings, const ChipInfo& chip);

}  // namespace ledemu
