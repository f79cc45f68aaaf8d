#include "chips/lp5520/model.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ledemu::lp5520 {
namespace {

constexpr auto mode_labels =
    std::to_array<std::string_view>({"manual", "automatic", "sequential", "stand_alone"});

constexpr Field en_fade = field("RGB_CONTROL", "EN_FADE");
constexpr Field pwm_fast = field("RGB_CONTROL", "PWM_FAST");

constexpr double lowest_io_volts = 1.65;
constexpr Byte spi_addresses = 0x80;
constexpr Byte spi_undriven = 0xFF;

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
            .vddio = input_named("vddio"),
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
      sinks_{CurrentSink(signals(), 0), CurrentSink(signals(), 1), CurrentSink(signals(), 2)},
      power_(socket, power_limits),
      boost_(socket),
      mode_signal_(signals().declare("rgb.mode", SignalType::named(mode_labels))),
      intensity_signal_(signals().declare("rgb.intensity_pct", signal_type::percent)),
      brc_(socket),
      balance_(signals()),
      sequencer_(socket),
      adc_(socket),
      eeprom_(socket) {}

// The chip has no engine clock, so tick stepping stops at every PWM cycle, ADC sample and edge on
// BRC instead. Event stepping skips those that change nothing.
void Model::run_until(Time end, Stepping stepping) {
    if (stepping == Stepping::tick) {
        visits_every_cycle_ = true;
        adc_.visit_every_event();
        brc_.visit_every_event();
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
    // Reset and start-up. NRST acts as a loss of the supply, and a pulse on BRC as NSTBY does.
    const double vdd = is_high(pins_.nrst) ? value_of(pins_.vdd) : 0;
    const bool supplied = vdd >= power_limits.reset_below_volts;
    if (!supplied && !in_reset()) reset();
    brc_.update(now(), wave_of(pins_.brc), supplied && !registers().is_set(brc_off));
    power_.update(now(),
                  {vdd, value_of(pins_.temperature), registers().is_set(nstby) || stand_alone()});

    // The calibration memory and the sensors.
    eeprom_.update(now(), registers(), power_.state(), stand_alone());
    adc_.update(now(), registers(), power_.active(), sensor_volts());

    // The boost converter's soft start, which keeps the outputs off.
    boost_.update(
        now(), registers(),
        {power_.state(), value_of(pins_.vdd), has_io_supply(), stand_alone(), eeprom_.busy()});
    const bool were_on = std::exchange(outputs_on_, power_.active() && !boost_.starting());

    // The PWM counts: brightness, times correction, times the table's value at this temperature.
    const bool was_fading = balance_.fading();
    balance_.set_brightness(now(), output_gains(), fades());
    if (power_.active() || in_reset()) {
        balance_.compensate(eeprom_.calibration(), registers(),
                            adc_.compensation_code(registers()));
    }
    mode_ = selected_mode();

    // The PWM cycle, which restarts as the outputs come on and with each burst.
    cycle_.frequency = actual_pwm_frequency();
    cycle_.split = registers().is_set(pwm_fast);
    sequencer_.update(now(), pwm_pins(), outputs_on_ ? burst_cycles() : 0, cycle_.frequency);
    if (outputs_on_ && !were_on) cycle_.origin = now();
    if (sequencer_.in_burst()) cycle_.origin = sequencer_.burst_start();

    // The three current sinks, and the voltage that the converter gives their LEDs.
    for (int colour = 0; colour < colours; ++colour) sinks_[colour].set(drive_of(colour));
    boost_.regulate(registers(), sinks_);

    ever_lit_ |= any_lit();
    if (was_fading && mode_ == Mode::manual) check_end_of_fade();
}

Adc::Volts Model::sensor_volts() const {
    const double s1 = value_of(pins_.s1);
    const Stimulus& s2 = input(pins_.s2);
    return {s1 == s1_on_lm20 ? std::max(lm20_volts(value_of(pins_.temperature)), 0.0) : s1,
            s2.is_current ? s2.value * value_of(pins_.s2_load) : s2.value};
}

bool Model::automatic() const {
    return stand_alone() || registers().is_set(rgb_auto);
}

bool Model::enabled(int colour) const {
    return stand_alone() || registers().is_set(output_enable[colour]);
}

int Model::requested_gain() const {
    if (!automatic()) return 0;
    return gain_of(registers().is_set(brc_off) ? registers()[bri] : brc_.step());
}

ByColour<int> Model::output_gains() const {
    ByColour<int> gains{};
    for (int colour = 0; colour < colours; ++colour) {
        if (outputs_on_ && enabled(colour)) gains[colour] = requested_gain();
    }
    return gains;
}

// Nothing fades in stand-alone mode, nor on leaving it, when `mode_` has yet to change.
bool Model::fades() const {
    return outputs_on_ && registers().is_set(en_fade) && !stand_alone() &&
           mode_ != Mode::stand_alone;
}

// Automatic mode lasts until it has faded out.
Model::Mode Model::selected_mode() const {
    if (stand_alone()) return Mode::stand_alone;
    if (!automatic() && !balance_.fading()) return Mode::manual;
    return registers().is_set(seq_mode) ? Mode::sequential : Mode::automatic;
}

Frequency Model::actual_pwm_frequency() const {
    const double speed = 1 + value_of(pins_.osc_error) / 100;
    return Frequency(std::llround(static_cast<double>(pwm_frequency.count()) * speed));
}

ByColour<Wave> Model::pwm_pins() const {
    return {wave_of(pins_.pwm[0]), wave_of(pins_.pwm[1]), wave_of(pins_.pwm[2])};
}

int Model::burst_cycles() const {
    return mode_ != Mode::manual && registers().is_set(seq_mode) ? registers()[seq_mode] + 1 : 0;
}

CurrentSink::Drive Model::drive_of(int colour) const {
    CurrentSink::Drive drive{.forward_volts = value_of(pins_.leds[colour])};
    if (mode_ == Mode::manual) {
        drive.current_code = registers()[current_control[colour]];
        drive.count = outputs_on_ && enabled(colour) ? full_count : 0;
    } else {
        drive.current_code = eeprom_.calibration().current_code(colour);
        drive.count = outputs_on_ ? balance_.count(colour) : 0;
    }
    drive.enabled = enabled(colour) || drive.count != 0;  // A disabled output first fades out.
    drive.gate = burst_cycles() != 0 ? Wave::steady(sequencer_.has_turn(colour))
                                     : wave_of(pins_.pwm[colour]);
    return drive;
}

void Model::publish() {
    for (const CurrentSink& sink : sinks_) sink.publish(signals(), cycle_, boost_.vout());
    power_.publish(signals());
    boost_.publish(signals());
    signals().set(mode_signal_, static_cast<Value>(mode_));
    signals().set(intensity_signal_, duty_of(requested_gain(), Fader::unity));
    brc_.publish(signals());
    balance_.publish(signals());
    adc_.publish(signals());
    eeprom_.publish(signals());
}

bool Model::has_io_supply() const {
    return value_of(pins_.vddio) >= lowest_io_volts;
}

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

}  // namespace ledemu::lp5520
