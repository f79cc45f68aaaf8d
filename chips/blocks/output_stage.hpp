#pragma once

#include "chips/blocks/dimming.hpp"
#include "emulator/engine/engine_bank.hpp"
#include "emulator/output_meter.hpp"
#include "emulator/signal_hub.hpp"

namespace ledemu {

/// One bit for each output, the first in bit 0.
using OutputMask = std::uint16_t;
inline constexpr int max_outputs = 10;

/// How an output comes by its duty, in the order of the stages.
struct OutputRoute {
    static constexpr int no_channel = -1;

    int channel = no_channel;  ///< The engine value that it follows,
    int fixed_level = 0;       ///< or else its level.
    int ratio = full_level;    ///< Scales the level itself.
    int fader = full_level;    ///< Scales the level on its way to the curve.
    const DimmingCurve* curve = &dimming::linear_12_bit;
    Duty factor = full_duty;  ///< Scales the duty. 0 switches the output off.
};

/// The steps of a ramp, with their times.
struct TimedSteps : RampSteps {
    Clock::Series times;
};

/// Turns levels into duties and mean currents, and publishes them as `NAME.level`, `.duty_pct`,
/// `.current_ma` and, on outputs that switch, `.pwm`.
class OutputStage {
public:
    using Values = std::array<std::uint8_t, max_channels>;

    OutputStage(SignalHub& signals, std::span<const std::string> names, bool switches);

    int size() const { return size_; }
    const std::string& name(int output) const { return names_[output]; }

    /// These take effect with the next `evaluate`.
    void set_route(int output, const OutputRoute& route) { outputs_[output].route = route; }
    void set_peak_current(int output, double milliamps);
    void set_frequency(Frequency frequency) { frequency_ = frequency; }

    /// Works out every level and duty. An unpowered stage has levels but no duties.
    void evaluate(const Values& values, bool powered);

    /// The quick way when engines have written some values and nothing else has changed. Returns
    /// the outputs that follow those values, which are yet to be published.
    OutputMask follow(ChannelMask written, const Values& values) {
        const OutputMask followers = followers_of(written);
        const Time now = signals_->now();
        for_each_bit(followers, [&](int index) {
            Output& output = outputs_[index];
            output.meter_until(now);
            const Duty before = output.duty;
            follow(output, values[output.route.channel]);
            if (before == 0 || output.duty == 0) [[unlikely]] {
                lit_ = output.duty != 0 ? lit_ | 1 << index : lit_ & ~(1 << index);
                ever_lit_ |= lit_;
            }
        });
        return followers;
    }

    /// How many of the steps, from those values on, switch no output on or off.
    int steps_without_switching(const RampSteps& steps, const Values& values) const;

    /// Does what `follow` and `publish_heard` would for each of the steps, none of which may switch
    /// an output. `values` are those before the first.
    void follow_ramps(std::span<TimedSteps> ramps, const Values& values);

    void publish_heard() { publish_heard(all()); }
    void publish_heard(OutputMask outputs) {
        if (values_heard_) publish_values(outputs);
        if (edges_heard_) publish_edges(outputs);
    }

    /// Also notes who listens now.
    void publish_all();

    void restart_meters();

    /// Nothing for an output that is not the stage's.
    std::optional<MeterReading> read_meter(int output) const;

    /// Whether writing those values would light anything.
    bool would_light(ChannelMask written, const Values& values) const;

    static bool lights(const OutputRoute& route, const Values& values) {
        return duty_at(route, level_of(route, values)) != 0;
    }

    const OutputRoute& route(int output) const { return outputs_[output].route; }
    int level(int output) const { return outputs_[output].level; }
    Duty duty(int output) const { return outputs_[output].duty; }
    double mean_milliamps(int output) const;
    OutputMask lit() const { return lit_; }
    OutputMask ever_lit() const { return ever_lit_; }

private:
    struct alignas(128) Output {
        OutputMeter meter;
        OutputRoute route;
        int level = 0;
        Duty duty = 0;
        Value peak_current = 0;
        SignalId first_signal = 0;  ///< Level, then duty, current and PWM.
        bool is_plain = false;      ///< Powered, with nothing but the curve to shape its duty.

        std::int64_t exact_current() const { return std::int64_t{peak_current} * duty; }
        Value mean_current() const {
            const auto product = static_cast<std::uint64_t>(exact_current());
            return static_cast<Value>((product + full_duty / 2) / full_duty);
        }

        void meter_until(Time time) { meter.hold_until(time, level, exact_current()); }
    };

    static int level_of(const OutputRoute& route, const Values& values) {
        return level_at(route, route.channel == OutputRoute::no_channel ? route.fixed_level
                                                                        : values[route.channel]);
    }

    static int level_at(const OutputRoute& route, int value) {
        return route.ratio == full_level ? value : scale_level(value, route.ratio);
    }

    static Duty duty_at(const OutputRoute& route, int level) {
        if (route.fader != full_level) level = scale_level(level, route.fader);
        const Duty duty = (*route.curve)[level];
        return route.factor == full_duty ? duty : scale_duty(duty, route.factor);
    }

    OutputMask followers_of(ChannelMask channels) const {
        OutputMask followers = channels & on_own_channel_;
        for_each_bit(channels & crossed_channels_,
                     [&](int channel) { followers |= followers_[channel]; });
        return followers;
    }

    /// The duty that the output has at that value of its channel.
    Duty duty_for(const Output& output, int value) const {
        return powered_ ? duty_at(output.route, level_at(output.route, value)) : 0;
    }

    void follow(Output& output, int value) const {
        if (output.is_plain) [[likely]] {
            output.level = value;
            output.duty = (*output.route.curve)[value];
        } else {
            output.level = level_at(output.route, value);
            output.duty = duty_for(output, value);
        }
    }

    // Ramps: output_stage_ramps.cpp.
    int lowest_lit_value(const Output& output) const;
    void meter_steps(Output& output, const TimedSteps& steps, int value) const;
    void publish_steps(std::span<TimedSteps> ramps, Values values);

    OutputMask all() const { return (1 << size_) - 1; }
    void publish_values(OutputMask outputs);
    void publish_edges(OutputMask outputs);

    SignalHub* signals_;
    std::span<const std::string> names_;
    int size_;
    bool switches_;
    bool values_heard_ = false;
    bool edges_heard_ = false;
    bool powered_ = false;
    OutputMask lit_ = 0;
    OutputMask ever_lit_ = 0;
    Frequency frequency_;
    OutputMask on_own_channel_ = 0;     ///< Output N follows channel N.
    ChannelMask crossed_channels_ = 0;  ///< These have other followers.
    std::array<OutputMask, max_channels> followers_{};
    std::array<Output, max_outputs> outputs_;
};

}  // namespace ledemu
