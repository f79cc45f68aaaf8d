#include "programs/pattern/search/runs.hpp"

#include <cstdlib>

namespace ledemu::patterns {
namespace {

/// In halves. The LM8502's fast ramp takes steps of 16 levels.
constexpr int largest_fade_step = 32;

/// A fade has stopped when a change comes this many times later than the one before did.
constexpr int longest_pause = 16;

}  // namespace

std::vector<Run> runs_of(const Waveform& levels) {
    std::vector<Run> runs;
    int before = 0;
    bool fading = false;
    for (std::size_t index = 0; index < levels.size(); ++index) {
        const auto [time, halves] = levels[index];
        if (halves == before) continue;
        const bool is_small = std::abs(halves - before) <= largest_fade_step;
        if (fading && is_small && (halves > before) == runs.back().rises() &&
            (runs.back().start == runs.back().end ||
             time - runs.back().end <=
                 (runs.back().end - levels[index - 2].time + cycle_time) * longest_pause)) {
            runs.back().end = time;
            runs.back().to_halves = halves;
        } else {
            runs.push_back({time, time, before, halves, halves});
        }
        fading = is_small;
        before = halves;
    }
    return runs;
}

}  // namespace ledemu::patterns
