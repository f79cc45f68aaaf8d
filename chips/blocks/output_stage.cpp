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
    const Value peak_current = signal_type::milliamps.from_number(milliamps);
    if (peak_current == outputs_[output].peak_current) return;
    outputs_[output].meter_until(signals_->now());
    outputs_[output].peak_current = peak_current;
}

double OutputStage::mean_milliamps(int output) const {
    return signal_type::milliamps.to_number(outputs_[output].mean_current());
}

void OutputStage::evaluate(const Values& values, bool powered) {
    powered_ = powered;
    followers_ = {};
    lit_ = on_own_channel_ = crossed_channels_ = 0;
    for (int index = 0; index < size_; ++index) {
        Output& output = outputs_[index];
        const OutputRoute& route = output.route;
        if (route.channel == index) {
            on_own_channel_ |= 1 << index;
        } else if (route.channel != OutputRoute::no_channel) {
            crossed_channels_ |= 1 << route.channel;
            followers_[route.channel] |= 1 << index;
        }
        output.is_plain = powered && route.ratio == full_level && route.fader == full_level &&
                          route.factor == full_duty;
        output.meter_until(signals_->now());
        output.level = level_of(route, values);
        output.duty = powered ? duty_at(route, output.level) : 0;
        if (output.duty != 0) lit_ |= 1 << index;
    }
    ever_lit_ |= lit_;
}

void OutputStage::publish_all() {
    publish_values(all());
    if (switches_) publish_edges(all());

    values_heard_ = edges_heard_ = false;
    for (int index = 0; index < size_; ++index) {
        const SignalId first = outputs_[index].first_signal;
        values_heard_ |=
            signals_->heard(first) || signals_->heard(first + 1) || signals_->heard(first + 2);
        edges_heard_ |= switches_ && signals_->heard(first + 3);
    }
}

void OutputStage::publish_values(OutputMask outputs) {
    static_assert(std::size_t{3} * max_outputs <= SignalHub::longest_burst);
    signals_->burst([&](SignalHub::Burst& burst) {
        for_each_bit(outputs, [&](unsigned index) {
            const Output& output = outputs_[index];
            const SignalId first = output.first_signal;
            burst.set(first, output.level);
            burst.set(first + 1, output.duty);
            burst.set(first + 2, output.mean_current());
        });
    });
}

void OutputStage::publish_edges(OutputMask outputs) {
    for_each_bit(outputs, [&](int index) {
        const Output& output = outputs_[index];
        signals_->set_wave(output.first_signal + 3,
                           {.frequency = frequency_, .width = output.duty});
    });
}

void OutputStage::restart_meters() {
    for (Output& output : outputs_) output.meter = OutputMeter(signals_->now());
}

std::optional<MeterReading> OutputStage::read_meter(int output) const {
    if (output >= size_) return std::nullopt;
    return outputs_[output].meter.read(signals_->now(), level(output),
                                       outputs_[output].exact_current());
}

bool OutputStage::would_light(ChannelMask written, const Values& values) const {
    bool any = false;
    for_each_bit(followers_of(written),
                 [&](int index) { any |= lights(outputs_[index].route, values); });
    return any;
}

}  // namespace ledemu
