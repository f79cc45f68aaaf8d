#pragma once

#include "emulator/chip_info.hpp"

namespace ledemu {

/// An RGB backlight driver without engines. Three sinks on a boost converter keep their white
/// balance by a table of duty against temperature in EEPROM. A host drives it over I2C or SPI, or
/// it runs by itself from the pulses on one pin.
///
/// Source: the LP5520 datasheet. docs/chips/lp5520.md says what is assumed and what is left out.
const ChipInfo& lp5520_info();

}  // namespace ledemu
