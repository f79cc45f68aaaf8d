#include "chips/lm8502/boost.hpp"

#include <cmath>
#include <limits>

namespace ledemu::lm8502 {
namespace {

constexpr auto boost_labels =
    std::to_array<std::string_view>({"off", "startup", "pass", "adaptive", "constant"});

/// Assumed: the datasheet gives none of these three.
constexpr Time soft_start_time = milliseconds(1);
constexpr double efficiency = 0.85;
constexpr double light_load_ma = 100;

constexpr Field flash_start = field("ADAPT_FLASH_CONTROL", "FLASH_START");
constexpr Field flash_max = field("ADAPT_FLASH_CONTROL", "FLASH_MAX");

constexpr double pass_ohms = 0.15;
constexpr double sink_headroom_volts = 0.07;
constexpr double source_headroom_volts = 0.3;
constexpr double over_voltage_volts = 5.6;
constexpr double rated_constant_voltage_watts = 5;
constexpr double rated_pass_amps = 2.5;
constexpr double highest_limit_amps = 2.5;
constexpr double switching_hertz = 2e6;
constexpr double inductor_henries = 2.2e-6;

/// The places of the `current-limit` warnings.
enum Overload { limited_flash, limited_motor, over_rated_power, over_rated_current };

/// Rounds up to a multiple of `step`, ignoring floating-point error.
double round_up(double volts, double step) {
    return std::ceil(volts / step - 1e-9) * step;
}

}  // namespace

Boost::Boost(SignalHub& signals)
    : vout_signal_(signals.declare("supply.vout_v", signal_type::volts)),
      mode_signal_(signals.declare("boost.mode", SignalType::named(boost_labels))),
      light_load_signal_(signals.declare("boost.light_load", signal_type::wire)) {}

void Boost::update(Time now, const RegisterFile& registers, const Conditions& conditions) {
    conditions_ = conditions;
    limit_amps_ = 1 + 0.5 * registers[field("FLASH_DURATION", "CURRENT_LIMIT")];
    may_skip_pulses_ = !registers.is_set(field("CONFIG1", "DIS_PFM")) && !conditions.flash.any;
    switched_for_flash_ &= conditions.flash.any;

    const bool enabled = conditions.state >= PowerState::normal && registers.is_set(boost_enable);
    if (enabled && !enabled_) soft_start_.set(now + soft_start_time);
    if (!enabled) soft_start_.cancel();
    soft_start_.fires(now);
    enabled_ = enabled;

    const bool demanded = conditions.flash.any || conditions.indicator.any;
    if (conditions.state != PowerState::normal ||
        !(enabled || demanded || conditions.constant_voltage)) {
        mode_ = Mode::off;
    } else if (conditions.constant_voltage) {
        regulated_volts_ = registers.is_set(field("CONFIG1", "VM_VALUE")) ? 5.0 : 4.5;
        mode_ = conditions.vin > regulated_volts_ ? Mode::pass : Mode::constant;
    } else if (starting() && !demanded) {
        mode_ = Mode::startup;
    } else {
        adapt(registers);
    }
}

// Once the converter has switched for the flash LEDs, it stays out of pass mode until they are off.
void Boost::adapt(const RegisterFile& registers) {
    double needed = 0;
    if (conditions_.flash.any) {
        needed = conditions_.flash.volts + flash_headroom(registers);
        regulated_volts_ = std::min(needed, over_voltage_volts);
    } else {
        needed = std::max(conditions_.sinks.volts + sink_headroom_volts,
                          conditions_.indicator.volts + source_headroom_volts);
        regulated_volts_ = std::clamp(round_up(needed, 0.125), 3.125, 5.0);
    }
    const bool passes = !switched_for_flash_ &&
                        passed_volts(demanded_milliamps()) >= std::min(needed, regulated_volts_);
    switched_for_flash_ = conditions_.flash.any && !passes;
    mode_ = passes ? Mode::pass : Mode::adaptive;
}

// With sinks lit too, the headroom rises from FLASH_START as far as they need, up to FLASH_MAX.
double Boost::flash_headroom(const RegisterFile& registers) const {
    if (!conditions_.sinks.any) return source_headroom_volts;
    constexpr double step = 0.1;
    const auto volts_of = [&](Field code) {
        return source_headroom_volts + step * registers[code];
    };
    const double for_sinks =
        round_up(conditions_.sinks.volts + sink_headroom_volts - conditions_.flash.volts, step);
    return std::min(std::max(for_sinks, volts_of(flash_start)), volts_of(flash_max));
}

bool Boost::over_voltage() const {
    return switches() && regulated_volts_ >= over_voltage_volts;
}

bool Boost::limited_by_flash_max(const RegisterFile& registers) const {
    return conditions_.flash.any && !conditions_.constant_voltage &&
           registers[flash_max] < flash_max.extract(0xFF);
}

double Boost::demanded_milliamps() const {
    return conditions_.sinks.milliamps + conditions_.flash.milliamps +
           conditions_.indicator.milliamps;
}

double Boost::passed_volts(double load_milliamps) const {
    return conditions_.vin - load_milliamps / 1000 * pass_ohms;
}

bool Boost::steps_up() const {
    return switches() && regulated_volts_ > passed_volts(demanded_milliamps());
}

// A step-up converter cannot hold VOUT below what its input gives through the PFET.
double Boost::vout(double load_milliamps) const {
    if (switches()) return std::max(regulated_volts_, passed_volts(load_milliamps));
    return mode_ == Mode::pass ? passed_volts(load_milliamps) : 0;
}

// The datasheet's equation 4 for the peak current, solved for the load.
double Boost::most_milliamps() const {
    if (!steps_up()) return std::numeric_limits<double>::infinity();
    const double vin = conditions_.vin;
    const double vout = std::max(regulated_volts_, vin);
    const double ripple_amps = vin * (vout - vin) / (2 * switching_hertz * inductor_henries * vout);
    return 1000 * (limit_amps_ - ripple_amps) * efficiency * vin / vout;
}

double Boost::input_milliamps(double load_milliamps) const {
    if (!steps_up()) return load_milliamps;
    return load_milliamps * std::max(regulated_volts_ / conditions_.vin, 1.0) / efficiency;
}

void Boost::publish(SignalHub& signals, double load_milliamps) const {
    signals.set(vout_signal_, signal_type::volts.from_number(vout(load_milliamps)));
    signals.set(mode_signal_, static_cast<Value>(mode_));
    signals.set(light_load_signal_,
                switches() && may_skip_pulses_ && load_milliamps < light_load_ma);
}

void Boost::warn_of_current_limit(const Reporter& reporter, double milliamps_left) const {
    const bool flash = conditions_.flash.any;
    reporter.warn(
        Warning::current_limit, flash ? limited_flash : limited_motor,
        "the {} no more than {:.0f} mA: making {:.2f} V from {:.2f} V, the converter is "
        "at its limit of {:g} A; {}ask for less",
        flash ? "flash LEDs together get" : "motor gets", milliamps_left, lowest_vout(),
        conditions_.vin, limit_amps_,
        limit_amps_ < highest_limit_amps ? "raise FLASH_DURATION.CURRENT_LIMIT, or " : "");
}

// Nothing in the chip enforces these two ratings, so the currents stay as they are.
void Boost::check_ratings(const Reporter& reporter, double load_milliamps) const {
    const double amps = load_milliamps / 1000;
    const double watts = amps * vout(load_milliamps);
    if (mode_ == Mode::constant && watts > rated_constant_voltage_watts) {
        reporter.warn(Warning::current_limit, over_rated_power,
                      "the load takes {:.2f} W, and in constant voltage mode the converter is "
                      "rated for {:g} W, so a real VOUT may sag; ask for less",
                      watts, rated_constant_voltage_watts);
    } else if (mode_ == Mode::pass && amps > rated_pass_amps) {
        reporter.warn(Warning::current_limit, over_rated_current,
                      "the load takes {:.2f} A in pass mode, where the chip has no current limit "
                      "and may be damaged above {:g} A; ask for less",
                      amps, rated_pass_amps);
    }
}

void Boost::review(const Reporter& reporter, const RegisterFile& registers) {
    if (registers[flash_start] <= registers[flash_max]) {
        reporter.withdraw(Warning::limit_order, flash_max.address);
        return;
    }
    reporter.hold({Warning::limit_order, Grade::minor}, flash_max.address,
                  "ADAPT_FLASH_CONTROL.FLASH_START has no effect: it is {}, above FLASH_MAX, which "
                  "is {}; raise FLASH_MAX",
                  registers[flash_start], registers[flash_max]);
}

}  // namespace ledemu::lm8502
