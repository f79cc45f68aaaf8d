#pragma once

#include <string>
#include <vector>

#include "emulator/wave.hpp"

namespace ledemu {

enum class InputKind {
    level,        ///< 0 or 1.
    pulses,       ///< 0, 1, or a wave.
    clock,        ///< A frequency, or a steady level for none.
    voltage,      ///< Volts.
    light,        ///< Volts at the pin, or a sensor's current.
    temperature,  ///< Degrees Celsius.
    percent,
    resistance,  ///< Kiloohms.
    led,         ///< The forward voltage of the LED on an output.
};

/// The forward voltages that stand for a broken LED.
inline constexpr double shorted_led = 0;
inline constexpr double open_led = 1000;

/// The voltages that stand for a supply pin's wire to one of the chip's own rails.
inline constexpr double wired_as_configured = -1;
inline constexpr double wired_to_vdd = -2;
inline constexpr double wired_to_vout = -3;

/// Something outside a chip that the user can set: a pin, the supply, the temperature, an LED.
struct InputInfo {
    std::vector<std::string> names;  ///< The main name, then others that it answers to.
    InputKind kind = InputKind::level;
    double initial = 0;
    std::string description;
    bool traced = false;  ///< A signal of the same name follows it.
    bool carries_pwm =
        kind == InputKind::pulses;  ///< That signal has too many edges to trace unasked.

    /// True of a voltage that may also be `auto`, `vdd` or `vout`: see `wired_as_configured`.
    bool is_supply_pin() const { return initial == wired_as_configured; }
};

using InputId = int;

/// What is applied to an input.
struct Stimulus {
    double value = 0;         ///< In the unit of the input's kind.
    bool is_current = false;  ///< The value is in milliamps instead.
    Frequency frequency;      ///< If not zero the input is a wave, high for `duty` of each cycle.
    Duty duty = full_duty / 2;

    bool high() const { return value != 0; }

    /// The input as a wave whose first cycle begins at `origin`.
    Wave wave(Time origin) const {
        return frequency > Frequency() ? Wave{frequency, origin, duty} : Wave::steady(high());
    }

    bool operator==(const Stimulus&) const = default;
};

}  // namespace ledemu
