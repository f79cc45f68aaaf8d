#pragma once

#include "chips/blocks/reporter.hpp"
#include "chips/lp5520/edge_detector.hpp"
#include "chips/lp5520/registers.hpp"

namespace ledemu::lp5520 {

/// Sequential mode: a rising edge on PWMR, PWMG or PWMB restarts the PWM cycle and gives that
/// output a burst of cycles. It ends the burst of whichever output had its turn before.
class Sequencer {
public:
    explicit Sequencer(const Socket& socket) : reporter_(socket) {}

    /// `cycles` is the length of a burst, or 0 outside sequential mode.
    void update(Time now, const ByColour<Wave>& pins, int cycles, Frequency frequency);
    Time deadline() const;

    bool has_turn(int colour) const { return channels_[colour].has_turn; }
    bool in_burst() const { return end_.running(); }
    Time burst_start() const { return start_; }

private:
    struct Channel {
        EdgeDetector pin;
        Time triggered = never;
        bool has_turn = false;
    };

    void trigger(Time now, int colour, Time length);
    void end_burst();
    void check_width(int colour, Time width) const;

    Reporter reporter_;
    ByColour<Channel> channels_;
    bool enabled_ = false;
    Time start_;
    Timer end_;
};

}  // namespace ledemu::lp5520
