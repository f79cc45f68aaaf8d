#pragma once

#include "programs/pattern/language/syntax.hpp"

namespace ledemu::patterns {

inline constexpr std::uint64_t pattern_size_limit = std::uint64_t{1} << 20;
inline constexpr int most_repeats = 1'000'000;
inline constexpr std::size_t deepest_nesting = 16;

/// Reads the language of docs/patterns.md. `name` is for messages. Throws one Error that lists
/// every mistake.
PatternSyntax parse_pattern(std::string_view text, const std::string& name, const ChipInfo& chip);

}  // namespace ledemu::patterns
