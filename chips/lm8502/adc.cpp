#include "chips/lm8502/adc.hpp"

#include <algorithm>
#include <cmath>

namespace ledemu::lm8502 {
namespace {

constexpr Field adc_enable = field("ADC_CONTROL", "EN_ADC");
constexpr Field adc_continuous = field("ADC_CONTROL", "CONTINUOUS_CONV");
constexpr Field adc_interrupt_enable = field("ADC_CONTROL", "EN_ADC_INT");
constexpr Field adc_done = field("STATUS", "LED_MEAS_DONE");

constexpr double adc_step_volts = 0.03;
constexpr double adc_range_volts = 5;

}  // namespace

bool Adc::interrupts(const RegisterFile& registers) {
    return registers.is_set(adc_done) && registers.is_set(adc_interrupt_enable);
}

void Adc::note_control_write(Byte changed_bits) {
    if (busy() && (changed_bits & ~adc_interrupt_enable.mask) == 0) return;
    converter_.stop();
    converted_ = false;
}

void Adc::check_read(const RegisterFile& registers) const {
    if (!registers.is_set(adc_enable) || converted_) return;
    reporter_.warn(Warning::read_order, adc_result.address,
                   "LED_TEST_ADC (0x42) is read before the conversion has ended, and holds an old "
                   "result; wait 2.7 ms, or for STATUS.LED_MEAS_DONE");
}

void Adc::update(Time now, RegisterFile& registers, bool active) {
    const bool continuous = registers.is_set(adc_continuous);
    if (!active || !registers.is_set(adc_enable) || (converted_ && !continuous)) {
        converter_.stop();
    } else if (!busy()) {
        converter_.start(now);
    } else if (converter_.finishes(now, continuous)) {
        converted_ = true;
        registers.set(adc_result, code_);
        registers.set(adc_done, 1);
        check_input(registers);
    }
}

void Adc::sample(const RegisterFile& registers, std::optional<double> volts) {
    volts_ = volts;
    code_ = std::min(static_cast<int>(std::lround(volts.value_or(0) / adc_step_volts)), 255);
    converter_.set_asleep(converted_ && registers.is_set(adc_done) &&
                          registers[adc_result] == code_);
}

// Only the end of a conversion counts, so the host may set the pins up after starting one.
void Adc::check_input(const RegisterFile& registers) const {
    if (!volts_) {
        reporter_.warn(Warning::reserved_bit, source.address,
                       "ADC_CTRL is 0x{:02X}, which selects nothing; use 0 to 0x0C for an output, "
                       "0x0F for VOUT, 0x10 for ALS1 or 0x11 for INT",
                       registers[source]);
    } else if (registers[source] == int_pin && !registers.is_set(int_pin_to_adc)) {
        reporter_.warn(Warning::pin_conflict, source.address,
                       "the ADC reads 0: the INT pin is an interrupt output; set "
                       "INT_PWM_CONFIG.INT_CONFIG");
    } else if (*volts_ > adc_range_volts) {
        reporter_.warn(Warning::input_out_of_range, source.address,
                       "the ADC's input is at {:.2f} V, where a real chip's result may be wrong; "
                       "keep it at 5 V or less",
                       *volts_);
    }
}

}  // namespace ledemu::lm8502
