#include "chips/base/common_inputs.hpp"

namespace ledemu::common_inputs {

std::vector<InputInfo> supply_and_temperature() {
    return {
        {{"vdd", "VIN"}, InputKind::voltage, 3.6, "the supply", true},
        {{"temperature"}, InputKind::temperature, 25, "the die temperature", true},
    };
}

std::vector<InputInfo> of_engine_chip() {
    std::vector<InputInfo> inputs = supply_and_temperature();
    inputs.push_back({{"EN"}, InputKind::level, 1, "the enable pin", true});
    inputs.push_back({{"CLK", "CLK_32K"}, InputKind::clock, 0, "the external clock"});
    inputs.push_back({{"osc_error"}, InputKind::percent, 0, "how fast the oscillator runs"});
    return inputs;
}

InputInfo trigger() {
    return {{"TRIG"}, InputKind::level, 1, "0 pulls the trigger line low"};
}

InputInfo address_pin(std::string name) {
    return {{std::move(name)}, InputKind::level, 0, "selects the I2C address"};
}

InputInfo led(const std::string& output, double forward_volts) {
    return {{output + ".vf", output}, InputKind::led, forward_volts, "the LED's forward voltage"};
}

}  // namespace ledemu::common_inputs
