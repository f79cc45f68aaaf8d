#include "chips/blocks/output_stage.hpp"

#include <cstdlib>

namespace ledemu {
namespace {

/// Goes through the steps of all the ramps in the order of their times, and uses them up. Calls
/// `visit` with the ramp's index and the number of steps that it has taken.
template <typename Visit>
void for_each_step(SignalHub& signals, std::span<TimedSteps> ramps, Visit visit) {
    std::array<Time, max_engines> next{never, never, never};
    std::array<int, max_engines> taken{};
    for (std::size_t ramp = 0; ramp < ramps.size(); ++ramp) next[ramp] = ramps[ramp].times.time();
    while (true) {
        const Time now = std::min({next[0], next[1], next[2]});
        if (now == never) return;
        signals.advance_to(now);
#pragma GCC unroll 3
        for (std::size_t ramp = 0; ramp < max_engines; ++ramp) {
            if (next[ramp] != now) continue;
            TimedSteps& steps = ramps[ramp];
            visit(ramp, ++taken[ramp]);
            steps.times.advance();
            next[ramp] = taken[ramp] < steps.count ? steps.times.time() : never;
        }
    }
}

/// The level signals that one ramp moves, with their values before its first step.
class RampedLevels {
public:
    void add(SignalId signal, int value) { levels_[size_++] = {signal, value}; }

    void publish(SignalHub& signals, RampSteps steps, int taken) const {
        signals.burst([&](SignalHub::Burst& burst) {
            for (const auto& [signal, value] : std::span(levels_).first(size_)) {
                burst.set(signal, steps.value_after(taken, value));
            }
        });
    }

private:
    std::array<std::pair<SignalId, int>, max_outputs> levels_;
    std::size_t size_ = 0;
};

}  // namespace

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

// More than `full_level` if no value lights it.
int OutputStage::lowest_lit_value(const Output& output) const {
    if (output.is_plain) return 1;
    int dark = 0;
    int lit = full_level + 1;
    while (lit - dark > 1) {
        const int middle = (dark + lit) / 2;
        (duty_for(output, middle) == 0 ? dark : lit) = middle;
    }
    return lit;
}

int OutputStage::steps_without_switching(const RampSteps& steps, const Values& values) const {
    int room = steps.count * std::abs(steps.change);  // How far the values may move.
    const int distance = room;
    for_each_bit(followers_of(steps.channels), [&](int index) {
        const Output& output = outputs_[index];
        const int value = values[output.route.channel];
        if (output.duty != 0 && steps.change < 0) {
            room = std::min(room, value - lowest_lit_value(output));
        } else if (output.duty == 0 && steps.change > 0) {
            const int lowest = lowest_lit_value(output);
            if (lowest <= full_level) room = std::min(room, lowest - 1 - value);
        }
    });
    return room == distance ? steps.count : room / std::abs(steps.change);
}

void OutputStage::follow_ramps(std::span<TimedSteps> ramps, const Values& values) {
    for (const TimedSteps& steps : ramps) {
        for_each_bit(followers_of(steps.channels), [&](int index) {
            Output& output = outputs_[index];
            const int value = values[output.route.channel];
            meter_steps(output, steps, value);
            follow(output, steps.value_after(steps.count, value));
        });
    }
    if (values_heard_ || edges_heard_) publish_steps(ramps, values);
}

// Meters up to the last step. `value` is the channel's before the first.
void OutputStage::meter_steps(Output& output, const TimedSteps& steps, int value) const {
    output.meter_until(steps.times.time());
    const int held = steps.count - 1;
    if (held == 0) return;
    const int first = steps.value_after(1, value);
    const int last = steps.value_after(held, value);

    Time end;
    Wide area = 0;  // Duty times time.
    if (output.is_plain && std::abs(steps.change) == 1 && steps.times.is_regular()) {
        const DimmingCurve& curve = *output.route.curve;
        const int saturated = held - 1 - std::abs(last - first);
        const int duties =
            curve.sum(std::min(first, last), std::max(first, last)) + saturated * curve[last];
        end = steps.times.time() + steps.times.interval() * held;
        area = Wide{steps.times.interval().count()} * duties;
    } else {
        Clock::Series times = steps.times;
        for (int step = 1; step <= held; ++step) {
            const Time start = times.time();
            times.advance();
            area += Wide{(times.time() - start).count()} *
                    duty_for(output, steps.value_after(step, value));
        }
        end = times.time();
    }
    output.meter.ramp_until(end, level_at(output.route, first), level_at(output.route, last),
                            area * output.peak_current);
}

void OutputStage::publish_steps(std::span<TimedSteps> ramps, Values values) {
    // Levels alone are the usual trace of a long run, and need no duties or currents.
    const auto needs_more = [&](const Output& output) {
        return output.route.ratio != full_level || signals_->heard(output.first_signal + 1) ||
               signals_->heard(output.first_signal + 2);
    };
    if (!edges_heard_ && std::none_of(outputs_.begin(), outputs_.begin() + size_, needs_more)) {
        std::array<RampedLevels, max_engines> levels;
        for (std::size_t ramp = 0; ramp < ramps.size(); ++ramp) {
            for_each_bit(followers_of(ramps[ramp].channels), [&](int index) {
                const Output& output = outputs_[index];
                levels[ramp].add(output.first_signal, values[output.route.channel]);
            });
        }
        for_each_step(*signals_, ramps, [&](std::size_t ramp, int taken) {
            levels[ramp].publish(*signals_, ramps[ramp], taken);
        });
        return;
    }
    for_each_step(*signals_, ramps, [&](std::size_t ramp, int taken) {
        const OutputMask followers = followers_of(ramps[ramp].channels);
        for_each_bit(followers, [&](int index) {
            Output& output = outputs_[index];
            follow(output, ramps[ramp].value_after(taken, values[output.route.channel]));
        });
        publish_heard(followers);
    });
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
