#pragma once

#include "emulator/chip_info.hpp"

namespace ledemu {

/// Nine current sources, D1 to D6 on a charge pump and D7 to D9 on VDD, with three engines in 96
/// words, master faders, ratiometric dimming, temperature compensation and an LED test.
///
/// Source: the LP55231 datasheet. docs/chips/lp55231.md says what is assumed and what is left out.
const ChipInfo& lp55231_info();

/// The LP55231 with a GPO pin, which is assumed to work as the LP8501's does.
const ChipInfo& lp5523_info();

}  // namespace ledemu
