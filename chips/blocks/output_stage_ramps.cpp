// How an OutputStage takes many steps of ramps at once.

#include <cstdlib>

#include "chips/blocks/output_stage.hpp"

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
            next[ramp] = never;
            if (taken[ramp] == steps.count) continue;
            steps.times.advance();
            next[ramp] = steps.times.time();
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

}  // namespace ledemu
