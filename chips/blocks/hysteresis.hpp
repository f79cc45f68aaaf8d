#pragma once

namespace ledemu {

/// A comparator that goes high on reaching `upper` and low again only below `lower`.
class Hysteresis {
public:
    constexpr Hysteresis(double lower, double upper) : lower_(lower), upper_(upper) {}

    bool update(double value) { return high_ = value >= (high_ ? lower_ : upper_); }
    bool high() const { return high_; }

private:
    double lower_;
    double upper_;
    bool high_ = false;
};

}  // namespace ledemu
