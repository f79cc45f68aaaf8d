#pragma once

#include "chips/blocks/converter.hpp"
#include "chips/blocks/reporter.hpp"
#include "chips/lm8502/registers.hpp"

namespace ledemu::lm8502 {

/// The general-purpose ADC. A conversion's result is its input as the conversion ends.
class Adc {
public:
    /// The values of ADC_CTRL after those of the ten sinks.
    enum Source { flash1 = 10, flash2, indicator, vout = 15, als1, int_pin };

    static constexpr Field source = field("ADC_CONTROL", "ADC_CTRL");

    explicit Adc(const Reporter& reporter) : reporter_(reporter) {}

    static bool interrupts(const RegisterFile& registers);

    /// A write to ADC_CONTROL starts a new conversion, unless one with the same settings is
    /// running.
    void note_control_write(Byte changed_bits);
    void check_read(const RegisterFile& registers) const;

    /// Starts and finishes conversions, with the input as it was last sampled.
    void update(Time now, RegisterFile& registers, bool active);

    /// `volts` is empty for a value of ADC_CTRL that selects nothing.
    void sample(const RegisterFile& registers, std::optional<double> volts);

    bool busy() const { return converter_.busy(); }
    Time deadline() const { return converter_.deadline(); }

private:
    void check_input(const RegisterFile& registers) const;

    Reporter reporter_;
    Converter converter_{microseconds(2700)};
    std::optional<double> volts_;
    int code_ = 0;
    bool converted_ = false;  ///< Since the control register was written.
};

}  // namespace ledemu::lm8502
