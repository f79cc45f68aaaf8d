#pragma once

#include "chips/base/register_chip.hpp"
#include "chips/lp5520/adc.hpp"
#include "chips/lp5520/boost.hpp"
#include "chips/lp5520/brc_input.hpp"
#include "chips/lp5520/eeprom.hpp"
#include "chips/lp5520/sequencer.hpp"
#include "chips/lp5520/white_balance.hpp"

namespace ledemu::lp5520 {

/// S1_IN's initial value. While the input is left there, an LM20 drives the pin.
inline constexpr double s1_on_lm20 = 1.573975;

/// VDDIO's initial value. While the input is left there, the pin is tied to `vdd`.
inline constexpr double vddio_on_vdd = 3.6;

/// The blocks of the LP5520 and the wires between them:
///
///     sensors → ADC → EEPROM's table ┐
///     BRI or BRC → fade ─────────────┴→ white balance → PWM, sequencer → current sinks ← boost
///
/// Publishes `rgb.mode` and `rgb.intensity_pct`.
class Model final : public RegisterChip {
public:
    explicit Model(const Socket& socket);

    std::unique_ptr<Chip> clone() const override { return std::make_unique<Model>(*this); }
    void run_until(Time end, Stepping stepping) override;
    void publish() override;
    void finish() override;

    bool spi_select() override;
    Byte spi_exchange(Byte value) override;
    Byte peek(Byte address) const override;
    std::span<Byte> eeprom() override { return eeprom_.cells(); }

private:
    enum class Mode { manual, automatic, sequential, stand_alone };

    struct Pins {
        InputId vdd, vddio, temperature, osc_error, nrst, ifsel, brc, s1, s2, s2_load;
        ByColour<InputId> pwm, leds;
    };

    /// What an SPI cycle's first byte has selected.
    struct SpiCycle {
        Byte address;
        bool writing;
    };

    void settle() override;
    Time next_deadline() const override;
    void reset() override;

    // What flows between the blocks, in the order in which `settle` needs it.
    bool in_reset() const { return power_.state() == PowerState::reset; }
    bool stand_alone() const { return brc_.active(); }
    Adc::Volts sensor_volts() const;
    bool automatic() const;
    bool enabled(int colour) const;
    int requested_gain() const;  ///< The brightness from BRI or BRC, in the units of Fader.
    ByColour<int> output_gains() const;
    bool fades() const;
    Mode selected_mode() const;
    Frequency actual_pwm_frequency() const;
    ByColour<Wave> pwm_pins() const;
    int burst_cycles() const;  ///< PWM cycles for each trigger, or 0 outside sequential mode.
    CurrentSink::Drive drive_of(int colour) const;

    // The buses.
    bool has_io_supply() const;
    bool answers_i2c() const override {
        return !in_reset() && has_io_supply() && !is_high(pins_.ifsel);
    }
    bool answers_spi() const { return !in_reset() && has_io_supply() && is_high(pins_.ifsel); }
    bool write_register(Byte address, Byte value) override;
    void note_read(Byte address) override;

    // Warnings, in model_warnings.cpp.
    void note_input(InputId input, const Stimulus& before) override;
    void check_reset_pulse();
    void check_supply_order();
    void warn_of_supply_order() const;
    void review() override;
    void review_modes() const;
    void review_darkness() const;
    std::string_view reason_for_darkness() const;
    void check_end_of_fade() const;
    bool any_enable_bit() const;
    bool any_lit() const;

    Pins pins_;
    ByColour<CurrentSink> sinks_;
    PowerStates power_;
    Boost boost_;
    SignalId mode_signal_;
    SignalId intensity_signal_;
    BrcInput brc_;
    WhiteBalance balance_;
    Sequencer sequencer_;
    Adc adc_;
    Eeprom eeprom_;

    Mode mode_ = Mode::manual;
    CurrentSink::Cycle cycle_;
    bool outputs_on_ = false;
    bool ever_lit_ = false;
    bool visits_every_cycle_ = false;
    Time nrst_fell_;
    Time vddio_above_vdd_since_ = never;
    std::optional<SpiCycle> spi_;
};

}  // namespace ledemu::lp5520
