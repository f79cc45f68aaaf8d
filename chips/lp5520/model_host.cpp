// The LP5520 as its host sees it: the buses, and warnings of what the host has got wrong.

#include <algorithm>

#include "chips/lp5520/model.hpp"

namespace ledemu::lp5520 {
namespace {

constexpr Byte spi_addresses = 0x80;
constexpr Byte spi_undriven = 0xFF;
constexpr Time shortest_reset = microseconds(10);

/// Past the places that the blocks use for their warnings.
constexpr int nrst_place = 0x200;
constexpr int vdd_place = 0x201;

}  // namespace

bool Model::spi_select() {
    spi_.reset();
    return answers_spi();
}

Byte Model::spi_exchange(Byte value) {
    if (!answers_spi()) return spi_undriven;
    if (!spi_) {
        spi_ = {.address = static_cast<Byte>(value >> 1), .writing = (value & 1) != 0};
        return spi_undriven;
    }
    const auto [address, writing] = *spi_;
    spi_->address = (address + 1) % spi_addresses;
    if (!writing) return host_read(address);
    host_write(address, value);
    return spi_undriven;
}

Byte Model::peek(Byte address) const {
    return Eeprom::in_window(address) ? eeprom_.peek(address, registers())
                                      : RegisterChip::peek(address);
}

bool Model::write_register(Byte address, Byte value) {
    if (!Eeprom::in_window(address)) return RegisterChip::write_register(address, value);
    eeprom_.write(address, value, registers());
    return true;
}

void Model::note_read(Byte address) {
    if (Eeprom::in_window(address)) eeprom_.note_read(registers());
    adc_.note_read(address);
}

void Model::note_input(InputId input, const Stimulus& /*before*/) {
    if (input != pins_.nrst) return;
    if (!is_high(input)) {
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
    return std::any_of(sinks_.begin(), sinks_.end(), [](const Sink& sink) { return sink.lit(); });
}

void Model::review() {
    if (!outputs_on_) return;
    boost_.review(sinks_);
    review_modes();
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
        reporter().warn(Warning::pin_conflict, 0,
                        "BRC is driven while BRC_OFF is set, and the datasheet wants it low "
                        "then; keep BRC low, or clear BRC_OFF to let it set the brightness");
    }
    if (mode_ == Mode::stand_alone && any_enable_bit() && !registers().is_set(rgb_auto)) {
        reporter().warn(Warning::pin_conflict, 1,
                        "a pulse on BRC has put the chip in stand-alone mode, which overrides "
                        "manual mode; set BRC_OFF and keep BRC low");
    }
    if (mode_ == Mode::manual && registers().is_set(seq_mode) && any_lit()) {
        reporter().warn(Warning::write_ignored, seq_mode.address,
                        "SEQ_MODE does nothing in manual mode; set RGB_AUTO too, or clear it");
    }
    if (registers().is_set(rgb_auto) && registers().is_set(bri) && !brc_ignored && !brc_.active() &&
        any_enable_bit()) {
        explain_darkness();
    }
    const auto has_current = [](const Sink& sink) { return sink.drive().current_code != 0; };
    if (mode_ != Mode::manual && std::none_of(sinks_.begin(), sinks_.end(), has_current)) {
        reporter().warn(Warning::output_off, 1,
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

void Model::explain_darkness() const {
    const bool automatic = registers().is_set(rgb_auto);
    std::string_view reason;
    if (!any_enable_bit()) {
        if (automatic) reason = "no output is enabled; set EN_R, EN_G and EN_B";
    } else if (power_.state() == PowerState::standby) {
        reason = "the chip is in standby; set NSTBY";
    } else if (automatic && !registers().is_set(brc_off) && !brc_.active()) {
        reason =
            "the brightness comes from the BRC pin, which is idle; set BRC_OFF, bit 3 of "
            "PWM_BRIGHTNESS, to use BRI";
    } else if (outputs_on_ && burst_cycles() != 0) {
        reason = "sequential mode waits for triggers; give PWMR, PWMG and PWMB rising edges";
    }
    if (!reason.empty()) reporter().warn(Warning::output_off, 0, "the LEDs are dark: {}", reason);
}

// A host may leave the LEDs dark in any of these ways on purpose, once it has lit them.
void Model::finish() {
    review();
    eeprom_.finish();
    if (!ever_lit_) explain_darkness();
}

}  // namespace ledemu::lp5520
