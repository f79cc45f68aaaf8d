#pragma once

#include "emulator/time.hpp"

namespace ledemu::lp5520 {

/// One output's brightness multiplier, which moves to a new value at once or in a straight line
/// over 520 ms.
class Fader {
public:
    static constexpr int unity = 1 << 14;

    void update(Time now, int target, bool fades) {
        if (fading()) step_ = static_cast<int>((now - start_) / step_time);
        if (target != to_) {
            from_ = gain();
            to_ = target;
            start_ = now;
            step_ = 0;
        }
        if (!fades || from_ == to_) step_ = steps;
    }

    Time deadline() const { return fading() ? start_ + step_time * (step_ + 1) : never; }
    bool fading() const { return step_ < steps; }
    int gain() const { return from_ + (to_ - from_) * step_ / steps; }

private:
    static constexpr int steps = 128;
    static constexpr Time step_time = milliseconds(520) / steps;

    int from_ = 0;
    int to_ = 0;
    int step_ = steps;
    Time start_;
};

}  // namespace ledemu::lp5520
