// The LM8502's warnings about settings that involve more than one of its blocks.

#include "chips/lm8502/model.hpp"
#include "emulator/engine/instruction_sets.hpp"

namespace ledemu::lm8502 {
namespace {

constexpr double lowest_vin = 2.7;
constexpr double highest_vin = 5.5;

/// Each has a place of its own, below those that other blocks take from register addresses.
struct Conflict {
    int place;
    bool arises;
    std::string_view message;
};

void report_conflicts(const Reporter& reporter, std::initializer_list<Conflict> conflicts) {
    for (const Conflict& conflict : conflicts) {
        if (!conflict.arises) continue;
        reporter.warn(Warning::pin_conflict, conflict.place, "{}", conflict.message);
    }
}

}  // namespace

using instruction_sets::haptic_channel;

void Model::review() {
    MappingChip::review();
    if (!power().active()) return;
    if (vdd() < lowest_vin || vdd() > highest_vin) {
        reporter().warn(Warning::input_out_of_range, 0,
                        "VIN is {:.2f} V, where the datasheet does not say what the chip does; "
                        "keep it between {} V and {} V while the chip is enabled",
                        vdd(), lowest_vin, highest_vin);
    }
    sinks_.review(reporter(), outputs(), boost_.follows_flash());
    Boost::review(reporter(), registers());
    ambient_light_.review(registers());
    backlight_.review(registers(), wave_of(pins_.pwm));
    review_start_addresses();
    review_groups();
    if (flash_trigger_.request() >= FlashMode::torch) review_flash_pins();
    review_shared_pins();
}

void Model::review_start_addresses() const {
    const InstructionSet& set = bank().instruction_set();
    for (int index = 0; index < set.engines; ++index) {
        const Field start = field("ENG#_PROG_START_ADDR", "ADDR")[index];
        if (bank().engine(index).mode != EngineMode::run || registers()[start] < set.memory_words) {
            continue;
        }
        reporter().warn(Warning::reserved_bit, start.address,
                        "engine {} has no program: {} is {}, past the end of memory; count it in "
                        "words, from 0 to {}",
                        index + 1, describe(start.address), registers()[start],
                        set.memory_words - 1);
    }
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

    if (AmbientLight::has_targets(registers()) || !Backlight::needs_ambient_light(registers())) {
        return;
    }
    reporter().warn(Warning::fader_zero, -1,
                    "the groups on ambient light are dark: every zone's target is still 0; write "
                    "Z0_TARGET_LIGHT (0x16) to Z4_TARGET_LIGHT (0x1A)");
}

// For while the flash or the torch is asked for.
void Model::review_flash_pins() const {
    const bool tx2_is_pwm = registers().is_set(field("CONFIG1", "TX2_PIN_CONFIG")) &&
                            pwm_pin_use(registers()) == PwmPinUse::pwm;
    report_conflicts(
        reporter(),
        {{0, Haptics::enabled(registers()),
          "the flash LEDs are dark: the haptic bridge has their pins; set "
          "HAPTIC_FEEDBACK_CONTROL.HAPT_MODE_SEL to 0 first"},
         {1,
          flash_trigger_.request() == FlashMode::flash && tx2_is_pwm &&
              !registers().is_set(Backlight::groups),
          "TX2 cannot cut the flash back: its pin is still the PWM input; set "
          "INT_PWM_CONFIG.PWM_CONFIG"},
         {2, value_of(pins_.ntc) < FlashGuard::ntc_trip_volts && !registers().is_set(ntc_on_ledi),
          "the thermistor is below 1 V and does not protect the flash LEDs: its pin is the output "
          "LEDI; set CONFIG1.LEDI_NTC"}});
}

void Model::review_shared_pins() const {
    const bool wants_interrupt = registers().is_set(field("ADC_CONTROL", "EN_ADC_INT")) ||
                                 registers().is_set(field("CONFIG2", "EN_NTC_INTERRUPT"));
    report_conflicts(
        reporter(),
        {{3, flash_trigger_.request() == FlashMode::indicator && registers().is_set(ntc_on_ledi),
          "LEDI is dark: its pin is the thermistor's input; clear CONFIG1.LEDI_NTC"},
         {4, outputs().level(sink_count - 1) != 0 && AmbientLight::takes_d10(registers()),
          "D10 is dark: its pin is the input ALS2; set ALS_CONTROL.ALS_SEL to 1, for ALS1 alone"},
         {5, Backlight::uses_generator(registers()) && Haptics::enabled(registers()),
          "the haptic generator drives both the motor and the backlight's PWM, which the "
          "datasheet rules out; set MISC.PWM_INPUT_SEL, or turn haptics off"},
         {6, wants_interrupt && registers().is_set(int_pin_to_adc),
          "the interrupt of the ADC or the thermistor cannot reach the host: the INT pin is the "
          "ADC's input; clear INT_PWM_CONFIG.INT_CONFIG, or disable the interrupt and poll"}});
}

void Model::note_history() {
    ever_.flash_requested |= flash_trigger_.request() != FlashMode::off;
    ever_.haptic_level |= haptic_level() != 0;
    ever_.haptic_used |= Haptics::enabled(registers()) || Backlight::uses_generator(registers());
    ever_.active |= power().active();
}

void Model::finish() {
    MappingChip::finish();
    ambient_light_.finish(registers());
    if (power().state() == PowerState::standby) finish_in_standby();
    if (power().active()) finish_groups();
    if (ever_.haptic_level && !ever_.haptic_used) {
        reporter().warn(Warning::output_off, haptic_channel,
                        "HAPTIC was given a level and the motor never ran: the bridge is disabled; "
                        "choose a mode in HAPTIC_FEEDBACK_CONTROL.HAPT_MODE_SEL");
    }
}

void Model::finish_in_standby() const {
    const bool torch_pin = is_high(pins_.tx1) && registers().is_set(torch_on_tx1);
    if (!ever_.flash_requested && (torch_pin || registers().is_set(flash_enable))) {
        reporter().warn(Warning::flash_inhibited, -1,
                        "{} and nothing lit: the chip is in standby; set CHIP_EN",
                        torch_pin ? "TORCH is high" : "the flash's EN bits are set");
    }
    if (!ever_.active && (Haptics::enabled(registers()) ||
                          any_is_set(registers(), group_level, GroupFaders::count))) {
        reporter().warn(Warning::output_off, -1,
                        "{} and has had no effect: the chip is in standby; set CHIP_EN",
                        Haptics::enabled(registers()) ? "the haptic bridge is enabled"
                                                      : "a group fader has a level");
    }
}

// A driver may well fill faders that it does not use, so that alone is no mistake.
void Model::finish_groups() const {
    backlight_.finish(registers(), wave_of(pins_.pwm));
    if (outputs().ever_lit() != 0 || any_is_set(registers(), group_select, haptic_channel + 1) ||
        !any_is_set(registers(), group_level, GroupFaders::count)) {
        return;
    }
    reporter().warn(Warning::no_led_mapped, -1,
                    "a group fader has a level and nothing lit: no output is in a group; set "
                    "GROUP_SELECT in D1_CONTROL (0x06) to D10_CONTROL (0x0F)");
}

}  // namespace ledemu::lm8502
