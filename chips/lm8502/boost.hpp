#pragma once

#include <algorithm>

#include "chips/blocks/power_states.hpp"
#include "chips/blocks/reporter.hpp"
#include "chips/lm8502/registers.hpp"

namespace ledemu::lm8502 {

/// What some lit LEDs ask of VOUT.
struct Demand {
    bool any = false;
    double volts = 0;  ///< The highest forward voltage.
    double milliamps = 0;

    void add(double forward_volts, double led_milliamps) {
        any = true;
        volts = std::max(volts, forward_volts);
        if (forward_volts != open_led) milliamps += led_milliamps;
    }
};

/// The boost converter's mode, voltage and limits; its switching cycles are not modelled. Publishes
/// `supply.vout_v`, `boost.mode` and `boost.light_load`.
///
/// The sinks need EN_BOOST. The flash, the indicator and voltage mode start the converter
/// themselves, and at once.
class Boost {
public:
    struct Conditions {
        PowerState state = PowerState::reset;
        double vin = 0;
        bool constant_voltage = false;
        Demand sinks;
        Demand flash;
        Demand indicator;
    };

    explicit Boost(SignalHub& signals);

    void update(Time now, const RegisterFile& registers, const Conditions& conditions);
    Time deadline() const { return soft_start_.deadline(); }

    bool starting() const { return soft_start_.running(); }
    bool holds_constant_voltage() const { return conditions_.constant_voltage; }
    bool over_voltage() const;

    /// Whether the flash LEDs set VOUT, and a higher FLASH_MAX would let it rise.
    bool limited_by_flash_max(const RegisterFile& registers) const;

    double vout(double load_milliamps) const;

    /// VOUT when every lit LED draws its full-scale current.
    double lowest_vout() const { return vout(demanded_milliamps()); }

    /// The load at which the switch reaches its current limit.
    double most_milliamps() const;

    /// `milliamps_left` is what the limit leaves for the flash LEDs or the motor.
    void warn_of_current_limit(const Reporter& reporter, double milliamps_left) const;

    /// Warns of more than 5 W in constant voltage mode, and more than 2.5 A in pass mode.
    void check_ratings(const Reporter& reporter, double load_milliamps) const;

    /// What the converter draws from VIN to deliver that load.
    double input_milliamps(double load_milliamps) const;

    void publish(SignalHub& signals, double load_milliamps) const;
    static void review(const Reporter& reporter, const RegisterFile& registers);

private:
    enum class Mode { off, startup, pass, adaptive, constant };

    bool switches() const { return mode_ >= Mode::adaptive; }
    bool steps_up() const;
    double demanded_milliamps() const;
    double passed_volts(double load_milliamps) const;
    void adapt(const RegisterFile& registers);
    double flash_headroom(const RegisterFile& registers) const;

    SignalId vout_signal_;
    SignalId mode_signal_;
    SignalId light_load_signal_;
    Conditions conditions_;
    Mode mode_ = Mode::off;
    double regulated_volts_ = 0;
    double limit_amps_ = 0;
    bool enabled_ = false;
    bool may_skip_pulses_ = false;
    bool switched_for_flash_ = false;
    Timer soft_start_;
};

}  // namespace ledemu::lm8502
