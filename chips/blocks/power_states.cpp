#include "chips/blocks/power_states.hpp"

namespace ledemu {
namespace {

constexpr auto power_state_labels =
    std::to_array<std::string_view>({"reset", "standby", "startup", "normal", "power_save"});

}  // namespace

PowerStates::PowerStates(const Socket& socket, const Limits& limits)
    : reporter_(socket),
      signal_(socket.signals->declare("power.state", SignalType::named(power_state_labels))),
      limits_(limits),
      supplied_(limits.reset_below_volts, limits.reset_until_volts),
      overheated_(limits.restart_celsius, limits.shutdown_celsius) {}

void PowerStates::update(Time now, const Conditions& conditions) {
    supplied_.update(conditions.vdd);
    // Without a supply the chip forgets that it was hot.
    overheated_.update(supplied_.high() ? conditions.temperature : limits_.restart_celsius - 1);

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
