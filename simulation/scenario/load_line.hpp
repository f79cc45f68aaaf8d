#pragma once

#include "programs/reader.hpp"
#include "simulation/scenario/scenario.hpp"

namespace ledemu {

/// A program's text, and its name for messages.
struct ProgramText {
    std::string name;
    std::string content;
};

/// Whether a word gives one of Linux's strings, as `engine1=9d80` and `leds1=111` do.
bool gives_linux_string(std::string_view word);

/// Reads the options that follow the file on a `load` line, and then the program. Without a file,
/// the options must give Linux's strings. They add to `options`.
action::Load parse_load_options(WordReader& words, const ChipInfo& chip,
                                const std::optional<ProgramText>& file, ReadOptions options = {});

}  // namespace ledemu
