#pragma once

#include "chips/base/mapping_chip.hpp"
#include "chips/lm8502/adc.hpp"
#include "chips/lm8502/backlight.hpp"
#include "chips/lm8502/flash_guard.hpp"
#include "chips/lm8502/flash_sources.hpp"
#include "chips/lm8502/flash_trigger.hpp"
#include "chips/lm8502/haptics.hpp"
#include "chips/lm8502/sinks.hpp"

namespace ledemu::lm8502 {

/// Wires the LM8502's blocks together:
///
///     ambient light, PWM → backlight → group faders, engines → sinks, haptics ┐
///     EN bits, STROBE, TORCH → flash trigger → flash guard → flash sources    ┴→ boost → ADC
class Model final : public MappingChip {
public:
    explicit Model(const Socket& socket);

    std::unique_ptr<Chip> clone() const override { return std::make_unique<Model>(*this); }
    bool feeds_engines() const override;
    bool follows_engines() const override;
    void publish() override;
    void finish() override;
    Byte peek(Byte address) const override;

private:
    struct Inputs {
        InputId strobe;
        InputId tx1;
        InputId pwm;
        InputId ntc;
        InputId thermistor;
        InputId thermistor_r25;
        InputId thermistor_series;
        InputId thermistor_bias;
        InputId flash_tied;
        InputId als1;
        InputId als2;
        InputId als_resistor;
        InputId int_volts;
        InputId external_supply;
        InputId motor;
    };

    /// What has been true at some time in the run, for the warnings at its end.
    struct History {
        bool active = false;
        bool flash_requested = false;
        bool haptic_level = false;
        bool haptic_used = false;
    };

    void reset() override;
    bool write_register(Byte address, Byte value) override;
    void note_read(Byte address) override;
    bool increments_from(Byte /*address*/, bool reading) const override { return !reading; }
    void note_input(InputId input, const Stimulus& before) override;
    void write_haptic_duty(Byte value);

    void review() override;
    void review_start_addresses() const;
    void review_groups() const;
    void review_flash_pins() const;
    void review_shared_pins() const;
    void finish_in_standby() const;
    void finish_groups() const;
    void note_history();

    ClockChoice selected_clock() const override;
    bool wants_power() const override;
    bool wants_power_save() const override;
    bool may_save_power() const override { return registers().is_set(power_save_enable); }
    bool would_light(ChannelMask written, const EngineBank& future) const override;
    void route_outputs() override;
    void drive_outputs() override;
    bool pulls_int() const override;
    Time next_deadline() const override;
    void publish_supply() override;

    void settle_ambient_light();
    void settle_backlight();
    void settle_flash();
    void settle_supply();
    ChannelMask channels_to_watch() const;

    bool chip_enabled() const { return registers().is_set(EngineRegisters::chip_enable); }
    bool voltage_mode_asked() const;
    bool groups_light_at(Duty pwm) const;
    int haptic_level() const;
    double ntc_volts() const;
    double load_milliamps() const;
    double idle_milliamps() const;
    std::optional<double> adc_volts() const;

    /// The PWM/ENVM/TX2 pin's level and next edge. Always low while it is the PWM input.
    Wave::Sample sample_envm_tx2() const;
    Wave::Sample sample_tx1() const;

    Inputs pins_;
    SignalId ntc_signal_;
    Haptics haptics_;
    FlashSources flash_sources_;
    FlashTrigger flash_trigger_;
    FlashGuard flash_guard_;
    GroupFaders faders_;
    AmbientLight ambient_light_;
    Backlight backlight_;
    SignalId supply_current_;
    Sinks sinks_;
    Boost boost_;
    Adc adc_;
    Byte faders_written_ = 0;
    History ever_;
};

}  // namespace ledemu::lm8502
