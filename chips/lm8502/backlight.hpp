#pragma once

#include "chips/blocks/group_faders.hpp"
#include "chips/lm8502/ambient_light.hpp"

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
    Time deadline() const { return std::min(latency_.deadline(), next_edge_); }

    GroupFaders::Factors factors(const RegisterFile& registers) const;

    void publish(SignalHub& signals) const { signals.set(signal_, duty_); }
    void review(const RegisterFile& registers, const Wave& pin) const;

    /// Warns if groups have waited for a signal that never came, and `review` has no better reason.
    void finish(const RegisterFile& registers, const Wave& pin) const;

private:
    bool overlooks_pin(const RegisterFile& registers, const Wave& pin) const;

    Reporter reporter_;
    SignalId signal_;
    Wave source_;
    Duty duty_ = 0;
    bool ever_had_pulses_ = false;
    Timer latency_;
    Time next_edge_ = never;  ///< Of a signal too slow to be measured.
};

}  // namespace ledemu::lm8502
