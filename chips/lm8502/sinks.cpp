#include "chips/lm8502/sinks.hpp"

#include <algorithm>

namespace ledemu::lm8502 {
namespace {

constexpr std::array full_scales_ma{3.0, 6.0, 12.5, 25.5};

/// A sink needs 45 mV for 17.5 mA, so the converter's 70 mV are enough for the highest full scale.
constexpr double saturated_ma_per_volt = 17.5 / 0.045;

std::string_view headroom_cure(bool on_vout, bool flash_max_limits_vout) {
    if (!on_vout) return "raise the supply or use an LED of lower voltage";
    return flash_max_limits_vout ? "raise ADAPT_FLASH_CONTROL.FLASH_MAX"
                                 : "use an LED of lower voltage";
}

}  // namespace

const DimmingCurve& Sinks::curve(const RegisterFile& registers, int output) {
    return registers.is_set(field("D#_CONTROL", "LOG_EN")[output]) ? dimming::logarithmic_12_bit
                                                                   : dimming::linear_8_bit;
}

void Sinks::configure(const RegisterFile& registers, const Voltages& forward_volts) {
    for (int output = 0; output < sink_count; ++output) {
        sinks_[output] = {full_scales_ma[registers[field("D#_CONTROL", "FULL_SCALE_SEL")[output]]],
                          forward_volts[output],
                          !registers.is_set(field("D#_CONTROL", "LED_BAT_CON")[output])};
    }
}

Demand Sinks::demand(OutputMask lit) const {
    Demand demand;
    for_each_bit(lit, [&](int output) {
        const SinkState& sink = sinks_[output];
        if (!sink.on_vout) return;
        demand.add(sink.forward_volts, sink.full_scale_milliamps);
    });
    return demand;
}

double Sinks::most_milliamps(const SinkState& sink) const {
    if (rails_.blanked) return 0;
    return std::max(0.0, rail_of(sink) - sink.forward_volts) * saturated_ma_per_volt;
}

void Sinks::drive(const Rails& rails, OutputStage& outputs) {
    rails_ = rails;
    clipping_ = 0;
    for (int output = 0; output < sink_count; ++output) {
        const double full_scale = sinks_[output].full_scale_milliamps;
        const double most = most_milliamps(sinks_[output]);
        const double share = share_of(outputs.duty(output));
        if (most > 0 && most < full_scale) clipping_ |= 1 << output;
        outputs.set_peak_current(output, most < full_scale * share ? most / share : full_scale);
    }
}

double Sinks::vout_milliamps(const OutputStage& outputs) const {
    double milliamps = 0;
    for_each_bit(outputs.lit(), [&](int output) {
        if (sinks_[output].on_vout) milliamps += outputs.mean_milliamps(output);
    });
    return milliamps;
}

double Sinks::pin_volts(int output, double vout) const {
    const SinkState& sink = sinks_[output];
    return std::max(0.0, (sink.on_vout ? vout : rails_.external) - sink.forward_volts);
}

void Sinks::review(const Reporter& reporter, const OutputStage& outputs,
                   bool flash_max_limits_vout) const {
    if (rails_.blanked) return;

    // The warning stays pending if the LEDs are turned off without ever having had a supply.
    const bool lacks_boost = rails_.vout == 0 && demand(outputs.lit()).any;
    if (outputs.lit() != 0 && !lacks_boost) reporter.withdraw(Warning::boost_off, 0);

    for_each_bit(outputs.lit(), [&](int output) {
        const SinkState& sink = sinks_[output];
        const double wanted = sink.full_scale_milliamps * share_of(outputs.duty(output));
        if (sink.forward_volts == open_led || most_milliamps(sink) >= 0.9 * wanted) return;
        if (sink.on_vout && rails_.vout == 0) {
            reporter.hold(Warning::boost_off, 0,
                          "{} is dark: it is fed from VOUT and the boost converter is off; set "
                          "MISC.EN_BOOST, or the LED's LED_BAT_CON if it has another supply",
                          outputs.name(output));
            return;
        }
        reporter.warn(Warning::no_headroom, output,
                      "{} gets {:.1f} mA of {:.1f} mA: its LED needs {:.2f} V and {} is {:.2f} V; "
                      "{}",
                      outputs.name(output), most_milliamps(sink), wanted, sink.forward_volts,
                      sink.on_vout ? "VOUT" : "the external supply", rail_of(sink),
                      headroom_cure(sink.on_vout, flash_max_limits_vout));
    });
}

}  // namespace ledemu::lm8502
