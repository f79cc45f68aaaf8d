#pragma once

#include "emulator/chip_info.hpp"

namespace ledemu {

/// Nine current sources in two banks, each on VDD or the charge pump, and a dimmable GPO pin, with
/// three engines in 96 words, three timed group faders and an LED test.
///
/// Source: the LP8501 datasheet. docs/chips/lp8501.md says what is assumed and what is left out.
const ChipInfo& lp8501_info();

}  // namespace ledemu
