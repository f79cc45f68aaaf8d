#pragma once

#include "emulator/chip_info.hpp"

namespace ledemu {

/// Ten current sinks on a boost converter, with two engines in 48 words and three timed group
/// faders. Two more pins drive flash LEDs or a vibration motor, and a third an indicator LED.
/// Ambient light and a PWM input can dim the groups, and an ADC measures the pins.
///
/// Source: the LM8502 datasheet. docs/chips/lm8502.md says what is assumed and what is left out.
const ChipInfo& lm8502_info();

}  // namespace ledemu
