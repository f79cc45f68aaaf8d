#include "chips/lp5520/current_sink.hpp"

#include <algorithm>

namespace ledemu::lp5520 {
namespace {

constexpr double milliamps_per_code = 0.235;

/// A sink short of voltage acts as a resistor, which at 550 mV passes 90 % of 60 mA.
constexpr double starved_milliamps_per_volt = 0.9 * 60 / 0.55;

constexpr int fast_pulses = 16;

std::string signal_name(int colour, std::string_view suffix) {
    return std::string(colour_names[colour]).append(suffix);
}

}  // namespace

CurrentSink::CurrentSink(SignalHub& signals, int colour)
    : colour_(colour),
      signals_(signals, signal_name(colour, "")),
      pwm_signal_(signals.declare(signal_name(colour, ".pwm"), signal_type::wire, SignalRole::pwm)),
      count_signal_(signals.declare(signal_name(colour, ".count"), SignalType::integer(12))) {}

Duty CurrentSink::duty() const {
    return duty_of(std::int64_t{drive_.count} * drive_.gate.width,
                   std::int64_t{full_count} * full_duty);
}

double CurrentSink::set_milliamps() const {
    return drive_.current_code * milliamps_per_code;
}

double CurrentSink::peak_milliamps(double vout) const {
    const double most = (vout - drive_.forward_volts) * starved_milliamps_per_volt;
    return std::clamp(most, 0.0, set_milliamps());
}

void CurrentSink::publish(SignalHub& signals, const Cycle& cycle, double vout) const {
    signals_.publish(signals, drive_.enabled ? drive_.current_code : 0, duty(),
                     mean_milliamps(vout));
    signals.set(count_signal_, drive_.count);
    publish_edges(signals, cycle);
}

void CurrentSink::publish_edges(SignalHub& signals, const Cycle& cycle) const {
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
    signals.set_wave(pwm_signal_, pulses, gate);
}

}  // namespace ledemu::lp5520
