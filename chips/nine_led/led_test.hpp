#pragma once

#include "chips/blocks/converter.hpp"
#include "chips/blocks/led_drivers.hpp"

namespace ledemu::nine_led {

/// The ADC that measures an output, VOUT, VDD or the INT pin.
class LedTest {
public:
    explicit LedTest(const Reporter& reporter) : reporter_(reporter) {}

    void note_write(const RegisterFile& registers, Byte address, Byte before);
    void note_read(const RegisterFile& registers, Byte address);

    /// Starts and stops conversions. While it is `busy`, `sample` must follow.
    void update(Time now, const RegisterFile& registers, PowerState state);
    bool busy() const { return converter_.busy(); }

    /// `volts` is at the selected source, or nothing for a reserved one.
    void sample(Time now, RegisterFile& registers, std::optional<double> volts);

    Time deadline() const { return converter_.deadline(); }
    bool interrupts() const { return interrupts_; }

    /// The voltage at the selected source. `int_volts` is INT's while the chip does not drive it.
    static std::optional<double> volts(const RegisterFile& registers, const OutputStage& outputs,
                                       const LedDrivers& drivers, bool int_is_low,
                                       double int_volts);

private:
    Reporter reporter_;
    Converter converter_{microseconds(2700)};
    bool requested_ = false;  ///< It waits for start-up to end.
    bool continuous_ = false;
    bool interrupts_ = false;
};

}  // namespace ledemu::nine_led
