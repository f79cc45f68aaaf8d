#pragma once

#include "programs/pattern/language/syntax.hpp"

namespace ledemu::patterns {

/// Plays the tracks side by side into a waveform for each output. Throws an Error if the pattern
/// is too long or changes too often.
Pattern render_pattern(const PatternSyntax& syntax, const std::string& name, const ChipInfo& chip,
                       const InputOptions& options);

}  // namespace ledemu::patterns
