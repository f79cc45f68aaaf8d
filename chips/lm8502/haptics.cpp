#include "chips/lm8502/haptics.hpp"

#include <cstdlib>

namespace ledemu::lm8502 {
namespace {

/// HAPT_MODE_SEL is one of these in its low two bits, and `alternative` above them.
enum Modulated { neither, both_channels, channel_a, channel_b };
constexpr int alternative = 4;

constexpr Field haptic_mode = field("HAPTIC_FEEDBACK_CONTROL", "HAPT_MODE_SEL");
constexpr std::array haptic_hertz{157, 490, 980, 3900};
constexpr int centre_level = 0x80;
constexpr Time coasting_time = seconds(1);

/// One PMOS and one NMOS switch.
constexpr double bridge_ohms = 1.6;

}  // namespace

Haptics::Haptics(SignalHub& signals)
    : signals_(signals, "HAPTIC"),
      pulses_signal_(signals.declare("HAPTIC.pwm", signal_type::wire, SignalRole::pwm)),
      drive_signal_(signals.declare("HAPTIC.drive_pct", signal_type::percent)),
      pin_signals_{signals.declare("VIBRAP", signal_type::wire),
                   signals.declare("VIBRAN", signal_type::wire)} {}

bool Haptics::enabled(const RegisterFile& registers) {
    return registers[haptic_mode] % alternative != neither;
}

Wave Haptics::generator(const RegisterFile& registers, int level, const ClockSource& clocks) {
    const int nominal = haptic_hertz[registers[field("HAPTIC_FEEDBACK_CONTROL", "HAPT_FREQ_SEL")]];
    return {.frequency = clocks.from_oscillator(hertz(nominal)),
            .width = dimming::linear_8_bit[level]};
}

void Haptics::update(Time now, const RegisterFile& registers, bool active, int level,
                     const ClockSource& clocks) {
    const int modulated = active ? registers[haptic_mode] % alternative : neither;
    const bool is_alternative = registers[haptic_mode] >= alternative;
    Wave pulses = generator(registers, level, clocks);
    pins_ = {};
    if (modulated == channel_a) {
        pins_ = {pulses, Wave::steady(is_alternative)};
    } else if (modulated == channel_b) {
        pins_ = {Wave::steady(is_alternative), pulses};
    } else if (modulated == both_channels && !(is_alternative && level == centre_level)) {
        pulses.frequency = pulses.frequency * 2;
        if (level == centre_level) pulses.width = full_duty / 2;
        pins_ = {pulses, Wave{.frequency = pulses.frequency,
                              .width = full_duty - pulses.width,
                              .rise = pulses.width}};
    } else {
        pulses = {};
    }
    level_ = level;
    pulses_ = pulses;

    const bool working = net_drive() != 0 || pins_[0].switches();
    if (working_ && !working) coasting_.set(now + coasting_time);
    if (working || !active) coasting_.cancel();
    coasting_.fires(now);
    working_ = working;
    power_save_waits_ = registers.is_set(power_save_enable);
}

double Haptics::milliamps_at(double vout, double motor_ohms) const {
    return 1000 * vout * share_of(std::abs(net_drive())) / (motor_ohms + bridge_ohms);
}

void Haptics::drive(double vout, double milliamps) {
    vout_ = vout;
    milliamps_ = milliamps;
}

void Haptics::publish(SignalHub& signals) const {
    signals_.publish(signals, level_, pulses_.width, milliamps_);
    signals.set_wave(pulses_signal_, pulses_);
    signals.set(drive_signal_, net_drive());
    for (const int channel : {0, 1}) {
        signals.set_wave(pin_signals_[channel], vout_ > 0 ? pins_[channel] : Wave());
    }
}

}  // namespace ledemu::lm8502
