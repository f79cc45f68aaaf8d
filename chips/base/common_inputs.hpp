#pragma once

#include "emulator/input.hpp"

/// The inputs that several chips have.
namespace ledemu::common_inputs {

/// `vdd` and `temperature`.
std::vector<InputInfo> supply_and_temperature();

/// Those, and `EN`, `CLK` and `osc_error`: what every EngineChip needs.
std::vector<InputInfo> of_engine_chip();

InputInfo trigger();
InputInfo address_pin(std::string name);

/// `NAME.vf`. The defaults are a red LED's, and a green, blue or white one's.
InputInfo led(const std::string& output, double forward_volts);
inline constexpr double red_led_volts = 2.0;
inline constexpr double white_led_volts = 3.0;

}  // namespace ledemu::common_inputs
