#include "chips/lm8502/ambient_light.hpp"

#include <algorithm>
#include <cmath>

namespace ledemu::lm8502 {
namespace {

/// The values of ALS_SEL.
enum SensorChoice { lower_sensor, first_sensor, second_sensor, higher_sensor };

constexpr Field sensor_choice = field("ALS_CONTROL", "ALS_SEL");
constexpr Field external_resistor = field("ALS_CONTROL", "EN_EXT_RES");
constexpr Field resistor_choice = field("ALS_CONTROL", "ALS_RES_SEL");
constexpr Field present_zone = field("ALS_ZONE_DATA", "ALS_ZONE_DATA");
constexpr Field zone_change = field("STATUS", "ALS_ZONE_CHANGE");
constexpr Field zone_line = field("ZLINE#", "ZLINE");
constexpr Field zone_target = field("Z#_TARGET_LIGHT", "TARGET_LIGHT");
constexpr std::array internal_kiloohms{1.25, 2.5, 5.0, 10.0};
constexpr double als_range_volts = 1;

}  // namespace

AmbientLight::AmbientLight(const Socket& socket)
    : reporter_(socket), first_signal_(socket.signals->declare("ALS1", signal_type::volts)) {
    socket.signals->declare("ALS2", signal_type::volts);
    socket.signals->declare("als.zone", SignalType::integer(3));
}

bool AmbientLight::takes_d10(const RegisterFile& registers) {
    return registers.is_set(groups) && registers[sensor_choice] != first_sensor;
}

int AmbientLight::target_light(const RegisterFile& registers) {
    return registers[zone_target[registers[present_zone]]];
}

bool AmbientLight::has_targets(const RegisterFile& registers) {
    return any_is_set(registers, zone_target, zone_count);
}

bool AmbientLight::interrupts(const RegisterFile& registers) {
    return registers.is_set(zone_change) && !registers.is_set(field("MISC", "MASK_ALS_ZONE_INT"));
}

void AmbientLight::sense(const RegisterFile& registers, const Conditions& conditions) {
    const bool external = registers.is_set(external_resistor);
    const double kiloohms =
        external ? conditions.external_kiloohms : internal_kiloohms[registers[resistor_choice]];
    const bool unloaded = conditions.standby && !external;
    for (const int pin : {0, 1}) {
        const Stimulus& sensor = conditions.sensors[pin];
        volts_[pin] = sensor.value;
        if (sensor.is_current && sensor.value > 0) {
            volts_[pin] =
                unloaded ? conditions.vin : std::min(sensor.value * kiloohms, conditions.vin);
        }
        ever_lit_[pin] |= sensor.value > 0;
    }
}

double AmbientLight::selected_volts(const RegisterFile& registers) const {
    switch (registers[sensor_choice]) {
        case lower_sensor: return std::min(volts_[0], volts_[1]);
        case first_sensor: return volts_[0];
        case second_sensor: return volts_[1];
        default: return std::max(volts_[0], volts_[1]);
    }
}

int AmbientLight::zone_of(Time sum, const RegisterFile& registers) const {
    int zone = 0;
    while (zone < zone_count - 1 && sum > window_ * registers[zone_line[zone]]) {
        ++zone;
    }
    return zone;
}

void AmbientLight::update(Time now, RegisterFile& registers, bool running) {
    const bool starts = running && !running_;
    running_ = running;
    if (!running) return;

    // The start values past the last zone keep the zone as it was.
    const int start_zone = registers[field("ALS_START_VALUE", "ALS_START_VALUE")];
    if (starts && start_zone < zone_count) registers.set(present_zone, start_zone);

    const Time window = milliseconds(4 << registers[field("ALS_CONTROL", "AVERAGE_TIME")]);
    if (starts || window != window_) {
        window_ = window;
        window_end_ = now + window;
        sum_ = Time();
        summed_until_ = now;
    }
    average_until(now, registers);

    const double volts = std::min(selected_volts(registers), als_range_volts);
    code_ = static_cast<int>(std::lround(255 * volts / als_range_volts));
    asleep_ = zone_of(projected_sum(), registers) == registers[present_zone] &&
              zone_of(window_ * code_, registers) == registers[present_zone];
}

void AmbientLight::average_until(Time now, RegisterFile& registers) {
    if (window_end_ < now) {
        window_end_ += window_ * ((now - window_end_ - instant) / window_ + 1);
        sum_ = Time();
        summed_until_ = window_end_ - window_;
    }
    sum_ += (now - summed_until_) * code_;
    summed_until_ = now;
    if (now < window_end_) return;

    const int zone = zone_of(sum_, registers);
    if (zone != registers[present_zone]) registers.set(zone_change, 1);
    registers.set(present_zone, zone);
    window_end_ += window_;
    sum_ = Time();
}

void AmbientLight::publish(SignalHub& signals, const RegisterFile& registers) const {
    for (const int pin : {0, 1}) {
        signals.set(first_signal_ + pin, signal_type::volts.from_number(volts_[pin]));
    }
    signals.set(first_signal_ + 2, registers[present_zone]);
}

void AmbientLight::review(const Reporter& reporter, const RegisterFile& registers) const {
    if (!running_) return;
    review_lines(reporter, registers);
    if (selected_volts(registers) <= als_range_volts) return;
    const bool has_smaller =
        registers.is_set(resistor_choice) && !registers.is_set(external_resistor);
    reporter_.warn({Warning::input_out_of_range, Grade::minor}, sensor_choice.address,
                   "the light sensor gives {:.2f} V, and all above 1 V looks the same to the chip; "
                   "{}",
                   selected_volts(registers),
                   has_smaller ? "select a smaller resistor in ALS_CONTROL"
                               : "give the sensor a smaller resistor or less light");
}

// Equal lines are no mistake: they give fewer zones.
void AmbientLight::review_lines(const Reporter& reporter, const RegisterFile& registers) {
    if (any_is_set(registers, zone_line, zone_count - 1)) {
        reporter.withdraw(Warning::limit_order, zone_line.address);
    } else if (has_targets(registers)) {
        reporter.hold(Warning::limit_order, zone_line.address,
                      "any light counts as zone 4: every zone line is still 0; write rising "
                      "values to ZLINE0 (0x12) to ZLINE3 (0x15)");
    }
    for (int line = 1; line < zone_count - 1; ++line) {
        const int value = registers[zone_line[line]];
        const int previous = registers[zone_line[line - 1]];
        if (value >= previous) {
            reporter.withdraw(Warning::limit_order, zone_line[line].address);
            continue;
        }
        reporter.hold(Warning::limit_order, zone_line[line].address,
                      "no light counts as zone {0}: ZLINE{0} is {1}, below ZLINE{2}, which is {3}; "
                      "make the lines rise, and set those not needed to 255",
                      line, value, line - 1, previous);
    }
}

void AmbientLight::finish(const RegisterFile& registers) const {
    if (!running_ || ever_lit_[0] == ever_lit_[1]) return;
    const int lit = ever_lit_[0] ? first_sensor : second_sensor;
    const int choice = registers[sensor_choice];
    if (choice == lit || choice == higher_sensor) return;
    reporter_.warn(Warning::pin_conflict, sensor_choice.address,
                   "ALS{0} has no effect: {1}, and the other has been at 0 V throughout; set "
                   "ALS_CONTROL.ALS_SEL to {0}",
                   lit,
                   choice == lower_sensor
                       ? "the lower of two inputs is selected, as it is after a reset"
                       : "it is not the selected input");
}

}  // namespace ledemu::lm8502
