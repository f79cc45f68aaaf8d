#include "chips/lp5520/boost.hpp"

#include <algorithm>

namespace ledemu::lp5520 {
namespace {

constexpr auto boost_labels =
    std::to_array<std::string_view>({"off", "startup", "fixed", "adaptive", "eeprom"});

constexpr Field en_autoload = field("CONTROL", "EN_AUTOLOAD");

constexpr Time soft_start_time = milliseconds(20);
constexpr double lowest_volts = 5;
constexpr double highest_volts = 20;
constexpr double switch_limit_milliamps = 1100;

/// The recommended diode, and the recommended 4.7 uH at the switching frequency of 1 MHz.
constexpr double diode_volts = 0.4;
constexpr double ripple_milliamps_per_volt = 1000 / 4.7;

/// Assumed: the datasheet gives neither figure.
constexpr double efficiency = 0.85;
constexpr double least_load_milliamps = 1;

/// The highest enabled string's voltage, plus the middle of the datasheet's range of headroom.
double adaptive_volts(const ByColour<CurrentSink>& sinks) {
    double string_volts = 0;
    double headroom = 1.1;
    for (const CurrentSink& sink : sinks) {
        if (!sink.drive().enabled) continue;
        string_volts = std::max(string_volts, sink.drive().forward_volts);
        if (sink.set_milliamps() > 30) headroom = 1.25;
    }
    return string_volts + headroom;
}

}  // namespace

Boost::Boost(const Socket& socket) : reporter_(socket), first_signal_(socket.signals->size()) {
    socket.signals->declare("supply.current_ma", signal_type::milliamps);
    socket.signals->declare("supply.vout_v", signal_type::volts);
    socket.signals->declare("boost.mode", SignalType::named(boost_labels));
    socket.signals->declare("boost.skipping", signal_type::wire);
}

void Boost::update(Time now, const RegisterFile& registers, const Conditions& conditions) {
    conditions_ = conditions;
    const bool wanted = registers.is_set(en_boost) || conditions.stand_alone;
    if (!wanted || conditions.state != PowerState::normal) {
        mode_ = conditions.writes_eeprom ? Mode::eeprom : Mode::off;
        soft_start_.cancel();
        return;
    }
    if (!regulates()) soft_start_.set_if_idle(now + soft_start_time);
    if (regulates() || soft_start_.fires(now)) {
        const bool adapts = registers.is_set(vout_auto) || conditions.stand_alone;
        mode_ = adapts ? Mode::adaptive : Mode::fixed;
    } else {
        mode_ = Mode::startup;
    }
}

void Boost::regulate(const RegisterFile& registers, const ByColour<CurrentSink>& sinks) {
    // The battery always reaches the output through the inductor and the diode.
    vout_ = std::max(conditions_.vdd - diode_volts, 0.0);
    steps_up_ = false;
    if (regulates() || mode_ == Mode::eeprom) {
        const double wanted = mode_ == Mode::adaptive ? adaptive_volts(sinks) : registers[vprog];
        const double set_volts = std::clamp(wanted, lowest_volts, highest_volts);
        steps_up_ = regulates() && set_volts > vout_;
        vout_ = std::max(vout_, set_volts);
    }

    load_milliamps_ = 0;
    for (const CurrentSink& sink : sinks) load_milliamps_ += sink.mean_milliamps(vout_);
    const bool light_load = regulates() && load_milliamps_ < least_load_milliamps;
    skipping_ = light_load && !registers.is_set(en_autoload);
    if (light_load && !skipping_) load_milliamps_ = least_load_milliamps;
}

double Boost::input_milliamps() const {
    return steps_up_ ? load_milliamps_ * vout_ / conditions_.vdd / efficiency : load_milliamps_;
}

double Boost::idle_milliamps() const {
    if (conditions_.state == PowerState::reset) return 0;
    if (conditions_.state == PowerState::standby) return conditions_.io_supplied ? 0.0017 : 0.001;
    return mode_ == Mode::off ? 0.9 : 1.4;
}

void Boost::publish(SignalHub& signals) const {
    signals.set(first_signal_,
                signal_type::milliamps.from_number(idle_milliamps() + input_milliamps()));
    signals.set(first_signal_ + 1, signal_type::volts.from_number(vout_));
    signals.set(first_signal_ + 2, static_cast<Value>(mode_));
    signals.set(first_signal_ + 3, skipping_);
}

// The host can still turn the converter on or raise its voltage, but not beyond 20 V.
void Boost::review_string(int colour, const CurrentSink& sink) const {
    const double volts = sink.drive().forward_volts;
    const double milliamps = sink.peak_milliamps(vout_);
    if (milliamps >= 0.9 * sink.set_milliamps()) {
        reporter_.withdraw(Warning::no_headroom, colour);
    } else if (mode_ == Mode::off) {
        reporter_.hold(Warning::boost_off, 0,
                       "{} is dark or dim: its LEDs need {:.2f} V and the boost converter is off; "
                       "set EN_BOOST",
                       colour_names[colour], volts);
    } else if (regulates()) {
        constexpr std::string_view text =
            "{} gets {:.1f} mA of {:.1f} mA: its LEDs need {:.2f} V and VOUT is {:.2f} V; {}";
        if (vout_ < highest_volts) {
            reporter_.hold(Warning::no_headroom, colour, text, colour_names[colour], milliamps,
                           sink.set_milliamps(), volts, vout_, "raise VPROG or set VOUT_AUTO");
        } else {
            reporter_.warn(Warning::no_headroom, colour, text, colour_names[colour], milliamps,
                           sink.set_milliamps(), volts, vout_, "put fewer LEDs in series");
        }
    }
}

void Boost::review(const ByColour<CurrentSink>& sinks) const {
    for (int colour = 0; colour < colours; ++colour) {
        const CurrentSink& sink = sinks[colour];
        if (!sink.lit() || sink.drive().forward_volts == open_led) continue;
        if (regulates()) reporter_.withdraw(Warning::boost_off, 0);
        review_string(colour, sink);
    }

    if (!steps_up_) return;
    const double vdd = conditions_.vdd;
    const double ripple = ripple_milliamps_per_volt * vdd * (1 - vdd / vout_);
    if (const double peak = input_milliamps() + ripple / 2; peak > switch_limit_milliamps) {
        reporter_.warn(Warning::current_limit, 0,
                       "{:.0f} mA at {:.1f} V needs {:.0f} mA in the boost's switch, which limits "
                       "at {} mA, so a real VOUT would sag; lower the currents or the voltage",
                       load_milliamps_, vout_, peak, switch_limit_milliamps);
    }
}

}  // namespace ledemu::lp5520
