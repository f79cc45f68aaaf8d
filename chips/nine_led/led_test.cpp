#include "chips/nine_led/led_test.hpp"

#include <utility>

#include "chips/nine_led/registers.hpp"

namespace ledemu::nine_led {
namespace {

/// The values of LED_TEST_CTRL after those of the nine outputs.
enum TestSource { test_vout = 0x0F, test_vdd = 0x10, test_int_pin = 0x11 };

/// The datasheets' V = code × 0.03 − 1.478, solved for the nearest code.
int led_test_code(double volts) {
    return std::clamp((static_cast<int>(2 * (volts + 1.478) / 0.03) + 1) / 2, 0, 255);
}

}  // namespace

void LedTest::note_write(const RegisterFile& registers, Byte address, Byte before) {
    if (address != led_test_enable.address) return;
    if (busy() && registers[Field{address, 0xFF}] == before) return;
    converter_.stop();
    requested_ = registers.is_set(led_test_enable);
}

void LedTest::note_read(const RegisterFile& registers, Byte address) {
    if (address == led_test_done.address) interrupts_ = false;
    if (address == led_test_result.address && (requested_ || busy()) &&
        !registers.is_set(led_test_continuous)) {
        reporter_.warn(
            Warning::read_order, address,
            "LED_TEST_ADC (0x{:02X}) is read before the conversion has ended, and holds an "
            "old result; wait 2.7 ms, or for STATUS.LEDTEST_MEAS_DONE",
            address);
    }
}

void LedTest::update(Time now, const RegisterFile& registers, PowerState state) {
    continuous_ = registers.is_set(led_test_continuous) && state == PowerState::normal;
    if (state < PowerState::normal) {
        converter_.stop();
    } else if (std::exchange(requested_, false) || (continuous_ && !busy())) {
        converter_.start(now);
    }
}

void LedTest::sample(Time now, RegisterFile& registers, std::optional<double> volts) {
    const int source = registers[led_test_source];
    const int code = led_test_code(volts.value_or(0));
    const bool interrupt_enabled = registers.is_set(led_test_interrupt);
    if (converter_.finishes(now, continuous_)) {
        interrupts_ |= interrupt_enabled;
        registers.set(led_test_result, code);
        registers.set(led_test_done, 1);
        if (!volts) {
            reporter_.warn(Warning::reserved_bit, led_test_source.address,
                           "LED_TEST_CTRL is 0x{:02X}, which selects nothing; use 0 to 8 for an "
                           "LED, 0x0F for VOUT, 0x10 for VDD or 0x11 for INT",
                           source);
        }
    }
    // The interrupt of one conversion changes what the next sees at INT.
    const bool nothing_new = registers.is_set(led_test_done) &&
                             registers[led_test_result] == code &&
                             (interrupts_ || !interrupt_enabled) && source != test_int_pin;
    converter_.set_asleep(continuous_ && nothing_new);
}

std::optional<double> LedTest::volts(const RegisterFile& registers, const OutputStage& outputs,
                                     const LedDrivers& drivers, bool int_is_low, double int_volts) {
    const int source = registers[led_test_source];
    if (source < led_count) {
        const bool driven = outputs.duty(source) != 0 && registers.is_set(current[source]);
        return driven ? drivers.pin_volts(source) : 0;
    }
    switch (source) {
        case test_vout: return drivers.vout();
        case test_vdd: return drivers.vdd();
        case test_int_pin:
            if (int_is_low) return 0;
            return registers.is_set(int_as_gpo) ? drivers.vdd() : int_volts;
        default: return std::nullopt;
    }
}

}  // namespace ledemu::nine_led
