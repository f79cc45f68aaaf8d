#include "chips/blocks/led_drivers.hpp"

namespace ledemu {
namespace {

constexpr auto gain_labels = std::to_array<std::string_view>({"off", "1x", "1.5x"});

constexpr double lowest_vdd = 2.7;
constexpr double highest_vdd = 5.5;

/// The pump's threshold looks at D1 to D6 alone, even where the LP8501 has D7 to D9 on VOUT.
constexpr int outputs_in_threshold = 6;

/// What the LP55231 draws between PWM pulses in PWM power save, on an external clock.
constexpr double between_pulses_ma = 0.05;
constexpr double between_pulses_with_pump_ma = 0.2;

/// The place of the one `no-headroom` for all the LEDs that a pump held at 1x starves.
constexpr int pump_in_bypass = -1;

}  // namespace

LedDrivers::LedDrivers(const Socket& socket, const Figures& figures)
    : reporter_(socket),
      figures_(&figures),
      first_signal_(socket.signals->declare("supply.current_ma", signal_type::milliamps)),
      pump_(figures.pump) {
    if (!figures.has_pump) return;
    socket.signals->declare("supply.vout_v", signal_type::volts);
    socket.signals->declare("supply.gain", SignalType::named(gain_labels));
}

double LedDrivers::milliamps_at(const Led& led, double rail) const {
    const double most = (rail - led.forward_volts) * (0.9 * 17.5) / figures_->saturation_volts;
    return std::clamp(most, 0.0, led.set_milliamps);
}

bool LedDrivers::is_starved(const Led& led, double rail) const {
    return milliamps_at(led, rail) < 0.9 * led.set_milliamps;
}

ChargePump::Load LedDrivers::load_of(OutputMask lit) const {
    ChargePump::Load load{.any_lit = (lit & monitored_) != 0, .margin_volts = conditions_.vdd};
    for_each_bit(lit & on_pump_,
                 [&](int output) { load.milliamps += leds_[output].set_milliamps; });
    const double vout =
        pump_.output_volts(ChargePump::Gain::bypass, conditions_.vdd, load.milliamps);
    for_each_bit(lit & monitored_, [&](int output) {
        const Led& led = leds_[output];
        load.starved_at_1x |= milliamps_at(led, rail_volts(led, vout)) < led.set_milliamps;
        if (output >= outputs_in_threshold) return;
        load.margin_volts = std::min(load.margin_volts, conditions_.vdd - led.forward_volts);
    });
    return load;
}

// The load rises with VOUT and VOUT falls with the load, so there is one answer. It is the lowest
// that VOUT can be unless an LED is starved there; then bisection finds it.
double LedDrivers::solve_vout(OutputMask lit) const {
    const auto vout_with_load_at = [&](double vout) {
        double milliamps = 0;
        for_each_bit(lit, [&](int output) { milliamps += milliamps_at(leds_[output], vout); });
        return pump_.output_volts(pump_.gain(), conditions_.vdd, milliamps);
    };
    double high = vout_with_load_at(0);
    double low = vout_with_load_at(high);
    if (vout_with_load_at(low) == low) return low;
    for (int step = 0; step < 30; ++step) {
        const double middle = (low + high) / 2;
        (vout_with_load_at(middle) > middle ? low : high) = middle;
    }
    return low;
}

void LedDrivers::update(Time now, const Conditions& conditions, OutputStage& outputs) {
    conditions_ = conditions;
    if (conditions.state < PowerState::normal) conditions_.pump.mode = ChargePump::Mode::off;

    on_pump_ = monitored_ = 0;
    for (int output = 0; output < outputs.size(); ++output) {
        if (leds_[output].on_pump) on_pump_ |= 1 << output;
        if (leds_[output].monitored) monitored_ |= 1 << output;
    }
    pump_.update(now, conditions_.pump, load_of(outputs.lit()),
                 conditions.state == PowerState::power_save);
    lit_on_pump_ = outputs.lit() & on_pump_;
    vout_ = solve_vout(lit_on_pump_);
    if (conditions_.pump.mode != ChargePump::Mode::off) {
        reporter_.withdraw(Warning::charge_pump_off, 0);
    }
    if (conditions_.pump.mode >= ChargePump::Mode::boost) {
        reporter_.withdraw(Warning::no_headroom, pump_in_bypass);
    }

    starved_ = 0;
    for (int output = 0; output < outputs.size(); ++output) {
        outputs.set_peak_current(output, milliamps_at(leds_[output], rail_volts(output)));
        if (is_starved(leds_[output], rail_volts(output))) starved_ |= 1 << output;
    }
}

bool LedDrivers::memoryless() const {
    if (conditions_.pump.mode == ChargePump::Mode::off) return true;
    if (conditions_.pump.mode == ChargePump::Mode::automatic) {
        if (pump_.gain() == ChargePump::Gain::boost) return false;
        if (load_of(on_pump_ | monitored_).starved_at_1x) return false;
    }
    const double lowest_vout = solve_vout(on_pump_);
    bool starved = false;
    for_each_bit(on_pump_, [&](int output) {
        starved |= milliamps_at(leds_[output], lowest_vout) < leds_[output].set_milliamps;
    });
    return !starved;
}

double LedDrivers::idle_milliamps(const OutputStage& outputs) const {
    if (conditions_.state == PowerState::reset) return 0;
    if (!conditions_.enable_pin) return figures_->disabled_ma;
    if (conditions_.state == PowerState::standby) {
        return conditions_.clock_present ? figures_->standby_with_clock_ma : figures_->standby_ma;
    }
    const bool external = conditions_.runs_on_external_clock;
    if (conditions_.state == PowerState::power_save) {
        return external ? figures_->power_save_ma : figures_->power_save_on_oscillator_ma;
    }

    double awake = figures_->normal_ma + pump_.idle_milliamps();
    const bool animated =
        conditions_.engine_drives_an_led && conditions_.state == PowerState::normal;
    if (animated || outputs.lit() != 0) awake += figures_->drivers_ma;
    if (animated) awake += figures_->engines_ma;
    if (!conditions_.pwm_power_save || conditions_.state == PowerState::startup) return awake;

    Duty longest_pulse = 0;
    for_each_bit(outputs.lit(), [&](int output) {
        longest_pulse = std::max(longest_pulse, outputs.duty(output));
    });
    double asleep = figures_->normal_ma;
    if (external) {
        asleep = (outputs.lit() & on_pump_) != 0 ? between_pulses_with_pump_ma : between_pulses_ma;
    }
    return asleep + (awake - asleep) * longest_pulse / full_duty;
}

void LedDrivers::publish(SignalHub& signals, const OutputStage& outputs) {
    if (const OutputMask lit = outputs.lit() & on_pump_; lit != lit_on_pump_) {
        lit_on_pump_ = lit;
        vout_ = solve_vout(lit);
    }
    double milliamps = idle_milliamps(outputs);
    for_each_bit(outputs.lit(), [&](int output) {
        if (leds_[output].external_volts) return;
        const double led = outputs.mean_milliamps(output);
        milliamps += leds_[output].on_pump ? pump_.input_milliamps(led) : led;
    });
    signals.set(first_signal_, signal_type::milliamps.from_number(milliamps));
    if (!figures_->has_pump) return;
    signals.set(first_signal_ + 1, signal_type::volts.from_number(vout_));
    signals.set(first_signal_ + 2, static_cast<Value>(pump_.gain()));
}

void LedDrivers::review(const OutputStage& outputs, std::string_view pump_control) const {
    if (conditions_.state < PowerState::normal) return;
    if (conditions_.vdd < lowest_vdd || conditions_.vdd > highest_vdd) {
        reporter_.warn(Warning::input_out_of_range, 0,
                       "VDD is {:.2f} V, where the datasheet does not say what the chip does; keep "
                       "it between {} V and {} V while the chip is enabled",
                       conditions_.vdd, lowest_vdd, highest_vdd);
    }
    for_each_bit(starved_ & outputs.lit(), [&](int output) {
        if (leds_[output].forward_volts != open_led) explain_starved(outputs, output, pump_control);
    });
}

void LedDrivers::explain_starved(const OutputStage& outputs, int output,
                                 std::string_view pump_control) const {
    const Led& led = leds_[output];
    const ChargePump::Gain gain = pump_.gain();
    if (led.on_pump && gain == ChargePump::Gain::off) {
        reporter_.hold(Warning::charge_pump_off, 0,
                       "{} is dark: it is fed from VOUT and the charge pump is off; set {} to 3, "
                       "automatic",
                       outputs.name(output), pump_control);
    } else if (led.on_pump && conditions_.pump.mode == ChargePump::Mode::bypass) {
        reporter_.hold(Warning::no_headroom, pump_in_bypass,
                       "{} gets {:.1f} mA of {:.1f} mA: its LED needs {:.2f} V and VOUT is {:.2f} "
                       "V; set {} to 3, automatic",
                       outputs.name(output), milliamps_at(led, vout_), led.set_milliamps,
                       led.forward_volts, vout_, pump_control);
    } else if (led.on_pump && gain == ChargePump::Gain::boost &&
               !is_starved(led, pump_.output_volts(gain, conditions_.vdd,
                                                   ChargePump::recommended_milliamps))) {
        reporter_.warn(Warning::charge_pump_overload, 0,
                       "{} gets {:.1f} mA of {:.1f} mA: the LEDs ask the charge pump for {:.1f} "
                       "mA, and VOUT sags to {:.2f} V; keep them within the recommended {} mA",
                       outputs.name(output), milliamps_at(led, vout_), led.set_milliamps,
                       load_of(outputs.lit() & on_pump_).milliamps, vout_,
                       ChargePump::recommended_milliamps);
    } else if (led.monitored == led.on_pump) {  // Else the wiring is the cause.
        std::string_view cure = "raise the supply or use an LED of lower voltage";
        if (figures_->has_pump && !led.on_pump) cure = "raise the supply or feed the LED from VOUT";
        const std::string_view rail = led.external_volts ? "its supply" : "VDD";
        reporter_.warn(Warning::no_headroom, output,
                       "{} gets {:.1f} mA of {:.1f} mA: its LED needs {:.2f} V and {} is {:.2f} V; "
                       "{}",
                       outputs.name(output), milliamps_at(led, rail_volts(output)),
                       led.set_milliamps, led.forward_volts, led.on_pump ? "VOUT" : rail,
                       rail_volts(output), cure);
    }
}

}  // namespace ledemu
