#include "chips/lm8502/backlight.hpp"

#include "chips/blocks/dimming.hpp"

namespace ledemu::lm8502 {
namespace {

struct PwmFilter {
    int lowest_hertz;
    Time falling_latency;
    Time rising_latency;
};

/// The datasheet's table 51.
constexpr auto pwm_filters = std::to_array<PwmFilter>({
    {100, microseconds(13'600), microseconds(12'200)},
    {500, microseconds(3000), microseconds(2900)},
    {1000, microseconds(1700), microseconds(1700)},
    {5000, microseconds(450), microseconds(700)},
});

constexpr Field pwm_filter = field("DBC_CONTROL", "PWM_MIN_FREQ");
constexpr Field pwm_from_pin = field("MISC", "PWM_INPUT_SEL");

bool selects(const RegisterFile& registers, Field groups, int group) {
    return (registers[groups] & 1 << group) != 0;
}

/// Whether any of those groups has a level in its fader's register.
bool dims_a_level(const RegisterFile& registers, Field groups) {
    for (int group = 0; group < GroupFaders::count; ++group) {
        if (selects(registers, groups, group) && registers.is_set(group_level[group])) return true;
    }
    return false;
}

}  // namespace

Backlight::Backlight(const Socket& socket)
    : reporter_(socket),
      signal_(socket.signals->declare("backlight.pwm_pct", signal_type::percent)) {}

bool Backlight::uses_generator(const RegisterFile& registers) {
    return registers.is_set(groups) && !registers.is_set(pwm_from_pin);
}

bool Backlight::needs_ambient_light(const RegisterFile& registers) {
    return dims_a_level(registers, AmbientLight::groups);
}

// After a change the filter waits for its latency, and then takes the duty that it sees by then.
// While no group uses it there is no latency, so a group that joins starts from the right duty.
void Backlight::update(Time now, const RegisterFile& registers, bool active, const Wave& pin,
                       const Wave& generator) {
    const Wave pwm_pin = pwm_pin_use(registers) == PwmPinUse::pwm ? pin : Wave::steady(false);
    const Wave& source = registers.is_set(pwm_from_pin) ? pwm_pin : generator;
    const PwmFilter& filter = pwm_filters[registers[pwm_filter]];
    const bool in_use = active && registers.is_set(groups);
    source_ever_high_ |= in_use && source.width != 0;
    pin_ever_high_ |= in_use && pwm_pin.width != 0;

    // An unused filter takes any wave's duty, which spares the chip an event at each edge.
    meter_.update(now, source,
                  in_use || !source.switches() ? hertz(filter.lowest_hertz) : Frequency());
    const Duty seen = meter_.duty();
    if (seen == duty_) {
        latency_.cancel();
    } else {
        latency_.set_if_idle(meter_.since() +
                             (seen > duty_ ? filter.rising_latency : filter.falling_latency));
    }
    if (latency_.fires(now) || !in_use) {
        duty_ = seen;
        latency_.cancel();
    }
}

GroupFaders::Factors Backlight::factors_at(const RegisterFile& registers, Duty pwm) {
    GroupFaders::Factors factors;
    for (int group = 0; group < GroupFaders::count; ++group) {
        const Duty duty = selects(registers, groups, group) ? pwm : full_duty;
        const int light = selects(registers, AmbientLight::groups, group)
                              ? AmbientLight::target_light(registers)
                              : full_level;
        factors[group] = scale_level(light, duty);
    }
    return factors;
}

void Backlight::review(const RegisterFile& registers) const {
    if (!registers.is_set(groups) || meter_.too_slow() == Frequency()) return;
    reporter_.warn(Warning::input_out_of_range, pwm_filter.address,
                   "the LEDs do not follow the duty of the backlight's PWM: {} Hz is too slow to "
                   "measure; it needs {} Hz or more{}",
                   meter_.too_slow() / hertz(1), pwm_filters[registers[pwm_filter]].lowest_hertz,
                   registers.is_set(pwm_filter) ? ", or a lower DBC_CONTROL.PWM_MIN_FREQ" : "");
}

void Backlight::finish(const RegisterFile& registers) const {
    if (source_ever_high_ || !dims_a_level(registers, groups)) return;
    const auto report = [&](Warning warning, std::string_view reason) {
        reporter_.warn(warning, groups.address, "the groups on the PWM input are dark: {}", reason);
    };
    if (!registers.is_set(pwm_from_pin) && pin_ever_high_) {
        report(Warning::pin_conflict,
               "they follow the haptic generator, which is at 0, and not the signal on the pin; "
               "set MISC.PWM_INPUT_SEL");
    } else if (!registers.is_set(pwm_from_pin)) {
        report(Warning::output_off,
               "they follow the haptic generator, which has been at 0 throughout; give it a "
               "level, or clear DBC_CONTROL.PWM_SEL");
    } else if (pwm_pin_use(registers) != PwmPinUse::pwm) {
        report(Warning::pin_conflict, "its pin is ENVM or TX2; clear INT_PWM_CONFIG.PWM_CONFIG");
    } else {
        report(Warning::output_off,
               "the pin has been low throughout; give it a signal, or clear DBC_CONTROL.PWM_SEL");
    }
}

}  // namespace ledemu::lm8502
