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

bool wants_pin_in_vain(const RegisterFile& registers) {
    return registers.is_set(pwm_from_pin) && pwm_pin_use(registers) != PwmPinUse::pwm;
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

// When the input changes the filter waits out its latency, and then takes the duty as it stands.
// While no group uses it nothing waits, so a group that is put on it starts from the right duty.
void Backlight::update(Time now, const RegisterFile& registers, bool active, const Wave& pin,
                       const Wave& generator) {
    source_ = generator;
    if (registers.is_set(pwm_from_pin)) {
        source_ = pwm_pin_use(registers) == PwmPinUse::pwm ? pin : Wave::steady(false);
    }
    const PwmFilter& filter = pwm_filters[registers[pwm_filter]];
    const bool in_use = active && registers.is_set(groups);
    ever_had_pulses_ |= in_use && source_.width != 0;

    Duty seen = source_.width;
    next_edge_ = never;
    if (in_use && source_.frequency < hertz(filter.lowest_hertz)) {
        const Wave::Sample sample = source_.at(now);
        seen = sample.high ? full_duty : 0;
        next_edge_ = sample.until;
    }

    if (latency_.fires(now) || !in_use) duty_ = seen;
    if (seen == duty_) {
        latency_.cancel();
    } else {
        latency_.set_if_idle(now + (seen > duty_ ? filter.rising_latency : filter.falling_latency));
    }
}

GroupFaders::Factors Backlight::factors(const RegisterFile& registers) const {
    GroupFaders::Factors factors;
    for (int group = 0; group < GroupFaders::count; ++group) {
        const Duty duty = selects(registers, groups, group) ? duty_ : full_duty;
        const int light = selects(registers, AmbientLight::groups, group)
                              ? AmbientLight::target_light(registers)
                              : full_level;
        factors[group] = scale_level(light, duty);
    }
    return factors;
}

bool Backlight::overlooks_pin(const RegisterFile& registers, const Wave& pin) const {
    return uses_generator(registers) && source_.width == 0 &&
           pwm_pin_use(registers) == PwmPinUse::pwm && pin.width != 0;
}

void Backlight::review(const RegisterFile& registers, const Wave& pin) const {
    if (!registers.is_set(groups)) return;
    if (next_edge_ != never) {
        reporter_.warn(Warning::input_out_of_range, pwm_filter.address,
                       "the LEDs do not follow the duty of the backlight's PWM: {} Hz is too slow "
                       "to measure; it needs {} Hz or more, or a lower DBC_CONTROL.PWM_MIN_FREQ",
                       source_.frequency / hertz(1),
                       pwm_filters[registers[pwm_filter]].lowest_hertz);
    }
    if (wants_pin_in_vain(registers)) {
        reporter_.warn(Warning::pin_conflict, pwm_filter.address,
                       "the groups on the PWM input are dark: its pin is ENVM or TX2; clear "
                       "INT_PWM_CONFIG.PWM_CONFIG");
    } else if (overlooks_pin(registers, pin)) {
        reporter_.warn(Warning::pin_conflict, pwm_from_pin.address,
                       "the groups on the PWM input are dark: they follow the haptic generator, "
                       "which is at 0, and not the signal on the pin; set MISC.PWM_INPUT_SEL");
    }
}

void Backlight::finish(const RegisterFile& registers, const Wave& pin) const {
    if (ever_had_pulses_ || wants_pin_in_vain(registers) || overlooks_pin(registers, pin) ||
        !dims_a_level(registers, groups)) {
        return;
    }
    reporter_.warn(Warning::output_off, groups.address,
                   "the groups on the PWM input are dark: {}, or clear DBC_CONTROL.PWM_SEL",
                   registers.is_set(pwm_from_pin)
                       ? "the pin has been low throughout; give it a signal"
                       : "they follow the haptic generator, which has been at 0 throughout; give "
                         "it a level");
}

}  // namespace ledemu::lm8502
