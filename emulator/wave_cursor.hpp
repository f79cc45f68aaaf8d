#pragma once

#include <algorithm>

#include "emulator/wave.hpp"

namespace ledemu {

/// Walks along a wave from edge to edge. It carries the exact phase with it, so only the first
/// edge has to be worked out from the wave's origin.
class WaveCursor {
public:
    WaveCursor() = default;
    WaveCursor(const Wave& wave, Time time) { change_to(wave, time); }

    bool high() const { return high_; }

    /// `never` if the wave does not switch.
    Time next_edge() const { return next_edge_; }

    /// Moves on to `next_edge()`. A pulse or a gap that is shorter than an instant may be missed.
    void pass_edge() {
        const std::int64_t width = wave_.width * millionth;
        const std::int64_t frequency = wave_.frequency.count();
        if (phase_ >= cycle) phase_ -= cycle;
        high_ = phase_ < width;
        const std::int64_t instants = ((high_ ? width : cycle) - phase_ - 1) / frequency + 1;
        next_edge_ += Time(instants);
        phase_ += instants * frequency;
    }

    /// Goes on along another wave from `time`, which lies between the last edge and the next.
    void change_to(const Wave& wave, Time time) {
        if (!wave.switches()) {
            high_ = wave.width > 0;
            next_edge_ = never;
            return;
        }
        if (next_edge_ != never && wave.frequency == wave_.frequency &&
            wave.origin == wave_.origin && wave.rise == wave_.rise) {
            phase_ -= (next_edge_ - time).count() * wave.frequency.count();
        } else {
            phase_ = phase_at(wave, time);
        }
        wave_ = wave;
        next_edge_ = time;
        pass_edge();
    }

private:
    /// Phase is counted in units that make a cycle 1000 s long, so that millihertz divide out.
    static constexpr std::int64_t cycle = seconds(1000).count();
    static constexpr std::int64_t millionth = cycle / full_duty;

    static std::int64_t phase_at(const Wave& wave, Time time);

    Wave wave_;
    Time next_edge_ = never;
    std::int64_t phase_ = 0;  ///< At `next_edge_`, from the start of the pulse.
    bool high_ = false;
};

/// The same for a GatedWave. An edge of either of its waves counts as an edge.
class GatedWaveCursor {
public:
    bool high() const { return pulses_.high() && gate_.high(); }
    Time next_edge() const { return next_edge_; }

    void pass_edge() {
        if (pulses_.next_edge() == next_edge_) pulses_.pass_edge();
        if (gate_.next_edge() == next_edge_) gate_.pass_edge();
        next_edge_ = std::min(pulses_.next_edge(), gate_.next_edge());
    }

    void change_to(const GatedWave& wave, Time time) {
        pulses_.change_to(wave.pulses, time);
        gate_.change_to(wave.gate, time);
        next_edge_ = std::min(pulses_.next_edge(), gate_.next_edge());
    }

private:
    Time next_edge_ = never;
    WaveCursor pulses_;
    WaveCursor gate_;
};

}  // namespace ledemu
