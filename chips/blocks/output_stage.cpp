#include "chips/blocks/output_stage.hpp"

namespace ledemu {

OutputStage::OutputStage(SignalHub& signals, std::span<const std::string> names, bool switches)
    : signals_(&signals),
      names_(names),
      size_(static_cast<int>(names.size())),
      switches_(switches) {
    for (int index = 0; index < size_; ++index) {
        const std::string& name = names[index];
        outputs_[index].first_signal =
            signals.declare(name + ".level", signal_type::byte, SignalRole::level);
        signals.declare(name + ".duty_pct", signal_type::percent, SignalRole::duty);
        signals.declare(name + ".current_ma", signal_type::milliamps, SignalRole::current);
        if (switches) signals.declare(name + ".pwm", signal_type::wire, SignalRole::pwm);
    }
}

void OutputStage::set_peak_current(int output, double milliamps) {
    outputs_[output].peak_current = signal_type::milliamps.from_number(milliamps);
}

double OutputStage::mean_milliamps(int output) const {
    return signal_type::milliamps.to_number(outputs_[output].mean_current());
}

void OutputStage::evaluate(const Values& values, bool powered) {
    powered_ = powered;
    followers_ = {};
    for (int index = 0; index < size_; ++index) {
        const int channel = outputs_[index].route.channel;
        if (channel != OutputRoute::no_channel) followers_[channel] |= 1 << index;
        evaluate(index, values);
    }
    ever_lit_ |= lit_;
}

void OutputStage::publish() {
    edges_heard_ = false;
    for (int index = 0; index < size_; ++index) {
        publish(outputs_[index], switches_);
        edges_heard_ |= switches_ && signals_->heard(outputs_[index].first_signal + 3);
    }
}

void OutputStage::publish_edges(const Output& output) {
    signals_->set_wave(output.first_signal + 3, {.frequency = frequency_, .width = output.duty});
}

bool OutputStage::would_light(ChannelMask written, const Values& values) const {
    bool lights = false;
    for_each_bit(followers_of(written), [&](int index) {
        const OutputRoute& route = outputs_[index].route;
        lights |= duty_at(route, level_of(route, values)) != 0;
    });
    return lights;
}

}  // namespace ledemu
