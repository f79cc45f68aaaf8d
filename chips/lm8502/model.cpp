#include "chips/lm8502/model.hpp"

#include "chips/lm8502/thermistor.hpp"
#include "emulator/engine/instruction_sets.hpp"

namespace ledemu::lm8502 {
namespace {

constexpr EngineChip::Traits traits{.led_count = sink_count,
                                    .outputs_switch = false,
                                    .power = {.restart_celsius = 135},
                                    .power_save_enable = power_save_enable,
                                    .while_disabled = EngineChip::WhileDisabled::registers_reset,
                                    .bus_delay_after_enable_pin = Time(),
                                    .acknowledges_reset = true,
                                    .any_value_resets = true};

constexpr GroupFaders::Registers fader_registers{group_level, field("GROUP#_FADING", "FADE_IN"),
                                                 field("GROUP#_FADING", "FADE_OUT")};

constexpr double standby_ma = 0.0003;
constexpr double normal_ma = 0.35;
constexpr double power_save_ma = 0.01;  ///< On an external clock. TI gives no figure.

}  // namespace

using instruction_sets::haptic_channel;

Model::Model(const Socket& socket)
    : EngineChip(socket, traits),
      pins_{.strobe = input_named("STROBE"),
            .tx1 = input_named("TX1"),
            .pwm = input_named("PWM"),
            .ntc = input_named("NTC"),
            .thermistor = input_named("thermistor"),
            .thermistor_r25 = input_named("thermistor.r25"),
            .thermistor_series = input_named("thermistor.series"),
            .thermistor_bias = input_named("thermistor.bias"),
            .flash_tied = input_named("flash_tied"),
            .als1 = input_named("ALS1"),
            .als2 = input_named("ALS2"),
            .als_resistor = input_named("als_resistor"),
            .int_volts = input_named("INT"),
            .external_supply = input_named("vext"),
            .motor = input_named("motor")},
      busy_(socket, BusyFlag::Guards::memory),
      levels_(socket, field("D#_CURRENT_CONTROL", "CURRENT").address, sink_count),
      ntc_signal_(signals().declare("NTC", signal_type::volts)),
      haptics_(signals()),
      flash_sources_(socket),
      flash_trigger_(reporter()),
      flash_guard_(reporter()),
      faders_(signals(), fader_registers),
      ambient_light_(socket),
      backlight_(socket),
      supply_current_(signals().declare("supply.current_ma", signal_type::milliamps)),
      boost_(signals()),
      adc_(reporter()) {}

void Model::settle() {
    // Power and clock. With FADE_TO_OFF, standby waits until the groups are dark.
    settle_power(chip_enabled() ||
                 (power().active() && registers().is_set(field("MISC", "FADE_TO_OFF")) &&
                  faders_.lit_while_fading_out(now(), registers())));
    settle_clock(clock_choice(false, registers().is_set(internal_clock)));
    busy_.update(now(), power(), false);

    // Ambient light and the PWM input dim the groups, and groups and engines give the levels.
    settle_ambient_light();
    settle_backlight();
    faders_.update(now(), registers(), GroupFaders::goal(power().active(), chip_enabled()),
                   backlight_.factors(registers()));
    route_outputs();
    settle_output_stage();

    // The other loads, and the ADC.
    haptics_.update(now(), registers(), power().active(), haptic_level(), clock_source());
    settle_flash();
    adc_.update(now(), registers(), power().active());

    // Power save. Two paths lead back from here: sensing stops in power save, and a group may feed
    // the haptic generator, which may be the PWM input.
    settle_power_save(may_save_power() && blocks_allow_power_save() &&
                      look_ahead_allows_power_save());
    settle_ambient_light();
    settle_backlight();

    // The boost converter, and what each load gets from it.
    settle_supply();

    // What the ADC sees, and variable D.
    if (adc_.busy()) adc_.sample(registers(), adc_volts());
    const bool from_adc = registers().is_set(field("MISC", "VAR_INPUT_SEL"));
    set_variable_d(registers()[from_adc ? adc_result : field("VARIABLE", "VARIABLE")], from_adc);

    // Flags, status and pins.
    if (flash_sources_.sees_fault(boost_.over_voltage())) {
        registers().set(field("FLAGS", "FLASH_LED_FAULT"), 1);
    }
    if (power().overheated() && power().state() == PowerState::startup) {
        registers().set(field("FLAGS", "TSD_FLAG"), 1);
    }
    registers().set(field("STATUS", "ENGINE_BUSY"), busy_.is_set());
    settle_pins(pulls_int());
    settle_on(channels_to_watch());
    note_history();
}

bool Model::blocks_allow_power_save() const {
    const bool in_use = flash_trigger_.request() != FlashMode::off || voltage_mode_asked() ||
                        !haptics_.allows_power_save() || adc_.busy() ||
                        Backlight::needs_ambient_light(registers());

    // A group's LEDs are still dark during the PWM filter's latency and at the start of a fade.
    const bool about_to_light =
        power().state() != PowerState::power_save && groups_light_at(backlight_.coming_duty());
    return !in_use && !about_to_light;
}

// Engines also reach the motor and the groups' LEDs, through the haptic generator.
bool Model::blocks_would_light(ChannelMask written, const EngineBank& future) const {
    if (!has_bit(written, haptic_channel) || registers().is_set(group_select[haptic_channel])) {
        return false;
    }
    const int level = future.value(haptic_channel);
    return (Haptics::enabled(registers()) && level != haptic_level()) ||
           (Backlight::uses_generator(registers()) &&
            groups_light_at(dimming::linear_8_bit[level]));
}

// Whether that duty at the backlight's PWM input gives a level to any LED in a group.
bool Model::groups_light_at(Duty pwm) const {
    const GroupFaders::Factors factors = Backlight::factors_at(registers(), pwm);
    for (int output = 0; output < sink_count; ++output) {
        const int group = registers()[group_select[output]] - 1;
        if (group < 0 || outputs().route(output).factor == 0) continue;
        if (registers()[group_level[group]] * factors[group] >= full_duty / 2) return true;
    }
    return false;
}

// In standby the edges of a wave change nothing, so they are not events.
Wave::Sample Model::sample_tx1() const {
    const Wave::Sample sample = wave_of(pins_.tx1).at(now());
    return {sample.high, power().state() >= PowerState::startup ? sample.until : never};
}

double Model::ntc_volts() const {
    if (value_of(pins_.ntc) != ntc_on_divider) return value_of(pins_.ntc);
    const ThermistorDivider divider{value_of(pins_.thermistor_r25),
                                    value_of(pins_.thermistor_series),
                                    value_of(pins_.thermistor_bias)};
    return divider.volts_at(value_of(pins_.thermistor));
}

Wave::Sample Model::sample_envm_tx2() const {
    if (!power().active() || pwm_pin_use(registers()) == PwmPinUse::pwm) return {false, never};
    return wave_of(pins_.pwm).at(now());
}

bool Model::voltage_mode_asked() const {
    return registers().is_set(voltage_mode) ||
           (pwm_pin_use(registers()) == PwmPinUse::envm && sample_envm_tx2().high);
}

int Model::haptic_level() const {
    const int group = registers()[group_select[haptic_channel]];
    return group != 0 ? faders_.level(group - 1) : bank().value(haptic_channel);
}

// A group fader supplies its outputs' level in place of their registers and engines.
void Model::route_outputs() {
    for (int output = 0; output < sink_count; ++output) {
        OutputRoute route{.channel = output, .curve = &Sinks::curve(registers(), output)};
        if (const int group = registers()[group_select[output]]; group != 0) {
            route.channel = OutputRoute::no_channel;
            route.fixed_level = faders_.level(group - 1);
        }
        if (output == sink_count - 1 && AmbientLight::takes_d10(registers())) route.factor = 0;
        outputs().set_route(output, route);
    }
}

// Sensing stops in power save. It restarts as soon as a group on ambient light is given a level.
void Model::settle_ambient_light() {
    ambient_light_.sense(registers(), {.sensors = {input(pins_.als1), input(pins_.als2)},
                                       .external_kiloohms = value_of(pins_.als_resistor),
                                       .vin = vdd(),
                                       .standby = power().state() <= PowerState::standby});
    const bool awake = power().state() == PowerState::normal ||
                       (power().active() && Backlight::needs_ambient_light(registers()));
    ambient_light_.update(now(), registers(), awake && registers().is_set(AmbientLight::groups));
}

void Model::settle_backlight() {
    backlight_.update(now(), registers(), power().active(), wave_of(pins_.pwm),
                      Haptics::generator(registers(), haptic_level(), clock_source()));
}

void Model::settle_flash() {
    const bool tx1 = sample_tx1().high;
    flash_trigger_.update(now(), registers(), power(), {is_high(pins_.strobe), tx1});
    FlashMode mode =
        flash_guard_.update(registers(), flash_trigger_.request(),
                            {power().active(), tx1, sample_envm_tx2().high, ntc_volts(), vdd()});

    // A pulse may be over before the next `review`, so its pins are checked now.
    if (flash_trigger_.request() == FlashMode::flash) review_flash_pins();

    const bool pins_taken = mode == FlashMode::indicator ? registers().is_set(ntc_on_ledi)
                                                         : Haptics::enabled(registers());
    if (pins_taken) mode = FlashMode::off;
    const auto led_on = [&](FlashSources::Source pin) { return forward_volts(sink_count + pin); };
    flash_sources_.update(
        now(), registers(), mode,
        {led_on(FlashSources::flash1),
         led_on(is_high(pins_.flash_tied) ? FlashSources::flash1 : FlashSources::flash2),
         led_on(FlashSources::indicator)});
}

// At the current limit the flash LEDs or the motor get what the other LEDs leave.
void Model::settle_supply() {
    Sinks::Voltages volts;
    for (int output = 0; output < sink_count; ++output) volts[output] = forward_volts(output);
    sinks_.configure(registers(), volts);

    const Demand flash = flash_sources_.flash_demand();
    const Demand indicator = flash_sources_.indicator_demand();
    boost_.update(now(), registers(),
                  {.state = power().state(),
                   .vin = vdd(),
                   .constant_voltage = voltage_mode_asked() || Haptics::enabled(registers()),
                   .sinks = sinks_.demand(outputs().lit()),
                   .flash = flash,
                   .indicator = indicator});
    const double vout = boost_.lowest_vout();
    sinks_.drive({vout, value_of(pins_.external_supply), boost_.starting()}, outputs());

    const double motor = haptics_.milliamps_at(vout, 1000 * value_of(pins_.motor));
    const double asked = flash.milliamps + motor;
    const double kept = sinks_.vout_milliamps(outputs()) + indicator.milliamps;
    const double left = std::max(0.0, boost_.most_milliamps() - kept);
    const double share = asked > left ? left / asked : 1;
    flash_sources_.drive(boost_, share);
    haptics_.drive(vout, motor * share);
    if (share < 1) {
        boost_.warn_of_current_limit(reporter(), left);
    } else {
        boost_.check_ratings(reporter(), load_milliamps());
    }
}

// The channels whose every change needs a full settle. The others only move the supply's signals.
ChannelMask Model::channels_to_watch() const {
    constexpr ChannelMask all_sinks = (1 << sink_count) - 1;
    ChannelMask watched = 1 << haptic_channel | sinks_.clipping();
    const bool measures_load = adc_.busy() && registers()[Adc::source] <= Adc::vout;
    if (measures_load || flash_sources_.mode() >= FlashMode::torch || haptics_.milliamps() > 0) {
        return watched | all_sinks;
    }
    for (int output = 0; output < sink_count; ++output) {
        const OutputRoute& route = outputs().route(output);
        const bool hidden = route.channel == OutputRoute::no_channel || route.factor == 0;
        if (hidden && bank().value(output) == 0) watched |= 1 << output;  // For `review`.
    }
    return watched;
}

std::optional<double> Model::adc_volts() const {
    const double vout = boost_.vout(load_milliamps());
    const int source = registers()[Adc::source];
    if (source == sink_count - 1 && AmbientLight::takes_d10(registers())) {
        return ambient_light_.pin_volts(1);
    }
    if (source < sink_count) return sinks_.pin_volts(source, vout);
    switch (source) {
        case Adc::flash1:
        case Adc::flash2:
            return Haptics::enabled(registers())
                       ? haptics_.mean_pin_volts(source - Adc::flash1)
                       : flash_sources_.pin_volts(source - Adc::flash1, vout);
        case Adc::indicator:
            return registers().is_set(ntc_on_ledi)
                       ? ntc_volts()
                       : flash_sources_.pin_volts(FlashSources::indicator, vout);
        case Adc::vout: return vout;
        case Adc::als1: return ambient_light_.pin_volts(0);
        case Adc::int_pin:
            return registers().is_set(int_pin_to_adc) ? value_of(pins_.int_volts) : 0;
        default: return std::nullopt;
    }
}

bool Model::pulls_int() const {
    return !registers().is_set(int_pin_to_adc) &&
           (has_engine_interrupt() || Adc::interrupts(registers()) ||
            AmbientLight::interrupts(registers()) || FlashGuard::interrupts(registers()));
}

bool Model::blocks_may_interrupt() const {
    return registers().is_set(field("ADC_CONTROL", "EN_ADC_INT")) ||
           registers().is_set(AmbientLight::groups) ||
           registers().is_set(field("CONFIG2", "EN_NTC_INTERRUPT"));
}

Time Model::blocks_deadline() const {
    return std::min({busy_.deadline(), faders_.deadline(), boost_.deadline(),
                     flash_trigger_.deadline(), flash_sources_.deadline(), haptics_.deadline(),
                     ambient_light_.deadline(), backlight_.deadline(), adc_.deadline(),
                     sample_envm_tx2().until, sample_tx1().until});
}

// Periods cannot be skipped while a block has state that depends on what the engines did: the ADC,
// the wait before power save, the PWM filter, and a converter that feeds the flash LEDs or a motor.
bool Model::blocks_follow_engines() const {
    const bool times_power_save =
        registers().is_set(power_save_enable) && registers().is_set(AmbientLight::groups);
    return !adc_.busy() && !times_power_save && !Haptics::enabled(registers()) &&
           !Backlight::uses_generator(registers()) && flash_sources_.mode() < FlashMode::torch;
}

void Model::publish_blocks() {
    signals().set(ntc_signal_, signal_type::volts.from_number(ntc_volts()));
    faders_.publish(signals());
    haptics_.publish(signals());
    flash_sources_.publish(signals());
    ambient_light_.publish(signals(), registers());
    backlight_.publish(signals());
}

double Model::load_milliamps() const {
    return sinks_.vout_milliamps(outputs()) + flash_sources_.milliamps() + haptics_.milliamps();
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
    const double load = load_milliamps();
    signals().set(supply_current_, signal_type::milliamps.from_number(
                                       idle_milliamps() + boost_.input_milliamps(load)));
    boost_.publish(signals(), load);
}

// The other blocks clear their state in standby, which follows a reset.
void Model::reset_blocks() {
    busy_.reset();
    flash_guard_.reset();
    faders_written_ = 0;
}

std::optional<Byte> Model::peek_blocks(Byte address) const {
    if (address == haptic_duty.address) return bank().value(haptic_channel);
    if (const std::optional<int> output = levels_.output_at(address)) return bank().value(*output);
    return std::nullopt;
}

bool Model::intercept_write(Byte address, Byte value) {
    busy_.check_write(address);
    if (address == haptic_duty.address) {
        levels_.write(bank(), haptic_channel, address, value);
        return true;
    }
    const std::optional<int> output = levels_.output_at(address);
    if (output && !refuse_in_standby(address, value)) {
        levels_.write(bank(), *output, address, value);
    }
    return output.has_value();
}

void Model::after_write(Byte address, Byte before) {
    busy_.note_write(now(), registers(), address, before);
    flash_trigger_.note_write(registers(), address);
    if (address == Adc::source.address) adc_.note_control_write(before ^ stored(address));
    if (const std::optional<int> group =
            index_among(address, group_level.address, GroupFaders::count)) {
        faders_written_ |= 1 << *group;
    }
}

void Model::after_read(Byte address) {
    if (address == field("FLAGS", "NTC_FLAG").address) flash_guard_.note_flags_read();
    if (address == adc_result.address) adc_.check_read(registers());
}

}  // namespace ledemu::lm8502
