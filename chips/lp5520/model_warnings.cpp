// The LP5520's warnings about settings and pins that involve more than one of its blocks.

#include <algorithm>

#include "chips/lp5520/model.hpp"

namespace ledemu::lp5520 {
namespace {

constexpr Time shortest_reset = microseconds(10);

/// These tell warnings apart, and are higher than the places that the blocks use.
constexpr int nrst_place = 0x200;
constexpr int vdd_place = 0x201;
constexpr int vddio_place = 0x202;

}  // namespace

void Model::note_input(InputId input, const Stimulus& /*before*/) {
    if (input == pins_.nrst) check_reset_pulse();
    if (input == pins_.vdd || input == pins_.vddio) check_supply_order();
}

// The two supplies may change at the same time, so VDDIO may be the higher for an instant.
void Model::check_supply_order() {
    const double vddio = value_of(pins_.vddio);
    if (vddio_above_vdd_since_ < now()) warn_of_supply_order();
    const bool above = vddio != vddio_on_vdd && vddio > value_of(pins_.vdd);
    vddio_above_vdd_since_ = above ? now() : never;
}

void Model::warn_of_supply_order() const {
    reporter().warn(Warning::input_out_of_range, vddio_place,
                    "VDDIO has been above VDD, which the datasheet does not allow; turn it on no "
                    "earlier than VDD and off no later, and keep it at or below VDD");
}

void Model::check_reset_pulse() {
    if (!is_high(pins_.nrst)) {
        nrst_fell_ = now();
    } else if (now() - nrst_fell_ < shortest_reset) {
        reporter().warn(Warning::input_out_of_range, nrst_place,
                        "NRST was low for {} ns, which a real chip may miss; hold it for 10 us",
                        (now() - nrst_fell_) / nanoseconds(1));
    }
}

bool Model::any_enable_bit() const {
    return std::any_of(output_enable.begin(), output_enable.end(),
                       [&](Field enable) { return registers().is_set(enable); });
}

bool Model::any_lit() const {
    return std::any_of(sinks_.begin(), sinks_.end(),
                       [](const CurrentSink& sink) { return sink.lit(); });
}

void Model::review() {
    if (!outputs_on_) return;
    boost_.review(sinks_);
    review_modes();
    review_darkness();
    if (const double vdd = value_of(pins_.vdd); vdd < 2.9 || vdd > 5.5) {
        reporter().warn(Warning::input_out_of_range, vdd_place,
                        "the chip is active at {:g} V, where TI does not promise that it works; "
                        "supply 2.9 to 5.5 V",
                        vdd);
    }
}

void Model::review_modes() const {
    const bool brc_ignored = registers().is_set(brc_off);
    if (brc_ignored && wave_of(pins_.brc).width != 0) {
        reporter().warn({Warning::pin_conflict, Grade::minor}, 0,
                        "BRC is driven while BRC_OFF is set, and the datasheet wants it low "
                        "then; keep BRC low, or clear BRC_OFF to let it set the brightness");
    }

    if (brc_ignored || registers().is_set(rgb_auto)) {
        reporter().withdraw(Warning::pin_conflict, 1);
    } else if (mode_ == Mode::stand_alone && any_enable_bit()) {
        reporter().hold(Warning::pin_conflict, 1,
                        "a pulse on BRC has put the chip in stand-alone mode, which overrides "
                        "manual mode; set BRC_OFF and keep BRC low");
    }

    if (!any_lit()) return;
    if (mode_ == Mode::manual && registers().is_set(seq_mode)) {
        reporter().hold(Warning::write_ignored, seq_mode.address,
                        "SEQ_MODE does nothing in manual mode; set RGB_AUTO too, or clear it");
    } else {
        reporter().withdraw(Warning::write_ignored, seq_mode.address);
    }
}

void Model::review_darkness() const {
    if (any_lit()) {
        reporter().withdraw(Warning::output_off, 0);
        return;
    }
    const bool bri_unused = registers().is_set(rgb_auto) && registers().is_set(bri) &&
                            !registers().is_set(brc_off) && !brc_.active();
    const bool no_currents = std::all_of(sinks_.begin(), sinks_.end(), [](const CurrentSink& sink) {
        return sink.drive().current_code == 0;
    });
    if (bri_unused && any_enable_bit()) {
        reporter().hold(Warning::output_off, 0, "the LEDs are dark: {}", reason_for_darkness());
    } else if (mode_ != Mode::manual && no_currents) {
        reporter().hold(Warning::output_off, 0,
                        "the LEDs are dark: outside manual mode their currents come from bytes "
                        "0x5F to 0x61 of the EEPROM, which are 0; program a calibration");
    }
}

void Model::check_end_of_fade() const {
    if (!any_lit()) return;
    reporter().warn(Warning::led_left_lit, 0,
                    "the fade has ended in manual mode, which lights the LEDs again at full duty; "
                    "write 0 to the three current registers before fading");
}

// Empty if the host has not asked for any light.
std::string_view Model::reason_for_darkness() const {
    const bool automatic = registers().is_set(rgb_auto);
    if (!automatic && !any_enable_bit()) return {};
    if (power_.state() == PowerState::standby) return "the chip is in standby; set NSTBY";
    if (!any_enable_bit() && !brc_.active()) return "no output is enabled; set EN_R, EN_G and EN_B";
    if (automatic && !registers().is_set(brc_off) && !brc_.active()) {
        return "the brightness comes from the BRC pin, which is idle; set BRC_OFF, bit 3 of "
               "PWM_BRIGHTNESS, to use BRI";
    }
    if (outputs_on_ && burst_cycles() != 0) {
        return "sequential mode waits for triggers; give PWMR, PWMG and PWMB rising edges";
    }
    return {};
}

void Model::finish() {
    review();
    reporter().report_held();
    eeprom_.finish();
    if (vddio_above_vdd_since_ != never) warn_of_supply_order();

    // Once the LEDs have been lit, leaving them dark may well be deliberate.
    if (const std::string_view reason = reason_for_darkness(); !ever_lit_ && !reason.empty()) {
        reporter().warn(Warning::output_off, 0, "the LEDs are dark: {}", reason);
    }
}

}  // namespace ledemu::lp5520
