#pragma once

#include "chips/blocks/charge_pump.hpp"
#include "chips/blocks/output_stage.hpp"
#include "chips/blocks/power_states.hpp"

namespace ledemu {

/// The analogue side of the chips with PWM outputs: current sources fed from VDD or a charge pump,
/// and what the chip draws. Publishes `supply.current_ma`, and with a pump `supply.vout_v` and
/// `supply.gain`.
///
/// A source short of voltage acts as a resistor. All lit LEDs load the pump at once, as they do at
/// the start of each PWM cycle, so the voltages depend on which LEDs are lit and not on how bright.
class LedDrivers {
public:
    /// A datasheet's typical figures.
    struct Figures {
        bool has_pump = true;
        double saturation_volts = 0.06;  ///< Where 17.5 mA has dropped by a tenth.
        double disabled_ma = 0.0002;     ///< With the EN pin low.
        double standby_ma = 0;
        double standby_with_clock_ma = 0;
        double normal_ma = 0;
        double drivers_ma = 0;     ///< More while an LED is lit or follows an engine in run mode.
        double engines_ma = 0;     ///< More again in the second case.
        double power_save_ma = 0;  ///< On an external clock.
        double power_save_on_oscillator_ma = normal_ma;
        ChargePump::Figures pump;
    };

    struct Led {
        double set_milliamps = 0;
        double forward_volts = 0;
        bool on_pump = false;
        bool monitored = on_pump;              ///< The pump's automatic gain looks at it.
        std::optional<double> external_volts;  ///< Its supply, if that is neither VDD nor VOUT.
    };

    struct Conditions {
        double vdd = 0;
        PowerState state = PowerState::reset;
        bool enable_pin = true;
        bool clock_present = false;
        bool runs_on_external_clock = false;
        bool pwm_power_save = false;
        bool engine_drives_an_led = false;
        ChargePump::Settings pump;
    };

    LedDrivers(const Socket& socket, const Figures& figures);

    void set_led(int output, const Led& led) { leds_[output] = led; }

    /// Solves the circuit for the lit outputs and gives each its peak current.
    void update(Time now, const Conditions& conditions, OutputStage& outputs);
    Time deadline() const { return pump_.deadline(); }

    /// False if the pump's gain may depend on what was lit long ago, or one LED starve another.
    bool memoryless() const;

    /// The outputs that can go on and off without an `update`: the pump keeps its gain, every LED
    /// keeps its current, and there is nothing to warn of.
    OutputMask independent_outputs() const {
        return memoryless() ? ~(starved_ | (on_pump_ ^ monitored_)) : 0;
    }

    double vdd() const { return conditions_.vdd; }
    double vout() const { return vout_; }
    double rail_volts(int output) const { return rail_volts(leds_[output], vout_); }
    OutputMask starved() const { return starved_; }

    /// What the LED test sees at a lit output.
    double pin_volts(int output) const {
        return std::min(leds_[output].forward_volts, rail_volts(output));
    }

    void publish(SignalHub& signals, const OutputStage& outputs);

    /// Warns of a supply out of range, and of lit LEDs that do not get their current.
    /// `pump_control` names the field of the pump's mode.
    void review(const OutputStage& outputs, std::string_view pump_control) const;

private:
    double rail_volts(const Led& led, double vout) const {
        return led.on_pump ? vout : led.external_volts.value_or(conditions_.vdd);
    }
    double milliamps_at(const Led& led, double rail) const;
    bool is_starved(const Led& led, double rail) const;
    ChargePump::Load load_of(OutputMask lit) const;
    double solve_vout(OutputMask lit) const;
    double idle_milliamps(const OutputStage& outputs) const;
    void explain_starved(const OutputStage& outputs, int output,
                         std::string_view pump_control) const;

    Reporter reporter_;
    const Figures* figures_;
    SignalId first_signal_;
    ChargePump pump_;
    Conditions conditions_;
    std::array<Led, max_outputs> leds_;
    OutputMask on_pump_ = 0;
    OutputMask monitored_ = 0;
    OutputMask starved_ = 0;
    double vout_ = 0;
    OutputMask lit_on_pump_ = 0;  ///< What `vout_` was solved for.
};

}  // namespace ledemu
