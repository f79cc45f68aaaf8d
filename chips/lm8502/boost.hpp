#pragma once

#include "chips/blocks/power_states.hpp"
#include "chips/lm8502/sinks.hpp"

namespace ledemu::lm8502 {

/// The boost converter, by its mode and voltage. Publishes `supply.vout_v` and `boost.mode`.
class Boost {
public:
    enum class Mode { off, startup, pass, adaptive };

    struct Conditions {
        PowerState state = PowerState::reset;
        double vin = 0;
        Sinks::Demand sinks;
    };

    explicit Boost(SignalHub& signals);

    void update(Time now, const RegisterFile& registers, const Conditions& conditions);
    Time deadline() const { return soft_start_.deadline(); }

    bool starting() const { return soft_start_.running(); }

    /// VOUT with all that is lit at its full scale.
    double lowest_vout() const { return vout(conditions_.sinks.milliamps); }
    double vout(double load_milliamps) const;

    /// What the converter draws from VIN to deliver that load.
    double input_milliamps(double load_milliamps) const;

    void publish(SignalHub& signals, double load_milliamps) const;

private:
    SignalId vout_signal_;
    SignalId mode_signal_;
    Conditions conditions_;
    Mode mode_ = Mode::off;
    double regulated_volts_ = 0;
    bool enabled_ = false;
    Timer soft_start_;
};

}  // namespace ledemu::lm8502
