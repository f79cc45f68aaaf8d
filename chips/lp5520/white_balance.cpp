#include "chips/lp5520/white_balance.hpp"

#include <algorithm>

namespace ledemu::lp5520 {

WhiteBalance::WhiteBalance(SignalHub& signals)
    : temperature_signal_(signals.declare("rgb.temperature_c", signal_type::celsius)),
      fading_signal_(signals.declare("rgb.fading", signal_type::wire)) {}

void WhiteBalance::set_brightness(Time now, const ByColour<int>& gains, bool fades) {
    for (int colour = 0; colour < colours; ++colour) {
        faders_[colour].update(now, gains[colour], fades);
    }
}

bool WhiteBalance::fading() const {
    return deadline() != never;
}

Time WhiteBalance::deadline() const {
    Time next = never;
    for (const Fader& fader : faders_) next = std::min(next, fader.deadline());
    return next;
}

void WhiteBalance::compensate(const Calibration& calibration, const RegisterFile& registers,
                              int adc_code) {
    const auto count_at = [&](int colour, int celsius) {
        constexpr std::int64_t one = std::int64_t{128} * Fader::unity;
        const std::int64_t product = std::int64_t{calibration.count(colour, celsius)} *
                                     registers[correction[colour]] * faders_[colour].gain();
        return std::min(static_cast<int>((product + one / 2) / one), full_count);
    };
    const auto heating_at = [&](int celsius) {
        return (calibration.self_heating() * count_at(red, celsius) + full_count / 2) / full_count;
    };

    // Self-heating depends on red's count, which depends on the temperature. Search upwards from
    // the sensor's reading for the first temperature at which the two agree.
    const int sensor = calibration.celsius(adc_code);
    celsius_ = sensor;
    while (celsius_ < sensor + heating_at(celsius_)) ++celsius_;

    for (int colour = 0; colour < colours; ++colour) counts_[colour] = count_at(colour, celsius_);
}

void WhiteBalance::publish(SignalHub& signals) const {
    signals.set(temperature_signal_, signal_type::celsius.from_number(celsius_));
    signals.set(fading_signal_, fading());
}

}  // namespace ledemu::lp5520
