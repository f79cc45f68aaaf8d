#include "chips/lm8502/model.hpp"

#include "emulator/engine/instruction_sets.hpp"

namespace ledemu::lm8502 {
namespace {

using instruction_sets::haptic_channel;

constexpr MappingChip::Traits traits{
    .chip = {.power = {.restart_celsius = 135}, .led_count = sink_count, .outputs_switch = false},
    .first_level_register = field("D#_CURRENT_CONTROL", "CURRENT").address};

constexpr GroupFaders::Registers fader_registers{field("GROUP_FADER#", "GROUP_FADER"),
                                                 field("GROUP#_FADING", "FADE_IN"),
                                                 field("GROUP#_FADING", "FADE_OUT")};

constexpr double standby_ma = 0.0003;
constexpr double normal_ma = 0.35;
constexpr double power_save_ma = 0.01;  ///< On an external clock. TI gives no figure.

}  // namespace

Model::Model(const Socket& socket)
    : MappingChip(socket, traits),
      external_supply_(input_named("vext")),
      haptic_signals_(signals(), "HAPTIC"),
      source_signals_{{{signals(), "FLASH1"}, {signals(), "FLASH2"}, {signals(), "LEDI"}}},
      faders_(signals(), fader_registers),
      supply_current_(signals().declare("supply.current_ma", signal_type::milliamps)),
      boost_(signals()) {}

void Model::reset() {
    MappingChip::reset();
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

bool Model::write_register(Byte address, Byte value) {
    // Any value resets this chip.
    if (address == info().reset_register) return MappingChip::write_register(address, 0xFF);
    if (address == haptic_duty.address) {
        write_haptic_duty(value);
        return true;
    }
    if (const int group = address - fader_registers.level.address;
        group >= 0 && group < GroupFaders::count) {
        faders_written_ |= 1 << group;
    }
    return MappingChip::write_register(address, value);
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

ClockChoice Model::selected_clock() const {
    return clock_choice(false, registers().is_set(internal_clock));
}

bool Model::wants_power() const {
    return chip_enabled() || (power().active() && !faders_.dark() &&
                              registers().is_set(field("MISC", "FADE_TO_OFF")));
}

bool Model::wants_power_save() const {
    return registers().is_set(field("MISC", "POWERSAVE_EN")) && look_ahead_allows_power_save();
}

int Model::haptic_level() const {
    const int group = registers()[group_select[haptic_channel]];
    return group != 0 ? faders_.level(group - 1) : bank().value(haptic_channel);
}

// A group fader supplies its outputs' level in place of their registers and engines.
void Model::route_outputs() {
    faders_.update(now(), registers(), GroupFaders::goal(power().active(), chip_enabled()));
    settle_power();  // A fade to off may just have ended.

    for (int output = 0; output < sink_count; ++output) {
        OutputRoute route{.channel = output, .curve = &Sinks::curve(registers(), output)};
        if (const int group = registers()[group_select[output]]; group != 0) {
            route.channel = OutputRoute::no_channel;
            route.fixed_level = faders_.level(group - 1);
        }
        outputs().set_route(output, route);
    }
}

void Model::drive_outputs() {
    Sinks::Voltages volts;
    for (int output = 0; output < sink_count; ++output) volts[output] = forward_volts(output);
    sinks_.configure(registers(), volts);
    boost_.update(now(), registers(), {power().state(), vdd(), sinks_.demand(outputs().lit())});
    sinks_.drive({boost_.lowest_vout(), value_of(external_supply_), boost_.starting()}, outputs());

    bank().set_variable_d(registers()[registers().is_set(field("MISC", "VAR_INPUT_SEL"))
                                          ? field("LED_TEST_ADC", "LED_TEST_ADC")
                                          : field("VARIABLE", "VARIABLE")]);
    registers().set(field("STATUS", "ENGINE_BUSY"), engine_busy());

    ChannelMask watched = 1 << haptic_channel | sinks_.clipping();
    for (int output = 0; output < sink_count; ++output) {
        const bool grouped = registers().is_set(group_select[output]);
        if (grouped && bank().value(output) == 0) watched |= 1 << output;  // For `review`.
    }
    settle_on(watched);
}

bool Model::pulls_int() const {
    return !registers().is_set(field("INT_PWM_CONFIG", "INT_CONFIG")) && has_engine_interrupt();
}

Time Model::next_deadline() const {
    return std::min({MappingChip::next_deadline(), faders_.deadline(), boost_.deadline()});
}

void Model::publish() {
    MappingChip::publish();
    faders_.publish(signals());
    haptic_signals_.publish(signals(), haptic_level(), 0, 0);
}

double Model::idle_milliamps() const {
    switch (power().state()) {
        case PowerState::reset: return 0;
        case PowerState::standby: return standby_ma;
        case PowerState::power_save:
            return clock_source().runs_on_external() ? power_save_ma : normal_ma;
        default: return normal_ma;
    }
}

void Model::publish_supply() {
    const double load = sinks_.load(outputs()).vout_milliamps;
    signals().set(supply_current_, signal_type::milliamps.from_number(
                                       idle_milliamps() + boost_.input_milliamps(load)));
    boost_.publish(signals(), load);
}

void Model::review() {
    MappingChip::review();
    if (!power().active()) return;
    sinks_.review(reporter(), outputs());
    for (int output = 0; output < sink_count; ++output) {
        const int group = registers()[group_select[output]] - 1;
        if (group < 0 || bank().value(output) == 0 || has_bit(faders_written_, group)) continue;
        reporter().warn(Warning::fader_zero, output,
                        "{} is dark: it is assigned to {}, which is still 0; write the fader, or "
                        "take the output off it",
                        outputs().name(output), describe(fader_registers.level[group].address));
    }
}

}  // namespace ledemu::lm8502
