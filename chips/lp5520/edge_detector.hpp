#pragma once

#include "emulator/wave.hpp"

namespace ledemu::lp5520 {

enum class Edge { none, rising, falling };

/// Finds the edges on a pin, whether a wave makes them or the user does. Call `look` whenever the
/// pin is given another wave, and at each edge that matters: edges between calls are not reported.
class EdgeDetector {
public:
    /// The edge at `now`, if any. A second call at the same time does not report it again.
    Edge look(Time now, const Wave& wave) {
        const bool was_high = now == looked_at_ ? high_ : wave_.at(now - instant).high;
        const bool first_look = looked_at_ == never;
        wave_ = wave;
        looked_at_ = now;
        high_ = wave.at(now).high;
        if (first_look || high_ == was_high) return Edge::none;
        return high_ ? Edge::rising : Edge::falling;
    }

    /// As of the last look.
    const Wave& wave() const { return wave_; }
    bool high() const { return high_; }
    Time next_edge() const { return wave_.at(looked_at_).until; }
    Time next_rise() const { return wave_.next_rise(looked_at_); }

private:
    Wave wave_;
    Time looked_at_ = never;
    bool high_ = false;
};

}  // namespace ledemu::lp5520
