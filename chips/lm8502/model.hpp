#pragma once

#include "chips/base/engine_chip.hpp"
#include "chips/blocks/busy_flag.hpp"
#include "chips/blocks/level_registers.hpp"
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
class Model final : public EngineChip {
public:
    explicit Model(const Socket& socket);

    std::unique_ptr<Chip> clone() const override { return std::make_unique<Model>(*this); }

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

    void settle() override;
    Time blocks_deadline() const override;
    bool blocks_would_light(ChannelMask written, const EngineBank& future) const override;
    bool blocks_may_interrupt() const override;
    bool blocks_follow_engines() const override;
    bool is_on_pump(int /*output*/) const override { return false; }
    void publish_blocks() override;
    void publish_supply() override;

    // The host's side.
    void reset_blocks() override;
    std::optional<Byte> peek_blocks(Byte address) const override;
    bool intercept_write(Byte address, Byte value) override;
    void after_write(Byte address, Byte before) override;
    void after_read(Byte address) override;
    Increment increment_from(Byte /*address*/, bool reading) const override {
        return reading ? Increment::stays : Increment::advances;
    }

    // Warnings: model_warnings.cpp.
    void review_blocks() const override;
    void finish_blocks() const override;
    void review_start_addresses() const;
    void review_groups() const;
    void review_flash_pins() const;
    void review_shared_pins() const;
    void finish_in_standby() const;
    void finish_groups() const;
    void note_history();

    // The steps of `settle`.
    void route_outputs();
    bool blocks_allow_power_save() const;
    bool pulls_int() const;
    void settle_ambient_light();
    void settle_backlight();
    void settle_flash();
    void settle_supply();
    ChannelMask channels_to_watch() const;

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
    BusyFlag busy_;
    LevelRegisters levels_;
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
