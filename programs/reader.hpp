#pragma once

#include "programs/format.hpp"
#include "programs/linux_strings.hpp"

namespace ledemu {

/// A full memory takes 192 bytes, and its source with generous comments some 10 KiB.
inline constexpr std::uint64_t program_size_limit = std::uint64_t{1} << 20;

/// What the user may say about a file beyond its content.
struct ReadOptions {
    std::optional<StartAddresses> starts;  ///< In place of the file's own.
    std::optional<ProgramFormat> format;   ///< In place of what the content suggests.
    std::optional<std::string> selection;  ///< The arrays, the pattern or the device.
    LinuxStrings::PerEngine leds;          ///< For the formats that hold Linux's strings.

    /// Drops a script's sleeps before its first light, so that what it starts then is the program.
    /// For tools that look at a program and do not run it.
    bool skip_opening_sleeps = false;
};

/// Reads a program in whichever format its content shows, and fits it to the chip. `name` is for
/// messages. Throws an Error for anything that is not a program for that chip.
Program parse_program(std::string_view content, const std::string& name, const ChipInfo& chip,
                      const ReadOptions& options = {});

/// The same from a file, or from standard input for `-`.
Program read_program(const std::string& path, const ChipInfo& chip,
                     const ReadOptions& options = {});

}  // namespace ledemu
