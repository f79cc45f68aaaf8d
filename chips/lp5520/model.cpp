#include "chips/lp5520/model.hpp"

#include <algorithm>
#include <cmath>

namespace ledemu::lp5520 {
namespace {

constexpr auto mode_labels =
    std::to_array<std::string_view>({"manual", "automatic", "sequential", "stand_alone"});

constexpr Field en_fade = field("RGB_CONTROL", "EN_FADE");
constexpr Field pwm_fast = field("RGB_CONTROL", "PWM_FAST");

constexpr Frequency pwm_frequency = hertz(1220);
constexpr PowerStates::Limits power_limits{
    .shutdown_celsius = 160, .restart_celsius = 140, .startup_time = milliseconds(10)};

/// Each step of BRI doubles the brightness.
constexpr int gain_of(int step) {
    return step == BrcInput::off ? 0 : Fader::unity >> (7 - step);
}

}  // namespace

Model::Model(const Socket& socket)
    : RegisterChip(socket),
      pins_{.vdd = input_named("vdd"),
            .temperature = input_named("temperature"),
            .osc_error = input_named("osc_error"),
            .nrst = input_named("NRST"),
            .ifsel = input_named("IFSEL"),
            .brc = input_named("BRC"),
            .s1 = input_named("S1_IN"),
            .s2 = input_named("S2_IN"),
            .s2_load = input_named("S2_IN.load"),
            .pwm = {input_named("PWMR"), input_named("PWMG"), input_named("PWMB")},
            .leds = {input_named("R.vf"), input_named("G.vf"), input_named("B.vf")}},
      sinks_{Sink(signals(), 0), Sink(signals(), 1), Sink(signals(), 2)},
      power_(socket, power_limits),
      boost_(socket),
      mode_signal_(signals().declare("rgb.mode", SignalType::named(mode_labels))),
      intensity_signal_(signals().declare("rgb.intensity_pct", signal_type::percent)),
      brc_(socket),
      balance_(signals()),
      sequencer_(socket),
      adc_(socket),
      eeprom_(socket) {}

// The chip has no engine clock. Its reference mode is to sleep through nothing: it visits every
// PWM cycle, every ADC sample and every edge on BRC.
void Model::run_until(Time end, Stepping stepping) {
    if (stepping == Stepping::tick) {
        visits_every_cycle_ = true;
        adc_.stay_awake();
        brc_.stay_awake();
    }
    RegisterChip::run_until(end, stepping);
}

Time Model::next_deadline() const {
    const Time next_cycle = visits_every_cycle_ ? now() + period_of(pwm_frequency) : never;
    return std::min({power_.deadline(), boost_.deadline(), brc_.deadline(), balance_.deadline(),
                     sequencer_.deadline(), adc_.deadline(), eeprom_.deadline(), next_cycle});
}

void Model::reset() {
    RegisterChip::reset();
    adc_.reset();
    eeprom_.reset();
}

void Model::settle() {
    settle_power();
    eeprom_.update(now(), registers(), power_.state(), brc_.active());
    adc_.update(now(), registers(), power_.active(), sensor_volts());
    boost_.update(now(), registers(),
                  {power_.state(), value_of(pins_.vdd), brc_.active(), eeprom_.busy()});

    const bool outputs_on = power_.active() && !boost_.starting();
    const bool was_fading = balance_.fading();
    settle_brightness(outputs_on);
    settle_outputs(outputs_on);
    boost_.regulate(registers(), sinks_);
    if (was_fading && mode_ == Mode::manual) check_end_of_fade();
}

// NRST does what a loss of the supply does.
void Model::settle_power() {
    const double vdd = is_high(pins_.nrst) ? value_of(pins_.vdd) : 0;
    const bool supplied = vdd >= power_limits.reset_below_volts;
    if (!supplied && !in_reset()) reset();
    brc_.update(now(), wave_of(pins_.brc), supplied && !registers().is_set(brc_off));
    power_.update(now(),
                  {vdd, value_of(pins_.temperature), registers().is_set(nstby) || brc_.active()});
}

Adc::Volts Model::sensor_volts() const {
    const double s1 = value_of(pins_.s1);
    const Stimulus& s2 = input(pins_.s2);
    return {s1 == s1_on_lm20 ? std::max(lm20_volts(value_of(pins_.temperature)), 0.0) : s1,
            s2.is_current ? s2.value * value_of(pins_.s2_load) : s2.value};
}

bool Model::enabled(int colour) const {
    return brc_.active() || registers().is_set(output_enable[colour]);
}

void Model::settle_brightness(bool outputs_on) {
    const bool automatic = brc_.active() || registers().is_set(rgb_auto);
    gain_ = automatic ? gain_of(registers().is_set(brc_off) ? registers()[bri] : brc_.step()) : 0;

    ByColour<int> gains{};
    for (int colour = 0; colour < colours; ++colour) {
        if (outputs_on && enabled(colour)) gains[colour] = gain_;
    }
    const bool stand_alone_until_now = mode_ == Mode::stand_alone;
    balance_.set_brightness(
        now(), gains,
        outputs_on && registers().is_set(en_fade) && !brc_.active() && !stand_alone_until_now);
    if (power_.active() || in_reset()) {
        balance_.compensate(eeprom_.calibration(), registers(),
                            adc_.compensation_code(registers()));
    }

    // Automatic mode lasts until it has faded out.
    if (brc_.active()) {
        mode_ = Mode::stand_alone;
    } else if (automatic || balance_.fading()) {
        mode_ = registers().is_set(seq_mode) ? Mode::sequential : Mode::automatic;
    } else {
        mode_ = Mode::manual;
    }
}

int Model::burst_cycles() const {
    return mode_ != Mode::manual && registers().is_set(seq_mode) ? registers()[seq_mode] + 1 : 0;
}

void Model::settle_outputs(bool outputs_on) {
    const double speed = 1 + value_of(pins_.osc_error) / 100;
    cycle_.frequency = Frequency(std::llround(static_cast<double>(pwm_frequency.count()) * speed));
    cycle_.split = registers().is_set(pwm_fast);
    if (outputs_on && !outputs_on_) cycle_.origin = now();
    outputs_on_ = outputs_on;

    ByColour<Wave> pins;
    for (int colour = 0; colour < colours; ++colour) pins[colour] = wave_of(pins_.pwm[colour]);
    const bool in_bursts = burst_cycles() != 0;
    sequencer_.update(now(), pins, outputs_on ? burst_cycles() : 0, cycle_.frequency);

    const bool manual = mode_ == Mode::manual;
    for (int colour = 0; colour < colours; ++colour) {
        Sink::Drive drive{
            .current_code = manual ? registers()[current_control[colour]]
                                   : eeprom_.calibration().current_code(colour),
            .gate = in_bursts ? Wave::steady(sequencer_.has_turn(colour)) : pins[colour],
            .forward_volts = value_of(pins_.leds[colour])};
        if (outputs_on && !manual) drive.count = balance_.count(colour);
        if (outputs_on && manual && enabled(colour)) drive.count = full_count;
        drive.enabled = enabled(colour) || drive.count != 0;
        sinks_[colour].set(drive);
        if (sequencer_.has_turn(colour)) cycle_.origin = sequencer_.burst_start();
    }
    ever_lit_ |= any_lit();
}

void Model::publish() {
    for (const Sink& sink : sinks_) sink.publish(signals(), cycle_, boost_.vout());
    power_.publish(signals());
    boost_.publish(signals());
    signals().set(mode_signal_, static_cast<Value>(mode_));
    signals().set(intensity_signal_, duty_of(gain_, Fader::unity));
    brc_.publish(signals());
    balance_.publish(signals());
    adc_.publish(signals());
    eeprom_.publish(signals());
}

}  // namespace ledemu::lp5520
