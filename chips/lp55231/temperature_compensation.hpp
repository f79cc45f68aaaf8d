#pragma once

#include "chips/blocks/converter.hpp"
#include "chips/blocks/power_states.hpp"

namespace ledemu::lp55231 {

/// The temperature sensor, its registers, and the factor that it puts on an output's duty.
class TemperatureCompensation {
public:
    /// After the host has written one of the registers.
    void note_write(Time now, RegisterFile& registers, Byte address);

    void update(Time now, RegisterFile& registers, PowerState state, double celsius);
    Time deadline() const { return sensor_.deadline(); }

    /// True if a measurement could change the reading.
    bool stale() const { return stale_; }

    static Duty factor(const RegisterFile& registers, int output);

private:
    Converter sensor_{milliseconds(20)};
    bool was_awake_ = false;
    bool stale_ = false;
};

}  // namespace ledemu::lp55231
