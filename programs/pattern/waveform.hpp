#pragma once

#include <vector>

#include "emulator/time.hpp"

namespace ledemu::patterns {

inline constexpr int full_level = 255;

/// A level from some time on. It counts in halves: 2N is level N, and 2N + 1 stands for any value
/// between N and N + 1. That is all there is to know of a fade when it is compared with whole
/// levels.
struct LevelStep {
    Time time;
    int halves = 0;

    bool operator==(const LevelStep&) const = default;
};

/// One output's level over time. The first step also holds before its time, and the last for ever.
using Waveform = std::vector<LevelStep>;

/// Adds a step at or after the last one. Of steps at one time only the last is kept.
void append_step(Waveform& waveform, Time time, int halves);

/// The index of the step that holds at `time`.
std::size_t step_at(const Waveform& waveform, Time time);

/// Appends the part of `source` from `from` up to `until`, moved so that it begins at `start`.
void append_part(Waveform& waveform, Time start, const Waveform& source, Time from, Time until);

/// The least and the greatest level near each instant from `time` on, and the level at it.
struct LevelRange {
    Time time;
    int lowest = 0;
    int highest = 0;
    int halves = 0;
};

/// The range of levels within `reach` of each instant, from time 0.
std::vector<LevelRange> ranges_within(const Waveform& waveform, Time reach);

}  // namespace ledemu::patterns
