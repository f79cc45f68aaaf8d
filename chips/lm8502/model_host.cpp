// The LM8502 as its host sees it: registers with side effects, and warnings about settings.

#include "chips/lm8502/model.hpp"
#include "emulator/engine/instruction_sets.hpp"

namespace ledemu::lm8502 {

using instruction_sets::haptic_channel;

// What the other blocks remember ends with standby, which follows.
void Model::reset() {
    MappingChip::reset();
    flash_guard_.reset();
    faders_written_ = 0;
}

void Model::note_input(InputId input, const Stimulus& before) {
    MappingChip::note_input(input, before);
    if (!enable_pin()) reset();
}

Byte Model::peek(Byte address) const {
    return address == haptic_duty.address ? bank().value(haptic_channel)
                                          : MappingChip::peek(address);
}

void Model::note_read(Byte address) {
    MappingChip::note_read(address);
    if (address == field("FLAGS", "NTC_FLAG").address) flash_guard_.note_flags_read();
    if (address == adc_result.address) adc_.check_read(registers());
}

bool Model::write_register(Byte address, Byte value) {
    // Any value resets this chip.
    if (address == info().reset_register) return MappingChip::write_register(address, 0xFF);
    if (address == haptic_duty.address) {
        write_haptic_duty(value);
        return true;
    }

    const bool acknowledged = MappingChip::write_register(address, value);
    flash_trigger_.note_write(registers(), address);
    if (address == Adc::source.address) adc_.restart();
    if (const int group = address - group_level.address; group >= 0 && group < GroupFaders::count) {
        faders_written_ |= 1 << group;
    }
    return acknowledged;
}

void Model::write_haptic_duty(Byte value) {
    if (!has_bit(bank().mapped_channels(), haptic_channel)) {
        bank().set_value(haptic_channel, value);
    } else if (value != bank().value(haptic_channel)) {
        reporter().warn(Warning::write_ignored, haptic_duty.address,
                        "{} takes no write while an engine has HAPTIC mapped; disable the engine "
                        "or clear its mapping first",
                        describe(haptic_duty.address));
    }
}

void Model::review() {
    MappingChip::review();
    if (!power().active()) return;
    sinks_.review(reporter(), outputs(), boost_.follows_flash());
    ambient_light_.review(registers());
    backlight_.review(registers(), wave_of(pins_.pwm));
    review_groups();
    review_shared_pins();
}

void Model::review_groups() const {
    for (int channel = 0; channel <= haptic_channel; ++channel) {
        const int group = registers()[group_select[channel]] - 1;
        if (group < 0 || bank().value(channel) == 0 || has_bit(faders_written_, group)) continue;
        reporter().warn(Warning::fader_zero, channel,
                        "{} is off: it is assigned to {}, which is still 0; write the fader, or "
                        "take the output off it",
                        info().outputs[channel], describe(group_level[group].address));
    }

    bool has_target = false;
    for (int zone = 0; zone < AmbientLight::zone_count; ++zone) {
        has_target |= registers().is_set(field("Z#_TARGET_LIGHT", "TARGET_LIGHT")[zone]);
    }
    if (has_target || !Backlight::needs_ambient_light(registers())) return;
    reporter().warn(Warning::fader_zero, -1,
                    "the groups on ambient light are dark: every zone's target is still 0; write "
                    "Z0_TARGET_LIGHT (0x16) to Z4_TARGET_LIGHT (0x1A)");
}

void Model::review_shared_pins() const {
    struct Conflict {
        bool arises;
        std::string_view message;
    };
    const FlashMode request = flash_trigger_.request();
    const auto conflicts = std::to_array<Conflict>({
        {request >= FlashMode::torch && Haptics::enabled(registers()),
         "the flash LEDs are dark: the haptic bridge has their pins; set "
         "HAPTIC_FEEDBACK_CONTROL.HAPT_MODE_SEL to 0 first"},
        {request == FlashMode::indicator && registers().is_set(ntc_on_ledi),
         "LEDI is dark: its pin is the thermistor's input; clear CONFIG1.LEDI_NTC"},
        {outputs().level(sink_count - 1) != 0 && AmbientLight::takes_d10(registers()),
         "D10 is dark: its pin is the input ALS2; set ALS_CONTROL.ALS_SEL to 1, for ALS1 alone"},
        {Backlight::uses_generator(registers()) && Haptics::enabled(registers()),
         "the haptic generator drives both the motor and the backlight's PWM, which the datasheet "
         "rules out; set MISC.PWM_INPUT_SEL, or turn haptics off"},
    });
    for (int index = 0; index < std::ssize(conflicts); ++index) {
        if (!conflicts[index].arises) continue;
        reporter().warn(Warning::pin_conflict, index, "{}", conflicts[index].message);
    }
}

void Model::note_history() {
    ever_.flash_requested |= flash_trigger_.request() != FlashMode::off;
    ever_.haptic_level |= haptic_level() != 0;
    ever_.haptic_used |= Haptics::enabled(registers()) || Backlight::uses_generator(registers());
}

void Model::finish() {
    MappingChip::finish();
    ambient_light_.finish(registers());
    if (power().state() == PowerState::standby && registers().is_set(flash_enable) &&
        !ever_.flash_requested) {
        reporter().warn(Warning::flash_inhibited, -1,
                        "the EN bits of {} are set and nothing lit: the chip is in standby; set "
                        "CHIP_EN",
                        describe(flash_enable.address));
    }
    if (ever_.haptic_level && !ever_.haptic_used) {
        reporter().warn(Warning::output_off, haptic_channel,
                        "HAPTIC was given a level and the motor never ran: the bridge is disabled; "
                        "choose a mode in HAPTIC_FEEDBACK_CONTROL.HAPT_MODE_SEL");
    }
}

}  // namespace ledemu::lm8502
