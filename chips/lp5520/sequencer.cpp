#include "chips/lp5520/sequencer.hpp"

#include <algorithm>

namespace ledemu::lp5520 {
namespace {

constexpr Time shortest_trigger = microseconds(1);

/// These tell warnings apart, and are higher than the register addresses that other blocks use.
constexpr int clipped_place = 0x100;
constexpr int short_trigger_place = 0x101;

}  // namespace

void Sequencer::update(Time now, const ByColour<Wave>& pins, int cycles, Frequency frequency) {
    enabled_ = cycles != 0;
    if (!enabled_ || end_.fires(now)) end_burst();
    for (int colour = 0; colour < colours; ++colour) {
        Channel& channel = channels_[colour];
        const Edge edge = channel.pin.look(now, pins[colour]);
        if (!enabled_) continue;
        if (edge == Edge::rising) {
            trigger(now, colour, seconds(1000) * cycles / frequency.count());
            check_width(colour, channel.pin.next_edge() - now);
        } else if (edge == Edge::falling && channel.triggered < now) {
            check_width(colour, now - channel.triggered);
        }
    }
}

// Outputs that are triggered in the same instant share the burst.
void Sequencer::trigger(Time now, int colour, Time length) {
    if (end_.running() && start_ != now) {
        reporter_.warn(Warning::input_out_of_range, clipped_place,
                       "PWM{} triggers {} us after the trigger before it and clips those pulses, "
                       "which shifts the colour; leave more than {} us between triggers",
                       colour_names[colour], (now - start_) / microseconds(1),
                       (end_.deadline() - start_) / microseconds(1) + 1);
        end_burst();
    }
    channels_[colour].triggered = now;
    channels_[colour].has_turn = true;
    start_ = now;
    end_.set(now + length);
}

void Sequencer::end_burst() {
    for (Channel& channel : channels_) channel.has_turn = false;
    end_.cancel();
}

void Sequencer::check_width(int colour, Time width) const {
    if (width >= shortest_trigger) return;
    reporter_.warn(Warning::input_out_of_range, short_trigger_place + colour,
                   "a trigger on PWM{} lasts {} ns, which a real chip may miss; make it 1 us or "
                   "more",
                   colour_names[colour], width / nanoseconds(1));
}

Time Sequencer::deadline() const {
    if (!enabled_) return never;
    Time next = end_.deadline();
    for (const Channel& channel : channels_) next = std::min(next, channel.pin.next_rise());
    return next;
}

}  // namespace ledemu::lp5520
