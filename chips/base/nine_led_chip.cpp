#include "chips/base/nine_led_chip.hpp"

#include <utility>

#include "chips/base/common_inputs.hpp"
#include "chips/base/nine_led_registers.hpp"
#include "chips/blocks/interrupt_pin.hpp"

namespace ledemu {
namespace {

constexpr Byte first_fader_register = 0x48;
constexpr int fader_count = 3;

/// The values of LED_TEST_CTRL after those of the nine outputs.
enum TestSource { test_vout = 0x0F, test_vdd = 0x10, test_int_pin = 0x11 };

/// The datasheets' V = code × 0.03 − 1.478, solved for the nearest code.
int led_test_code(double volts) {
    return std::clamp((static_cast<int>(2 * (volts + 1.478) / 0.03) + 1) / 2, 0, 255);
}

}  // namespace

ChipInfo NineLedChip::complete(ChipInfo info, const Configuration& configuration) {
    const std::vector<InputInfo> own = std::exchange(info.inputs, common_inputs::of_engine_chip());
    info.inputs.push_back(common_inputs::trigger());
    info.inputs.push_back({{"INT"}, InputKind::voltage, 1.8, "what the LED test measures at INT"});
    for (const std::string& pin : info.address_pins) {
        info.inputs.push_back(common_inputs::address_pin(pin));
    }
    for (int number = 1; number <= led_count; ++number) {
        info.outputs.push_back("D" + std::to_string(number));
        info.inputs.push_back(
            common_inputs::led(info.outputs.back(), number <= 6 ? common_inputs::white_led_volts
                                                                : common_inputs::red_led_volts));
    }
    info.inputs.insert(info.inputs.end(), own.begin(), own.end());
    info.base_address = 0x32;
    info.reset_register = 0x3D;
    info.engine_registers = {.first_pc = 0x37,
                             .status = 0x3A,
                             .memory = 0x50,
                             .page = 0x4F,
                             .first_start_address = 0x4C};
    info.startup = {{configuration.internal_clock, 1},
                    {configuration.pump_mode, static_cast<int>(ChargePump::Mode::automatic), true}};
    return info;
}

NineLedChip::NineLedChip(const Socket& socket, const Traits& traits)
    : MappingChip(socket, traits.chip),
      traits_(&traits),
      int_volts_(input_named("INT")),
      drivers_(socket, traits.figures) {}

void NineLedChip::reset() {
    MappingChip::reset();
    led_test_.stop();
    led_test_requested_ = led_test_interrupt_ = false;
    faders_written_ = 0;
}

bool NineLedChip::write_register(Byte address, Byte value) {
    const bool changes = value != RegisterChip::peek(address);
    const bool acknowledged = MappingChip::write_register(address, value);
    if (address == nine_led::led_test_enable.address && (changes || !led_test_.busy())) {
        led_test_.stop();
        led_test_requested_ = registers().is_set(nine_led::led_test_enable);
    }
    if (const int fader = address - first_fader_register; fader >= 0 && fader < fader_count) {
        faders_written_ |= 1 << fader;
        reporter().withdraw(Warning::fader_zero, address);
    }
    return acknowledged;
}

void NineLedChip::note_read(Byte address) {
    MappingChip::note_read(address);
    if (address == nine_led::led_test_done.address) led_test_interrupt_ = false;
    if (address == nine_led::led_test_result.address && (led_test_requested_ || led_test_.busy()) &&
        !registers().is_set(nine_led::led_test_continuous)) {
        reporter().warn(Warning::read_order, address,
                        "{} is read before the conversion has ended, and holds an old result; wait "
                        "2.7 ms, or for STATUS.LEDTEST_MEAS_DONE",
                        describe(address));
    }
}

bool NineLedChip::increments_from(Byte address, bool /*reading*/) const {
    return registers().is_set(traits_->configuration.auto_increment) &&
           !output_with_level_at(address);
}

bool NineLedChip::auto_increment_is_off() const {
    return !registers().is_set(traits_->configuration.auto_increment) &&
           !output_with_level_at(i2c_pointer());
}

bool NineLedChip::wants_power_save() const {
    return may_save_power() && look_ahead_allows_power_save();
}

bool NineLedChip::may_save_power() const {
    return registers().is_set(traits_->configuration.power_save);
}

void NineLedChip::drive_outputs() {
    for (int output = 0; output < led_count; ++output) {
        LedDrivers::Led led{registers()[nine_led::current[output]] / 10.0, forward_volts(output)};
        wire(output, led);
        drivers_.set_led(output, led);
    }
    LedDrivers::Conditions conditions = driver_conditions();
    conditions.pwm_power_save = registers().is_set(traits_->configuration.pwm_power_save);
    conditions.pump = pump_settings();
    drivers_.update(now(), conditions, outputs());
    outputs().set_frequency(pwm_frequency());
    for (int fader = 0; fader < fader_count; ++fader) {
        if (!has_outputs(fader))
            reporter().withdraw(Warning::fader_zero, first_fader_register + fader);
    }

    settle_led_test();
    registers().set(nine_led::startup_busy, starting_up());
    registers().set(nine_led::engine_busy, engine_busy());
    registers().set(nine_led::external_clock_used, reports_external_clock());
}

// Where the timer needs FORCE_1X, TI gives no delay for the return to 1x without it. It is taken
// to be the timer's shortest.
ChargePump::Settings NineLedChip::pump_settings() const {
    const bool forced = registers().is_set(nine_led::force_1x);
    const int timer = registers()[nine_led::gain_timer];
    const bool timer_counts =
        forced || !traits_->gain_timer_needs_force_1x || timer == ChargePump::infinite_timer;
    return {.mode = static_cast<ChargePump::Mode>(registers()[traits_->configuration.pump_mode]),
            .threshold = registers()[nine_led::threshold],
            .adaptive_threshold = registers().is_set(nine_led::adaptive_threshold),
            .timer = timer_counts ? timer : 0,
            .force_1x = forced};
}

std::optional<double> NineLedChip::test_volts(int source) const {
    if (source < led_count) {
        const bool driven =
            outputs().duty(source) != 0 && registers().is_set(nine_led::current[source]);
        return driven ? drivers_.pin_volts(source) : 0;
    }
    switch (source) {
        case test_vout: return drivers_.vout();
        case test_vdd: return vdd();
        case test_int_pin:
            if (pulls_int() || another_chip_pulls_int()) return 0;
            return registers().is_set(nine_led::int_as_gpo) ? vdd() : value_of(int_volts_);
        default: return std::nullopt;
    }
}

void NineLedChip::settle_led_test() {
    const bool continuous =
        registers().is_set(nine_led::led_test_continuous) && power().state() == PowerState::normal;
    if (!power().active()) {
        led_test_.stop();
    } else if (std::exchange(led_test_requested_, false) || (continuous && !led_test_.busy())) {
        led_test_.start(now());
    }
    if (!led_test_.busy()) return;

    const int source = registers()[nine_led::led_test_source];
    const std::optional<double> volts = test_volts(source);
    const int code = led_test_code(volts.value_or(0));
    const bool interrupts = registers().is_set(nine_led::led_test_interrupt);
    if (led_test_.finishes(now(), continuous)) {
        led_test_interrupt_ |= interrupts;
        registers().set(nine_led::led_test_result, code);
        registers().set(nine_led::led_test_done, 1);
        if (!volts) {
            reporter().warn(Warning::reserved_bit, nine_led::led_test_source.address,
                            "LED_TEST_CTRL is 0x{:02X}, which selects nothing; use 0 to 8 for an "
                            "LED, 0x0F for VOUT, 0x10 for VDD or 0x11 for INT",
                            source);
        }
    }
    // The interrupt of one conversion changes what the next sees at INT.
    const bool nothing_new = registers().is_set(nine_led::led_test_done) &&
                             registers()[nine_led::led_test_result] == code &&
                             (led_test_interrupt_ || !interrupts) && source != test_int_pin;
    led_test_.set_asleep(continuous && nothing_new);
}

bool NineLedChip::pulls_int() const {
    constexpr InterruptPinControl control{nine_led::int_as_gpo, nine_led::int_gpo};
    return control.pulls_low(registers(),
                             has_engine_interrupt() || has_busy_interrupt() || led_test_interrupt_);
}

bool NineLedChip::busy_interrupts_unmasked() const {
    return !registers().is_set(nine_led::mask_busy);
}

Time NineLedChip::next_deadline() const {
    return std::min({MappingChip::next_deadline(), drivers_.deadline(), led_test_.deadline()});
}

bool NineLedChip::follows_engines() const {
    return MappingChip::follows_engines() && drivers_.memoryless() && !led_test_.busy();
}

void NineLedChip::review() {
    MappingChip::review();
    drivers_.review(outputs(), traits_->configuration.pump_mode_name);
}

void NineLedChip::check_fader(int output, int level, Byte fader_register) const {
    if (level == 0 || !power().active() ||
        has_bit(faders_written_, fader_register - first_fader_register)) {
        return;
    }
    reporter().hold(Warning::fader_zero, fader_register,
                    "{} is dark: it is assigned to {}, which is still 0; write the fader, or take "
                    "the output off it",
                    output < led_count ? outputs().name(output) : "GPO", describe(fader_register));
}

}  // namespace ledemu
