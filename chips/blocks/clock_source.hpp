#pragma once

#include "emulator/clock.hpp"

namespace ledemu {

enum class ClockChoice { external, internal, automatic };

/// What the CLK_DET_EN and INT_CLK_EN bits select.
constexpr ClockChoice clock_choice(bool detection_enabled, bool internal_enabled) {
    if (internal_enabled) return ClockChoice::internal;
    return detection_enabled ? ClockChoice::automatic : ClockChoice::external;
}

/// Picks the engines' clock from the internal oscillator and the CLK pin.
class ClockSource {
public:
    void update(ClockChoice choice, Frequency external, double oscillator_error_percent) {
        oscillator_scale_ = 1 + oscillator_error_percent / 100;
        detected_ = external >= slowest_detected;
        uses_external_ =
            choice == ClockChoice::external || (choice == ClockChoice::automatic && detected_);
        const Frequency frequency = uses_external_ ? external : from_oscillator(nominal_frequency);
        if (frequency != clock_.frequency()) clock_ = Clock(frequency, common_origin);
    }

    /// It stands still if the external clock is selected and there is none.
    const Clock& clock() const { return clock_; }

    bool external_detected() const { return detected_; }
    bool runs_on_external() const { return uses_external_ && clock_.runs(); }

    /// What becomes of a frequency that the chip derives from its oscillator.
    Frequency from_oscillator(Frequency nominal) const {
        const double exact = static_cast<double>(nominal.count()) * oscillator_scale_;
        return Frequency((static_cast<std::int64_t>(2 * exact) + 1) / 2);
    }

private:
    static constexpr Frequency slowest_detected = hertz(4000);

    /// 1000 s hold a whole number of cycles at any frequency, so every clock ticks at time 0.
    static constexpr Time common_origin = -seconds(1000);

    Clock clock_;
    double oscillator_scale_ = 1;
    bool detected_ = false;
    bool uses_external_ = true;
};

}  // namespace ledemu
