#include "chips/blocks/power_states.hpp"

namespace ledemu {

SignalId declare_power_state(SignalHub& signals) {
    static constexpr auto labels =
        std::to_array<std::string_view>({"reset", "standby", "startup", "normal", "power_save"});
    return signals.declare("power.state", SignalType::named(labels));
}

PowerStates::PowerStates(const Socket& socket, const Limits& limits)
    : reporter_(socket),
      signal_(declare_power_state(*socket.signals)),
      limits_(limits),
      supplied_(limits.reset_below_volts, limits.reset_until_volts),
      overheated_(limits.restart_celsius, limits.shutdown_celsius) {}

void PowerStates::update(Time now, const Conditions& conditions) {
    supplied_.update(conditions.vdd);
    overheated_.update(conditions.temperature);

    if (!supplied_.high() || !conditions.enabled) {
        state_ = supplied_.high() ? PowerState::standby : PowerState::reset;
        startup_.cancel();
    } else if (overheated_.high()) {
        state_ = PowerState::startup;
        startup_.cancel();
        reporter_.warn(Warning::thermal_shutdown, 0,
                       "the chip is at {:g} C and has shut down; it starts again below {:g} C",
                       conditions.temperature, limits_.restart_celsius);
    } else if (!active()) {
        startup_.set_if_idle(now + limits_.startup_time);
        state_ = startup_.fires(now) ? PowerState::normal : PowerState::startup;
    }
}

void PowerStates::set_saving(bool saving) {
    if (active()) state_ = saving ? PowerState::power_save : PowerState::normal;
}

}  // namespace ledemu
