#pragma once

#include "chips/lp5520/memory_map.hpp"

namespace ledemu::lp5520 {

/// The count at which an output is always on.
inline constexpr int full_count = 4095;

/// Reads the memory by the datasheet's memory map. The formats of the coefficients and of the
/// sensor's scaling are assumed, and this is the only place that computes with them.
class Calibration {
public:
    explicit Calibration(const Memory& memory) : memory_(&memory) {}

    /// Full duty at every temperature and 20 mA in each output, with an LM20 as the sensor.
    static Memory flat();

    /// What an ADC code stands for, to the nearest degree.
    int celsius(int code) const;

    /// The PWM count, 0 to `full_count`. Beyond the table it is that of the nearer end.
    int count(int colour, int degrees) const;

    int current_code(int colour) const;

    /// How many degrees the LEDs are above the sensor while red is always on.
    int self_heating() const;

private:
    const Memory* memory_;
};

}  // namespace ledemu::lp5520
