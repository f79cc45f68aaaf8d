#include "chips/lp55231/temperature_compensation.hpp"

#include <algorithm>
#include <cmath>

#include "chips/lp55231/registers.hpp"

namespace ledemu::lp55231 {
namespace {

constexpr int lowest_reading = -41;
constexpr int lowest_written = -39;
constexpr int highest_temperature = 89;
constexpr int reference_temperature = 25;

int celsius_in(const RegisterFile& registers, Field temperature) {
    const int value = registers[temperature];
    return value < 128 ? value : value - 256;
}

}  // namespace

void TemperatureCompensation::note_write(Time now, RegisterFile& registers, Byte address) {
    if (address == sensor_enable.address) sensor_.start(now);
    if (address == written_temperature.address) {
        registers.set(written_temperature, std::clamp(celsius_in(registers, written_temperature),
                                                      lowest_written, highest_temperature));
    }
}

void TemperatureCompensation::update(Time now, RegisterFile& registers, PowerState state,
                                     double celsius) {
    const bool awake = state == PowerState::normal;
    const bool enabled = registers.is_set(sensor_enable);
    if (awake && !was_awake_) sensor_.start(now);
    was_awake_ = awake;
    if (!enabled || state < PowerState::normal) sensor_.stop();

    const int reading =
        std::clamp(static_cast<int>(std::lround(celsius)), lowest_reading, highest_temperature);
    const bool continuous = awake && registers.is_set(sensor_continuous);
    if (sensor_.finishes(now, continuous)) registers.set(measured_temperature, reading);
    stale_ = enabled && celsius_in(registers, measured_temperature) != reading;
    sensor_.set_asleep(continuous && !stale_);
    registers.set(sensor_busy, sensor_.busy() || (enabled && state == PowerState::startup));
}

// The datasheet's [1 − (25 − T) × slope] / 2, which the limits on T keep between 0 and 1. The field
// is a sign and tenths of a percent.
Duty TemperatureCompensation::factor(const RegisterFile& registers, int output) {
    const int setting = registers[compensation[output]];
    if (setting == 0) return full_duty;
    const int slope = setting < 0x10 ? setting : 0x10 - setting;
    const int celsius =
        celsius_in(registers, registers.is_set(use_written_temperature) ? written_temperature
                                                                        : measured_temperature);
    const int thousandths = 1000 - (reference_temperature - celsius) * slope;
    return thousandths * (full_duty / 2000);
}

}  // namespace ledemu::lp55231
