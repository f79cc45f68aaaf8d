#pragma once

#include "chips/blocks/group_faders.hpp"
#include "chips/lm8502/ambient_light.hpp"
#include "chips/lm8502/duty_meter.hpp"

namespace ledemu::lm8502 {

/// Dynamic backlight control: measures a PWM signal, and works out what that and the ambient light
/// multiply each group by. Publishes the duty that it sees as `backlight.pwm_pct`.
class Backlight {
public:
    /// One bit for each group that the PWM signal dims.
    static constexpr Field groups = field("DBC_CONTROL", "PWM_SEL");

    explicit Backlight(const Socket& socket);

    /// Whether some group follows the haptic generator in place of the pin.
    static bool uses_generator(const RegisterFile& registers);

    /// Whether some group has a level for ambient light to dim.
    static bool needs_ambient_light(const RegisterFile& registers);

    void update(Time now, const RegisterFile& registers, bool active, const Wave& pin,
                const Wave& generator);
    Time deadline() const { return std::min(latency_.deadline(), meter_.deadline()); }

    /// What each group is multiplied by: now, or at another duty of the PWM signal.
    GroupFaders::Factors factors(const RegisterFile& registers) const {
        return factors_at(registers, duty_);
    }
    static GroupFaders::Factors factors_at(const RegisterFile& registers, Duty pwm);

    /// The duty that will dim the groups once the filter's latency has passed.
    Duty coming_duty() const { return meter_.duty(); }

    void publish(SignalHub& signals) const { signals.set(signal_, duty_); }
    void review(const RegisterFile& registers) const;

    /// Warns if groups have stayed dark for want of a PWM signal.
    void finish(const RegisterFile& registers) const;

private:
    Reporter reporter_;
    SignalId signal_;
    DutyMeter meter_;
    Duty duty_ = 0;
    Timer latency_;
    bool source_ever_high_ = false;
    bool pin_ever_high_ = false;
};

}  // namespace ledemu::lm8502
