#pragma once

#include "chips/blocks/hysteresis.hpp"
#include "chips/blocks/reporter.hpp"

namespace ledemu {

enum class PowerState { reset, standby, startup, normal, power_save };

/// The datasheets' "modes of operation": power-on reset, standby, start-up, normal, power save,
/// and thermal shutdown, which holds the chip in start-up. Publishes `power.state`.
class PowerStates {
public:
    struct Limits {
        double reset_below_volts = 1.5;
        double reset_until_volts = 1.5;
        double shutdown_celsius = 150;
        double restart_celsius = 130;
        Time startup_time = microseconds(500);
    };

    struct Conditions {
        double vdd;
        double temperature;
        bool enabled;
    };

    PowerStates(const Socket& socket, const Limits& limits);

    void update(Time now, const Conditions& conditions);
    Time deadline() const { return startup_.deadline(); }

    /// Moves between normal and power save. In other states it does nothing.
    void set_saving(bool saving);

    PowerState state() const { return state_; }
    bool overheated() const { return overheated_.high(); }

    /// True in normal mode and in power save.
    bool active() const { return state_ >= PowerState::normal; }

    void publish(SignalHub& signals) const { signals.set(signal_, static_cast<Value>(state_)); }

private:
    Reporter reporter_;
    SignalId signal_;
    Limits limits_;
    Hysteresis supplied_;
    Hysteresis overheated_;
    PowerState state_ = PowerState::reset;
    Timer startup_;
};

}  // namespace ledemu
