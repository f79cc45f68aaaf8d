#include "chips/lm8502/boost.hpp"

#include <algorithm>
#include <cmath>

namespace ledemu::lm8502 {
namespace {

constexpr auto boost_labels =
    std::to_array<std::string_view>({"off", "startup", "pass", "adaptive"});

/// TI gives neither figure.
constexpr Time soft_start_time = milliseconds(1);
constexpr double efficiency = 0.85;

constexpr double pass_ohms = 0.15;
constexpr double sink_headroom_volts = 0.07;

/// The lowest of the adaptive steps that is at least `volts`.
double adaptive_step(double volts) {
    constexpr double step = 0.125;
    return std::clamp(std::ceil(volts / step) * step, 3.125, 5.0);
}

}  // namespace

Boost::Boost(SignalHub& signals)
    : vout_signal_(signals.declare("supply.vout_v", signal_type::volts)),
      mode_signal_(signals.declare("boost.mode", SignalType::named(boost_labels))) {}

void Boost::update(Time now, const RegisterFile& registers, const Conditions& conditions) {
    conditions_ = conditions;
    const bool enabled = conditions.state >= PowerState::normal && registers.is_set(boost_enable);
    if (enabled && !enabled_) soft_start_.set(now + soft_start_time);
    if (!enabled) soft_start_.cancel();
    soft_start_.fires(now);
    enabled_ = enabled;

    if (!enabled || conditions.state == PowerState::power_save) {
        mode_ = Mode::off;
    } else if (starting()) {
        mode_ = Mode::startup;
    } else {
        const double needed = conditions.sinks.volts + sink_headroom_volts;
        const double passed = conditions.vin - conditions.sinks.milliamps / 1000 * pass_ohms;
        regulated_volts_ = adaptive_step(needed);
        mode_ = passed >= std::min(needed, regulated_volts_) ? Mode::pass : Mode::adaptive;
    }
}

double Boost::vout(double load_milliamps) const {
    if (mode_ == Mode::off || mode_ == Mode::startup) return 0;
    if (mode_ == Mode::pass) return conditions_.vin - load_milliamps / 1000 * pass_ohms;
    return regulated_volts_;
}

double Boost::input_milliamps(double load_milliamps) const {
    if (mode_ != Mode::adaptive) return load_milliamps;
    return load_milliamps * regulated_volts_ / conditions_.vin / efficiency;
}

void Boost::publish(SignalHub& signals, double load_milliamps) const {
    signals.set(vout_signal_, signal_type::volts.from_number(vout(load_milliamps)));
    signals.set(mode_signal_, static_cast<Value>(mode_));
}

}  // namespace ledemu::lm8502
