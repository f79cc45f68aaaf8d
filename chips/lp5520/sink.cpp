#include "chips/lp5520/sink.hpp"

#include <algorithm>

namespace ledemu::lp5520 {
namespace {

constexpr double milliamps_per_code = 0.235;

/// A sink short of voltage acts as a resistor, which at 550 mV passes 90 % of 60 mA.
constexpr double starved_milliamps_per_volt = 0.9 * 60 / 0.55;

constexpr int fast_pulses = 16;

}  // namespace

Sink::Sink(SignalHub& signals, int colour) : colour_(colour), first_signal_(signals.size()) {
    const std::string name(colour_names[colour]);
    signals.declare(name + ".level", signal_type::byte, SignalRole::level);
    signals.declare(name + ".duty_pct", signal_type::percent, SignalRole::duty);
    signals.declare(name + ".current_ma", signal_type::milliamps, SignalRole::current);
    signals.declare(name + ".pwm", signal_type::wire, SignalRole::pwm);
    signals.declare(name + ".count", SignalType::integer(12));
}

Duty Sink::duty() const {
    return duty_of(std::int64_t{drive_.count} * drive_.gate.width,
                   std::int64_t{full_count} * full_duty);
}

double Sink::set_milliamps() const {
    return drive_.current_code * milliamps_per_code;
}

double Sink::peak_milliamps(double vout) const {
    const double most = (vout - drive_.forward_volts) * starved_milliamps_per_volt;
    return std::clamp(most, 0.0, set_milliamps());
}

void Sink::publish(SignalHub& signals, const Cycle& cycle, double vout) const {
    signals.set(first_signal_, drive_.enabled ? drive_.current_code : 0);
    signals.set(first_signal_ + 1, duty());
    signals.set(first_signal_ + 2, signal_type::milliamps.from_number(mean_milliamps(vout)));
    publish_edges(signals, cycle);
    signals.set(first_signal_ + 4, drive_.count);
}

void Sink::publish_edges(SignalHub& signals, const Cycle& cycle) const {
    Wave pulses{cycle.frequency * (cycle.split ? fast_pulses : 1), cycle.origin,
                duty_of(drive_.count, full_count)};
    Wave gate = drive_.gate;

    // No pulse is shorter than one count, so a small count has fewer pulses instead.
    if (cycle.split && drive_.count < fast_pulses && gate.width == full_duty) {
        pulses.width = duty_of(fast_pulses, full_count);
        gate = {cycle.frequency, cycle.origin, duty_of(drive_.count, fast_pulses)};
    }

    // Red begins the cycle, green is in its middle and blue ends it.
    pulses.rise = (full_duty - pulses.width) * colour_ / 2;

    // A dark output has no edges to work out.
    if (duty() == 0) pulses = gate = Wave::steady(false);
    signals.set_wave(first_signal_ + 3, pulses, gate);
}

}  // namespace ledemu::lp5520
