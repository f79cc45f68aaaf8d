#pragma once

#include "programs/pattern/language/syntax.hpp"

namespace ledemu::patterns {

struct Fade {
    Time start;
    Time duration;
    int from = 0;
    int to = 0;
    Easing easing;
};

/// Appends a step for each level that the fade passes, and its last level at its end. An easing
/// that overshoots stops at 0 and 255.
void append_fade(Waveform& waveform, const Fade& fade, bool whole_levels);

}  // namespace ledemu::patterns
