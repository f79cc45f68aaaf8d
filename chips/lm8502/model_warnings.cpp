// The LM8502's warnings about settings that involve more than one of its blocks.

#include "chips/lm8502/model.hpp"
#include "emulator/engine/instruction_sets.hpp"

namespace ledemu::lm8502 {
namespace {

constexpr double lowest_vin = 2.7;
constexpr double highest_vin = 5.5;

/// A function of a shared pin, which is blocked while the pin is set to another function.
struct PinUse {
    int place;  ///< Lower than the register addresses that other blocks use as places.
    bool wanted;
    bool blocked;
    std::string_view message;
};

void hold_if_blocked(const Reporter& reporter, const PinUse& use) {
    if (!use.wanted) return;
    if (use.blocked) {
        reporter.hold(Warning::pin_conflict, use.place, "{}", use.message);
    } else {
        reporter.withdraw(Warning::pin_conflict, use.place);
    }
}

}  // namespace

using instruction_sets::haptic_channel;

void Model::review_blocks() const {
    if (!power().active()) return;
    if (vdd() < lowest_vin || vdd() > highest_vin) {
        reporter().warn(Warning::input_out_of_range, 0,
                        "VIN is {:.2f} V, where the datasheet does not say what the chip does; "
                        "keep it between {} V and {} V while the chip is enabled",
                        vdd(), lowest_vin, highest_vin);
    }
    sinks_.review(reporter(), outputs(), boost_.limited_by_flash_max(registers()));
    Boost::review(reporter(), registers());
    ambient_light_.review(reporter(), registers());
    backlight_.review(registers());
    review_start_addresses();
    review_groups();
    review_flash_pins();
    review_shared_pins();
}

void Model::review_start_addresses() const {
    const InstructionSet& set = bank().instruction_set();
    for (int index = 0; index < set.engines; ++index) {
        const Field start = field("ENG#_PROG_START_ADDR", "ADDR")[index];
        if (bank().engine(index).mode != EngineMode::run) continue;
        if (registers()[start] < set.memory_words) {
            reporter().withdraw(Warning::reserved_bit, start.address);
            continue;
        }
        reporter().hold(Warning::reserved_bit, start.address,
                        "engine {} has no program: {} is {}, past the end of memory; count it in "
                        "words, from 0 to {}",
                        index + 1, describe(start.address), registers()[start],
                        set.memory_words - 1);
    }
}

void Model::review_groups() const {
    for (int channel = 0; channel <= haptic_channel; ++channel) {
        const int group = registers()[group_select[channel]] - 1;
        if (group < 0 || has_bit(faders_written_, group)) {
            reporter().withdraw(Warning::fader_zero, channel);
        } else if (bank().value(channel) != 0) {
            reporter().hold(
                Warning::fader_zero, channel,
                "{} is off: it is assigned to {}, which is still 0; write the fader, or "
                "take the output off it",
                info().outputs[channel], describe(group_level[group].address));
        }
    }

    if (AmbientLight::has_targets(registers()) || !registers().is_set(AmbientLight::groups)) {
        reporter().withdraw(Warning::fader_zero, -1);
    } else if (Backlight::needs_ambient_light(registers())) {
        reporter().hold(
            Warning::fader_zero, -1,
            "the groups on ambient light are dark: every zone's target is still 0; write "
            "Z0_TARGET_LIGHT (0x16) to Z4_TARGET_LIGHT (0x1A)");
    }
}

// A torch can wait for its pins to be put right. A flash pulse cannot.
void Model::review_flash_pins() const {
    const bool lit = flash_trigger_.request() >= FlashMode::torch;
    const bool flashes = flash_trigger_.request() == FlashMode::flash;
    const bool wants_tx2 = registers().is_set(field("CONFIG1", "TX2_PIN_CONFIG")) &&
                           !registers().is_set(Backlight::groups);
    const auto uses = std::to_array<PinUse>({
        {0, lit, Haptics::enabled(registers()),
         "the flash LEDs are dark: the haptic bridge has their pins; set "
         "HAPTIC_FEEDBACK_CONTROL.HAPT_MODE_SEL to 0 first"},
        {1, flashes && wants_tx2, pwm_pin_use(registers()) == PwmPinUse::pwm,
         "TX2 cannot cut the flash back: its pin is still the PWM input; set "
         "INT_PWM_CONFIG.PWM_CONFIG"},
        {2, lit && ntc_volts() < FlashGuard::ntc_trip_volts, !registers().is_set(ntc_on_ledi),
         "the thermistor is below 1 V and does not protect the flash LEDs: its pin is the output "
         "LEDI; set CONFIG1.LEDI_NTC"},
    });
    for (const PinUse& use : uses) {
        if (flashes && use.wanted && use.blocked) {
            reporter().warn(Warning::pin_conflict, use.place, "{}", use.message);
        } else {
            hold_if_blocked(reporter(), use);
        }
    }
}

void Model::review_shared_pins() const {
    const bool wants_interrupt = registers().is_set(field("ADC_CONTROL", "EN_ADC_INT")) ||
                                 registers().is_set(field("CONFIG2", "EN_NTC_INTERRUPT"));
    const auto uses = std::to_array<PinUse>({
        {3, flash_trigger_.request() == FlashMode::indicator, registers().is_set(ntc_on_ledi),
         "LEDI is dark: its pin is the thermistor's input; clear CONFIG1.LEDI_NTC"},
        {4, outputs().level(sink_count - 1) != 0, AmbientLight::takes_d10(registers()),
         "D10 is dark: its pin is the input ALS2; set ALS_CONTROL.ALS_SEL to 1, for ALS1 alone"},
        {5, Haptics::enabled(registers()), Backlight::uses_generator(registers()),
         "the haptic generator drives both the motor and the backlight's PWM, which the "
         "datasheet rules out; set MISC.PWM_INPUT_SEL, or turn haptics off"},
        {6, wants_interrupt, registers().is_set(int_pin_to_adc),
         "the interrupt of the ADC or the thermistor cannot reach the host: the INT pin is the "
         "ADC's input; clear INT_PWM_CONFIG.INT_CONFIG, or disable the interrupt and poll"},
        {7, Haptics::enabled(registers()), is_high(pins_.flash_tied),
         "the haptic bridge is shorted: its two pins are tied together for one flash LED; keep "
         "HAPTIC_FEEDBACK_CONTROL.HAPT_MODE_SEL at 0"},
    });
    for (const PinUse& use : uses) hold_if_blocked(reporter(), use);
}

void Model::note_history() {
    ever_.flash_requested |= flash_trigger_.request() != FlashMode::off;
    ever_.haptic_level |= haptic_level() != 0;
    ever_.haptic_used |= Haptics::enabled(registers()) || Backlight::uses_generator(registers());
    ever_.active |= power().active();
}

void Model::finish_blocks() const {
    levels_.finish(bank(), outputs());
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
    const bool torch_pin = wave_of(pins_.tx1).width != 0 && registers().is_set(torch_on_tx1);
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

// Drivers also write faders that they do not use, so this warns only if nothing lit at all.
void Model::finish_groups() const {
    backlight_.finish(registers());
    if (outputs().ever_lit() != 0 || any_is_set(registers(), group_select, haptic_channel + 1) ||
        !any_is_set(registers(), group_level, GroupFaders::count)) {
        return;
    }
    reporter().warn(Warning::no_led_mapped, -1,
                    "a group fader has a level and nothing lit: no output is in a group; set "
                    "GROUP_SELECT in D1_CONTROL (0x06) to D10_CONTROL (0x0F)");
}

}  // namespace ledemu::lm8502
