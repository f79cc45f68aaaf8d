#pragma once

#include "chips/lp5520/calibration.hpp"
#include "chips/lp5520/fader.hpp"
#include "emulator/signal_hub.hpp"

namespace ledemu::lp5520 {

/// The three PWM counts: the table's value at the LEDs' temperature, times the correction, times
/// the brightness. Publishes `rgb.temperature_c` and `rgb.fading`.
class WhiteBalance {
public:
    explicit WhiteBalance(SignalHub& signals);

    /// `gains` are in the units of Fader.
    void set_brightness(Time now, const ByColour<int>& gains, bool fades);
    bool fading() const;
    Time deadline() const;

    /// Works out the counts for the sensor's reading.
    void compensate(const Calibration& calibration, const RegisterFile& registers, int adc_code);
    int count(int colour) const { return counts_[colour]; }

    void publish(SignalHub& signals) const;

private:
    SignalId temperature_signal_;
    SignalId fading_signal_;
    ByColour<Fader> faders_;
    ByColour<int> counts_{};
    int celsius_ = 0;
};

}  // namespace ledemu::lp5520
