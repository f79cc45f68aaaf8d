#pragma once

#include <cmath>

namespace ledemu::lm8502 {

/// An NTC thermistor from LEDI/NTC to ground, under a resistor to a bias voltage: the datasheet's
/// figure 38. The defaults are its worked example, which trips the comparator at 93 C.
struct ThermistorDivider {
    static constexpr double beta_kelvin = 4500;

    double nominal_kiloohms = 100;  ///< The thermistor at 25 C.
    double series_kiloohms = 9.071;
    double bias_volts = 2.5;

    /// The voltage at the pin, by the datasheet's equation 5.
    double volts_at(double celsius) const {
        const double kiloohms =
            nominal_kiloohms * std::exp(beta_kelvin * (1 / (celsius + 273) - 1.0 / 298));
        return kiloohms > 0 ? bias_volts * kiloohms / (kiloohms + series_kiloohms) : 0;
    }
};

/// The initial value of the input `NTC`. While it has this value, the divider drives the pin.
inline constexpr double ntc_on_divider = 1.8;

/// The temperature at which the default divider gives that voltage.
inline constexpr double initial_thermistor_celsius = 56.79;

}  // namespace ledemu::lm8502
