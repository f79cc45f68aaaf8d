#pragma once

#include "emulator/chip_info.hpp"

namespace ledemu {

/// Four current sinks, R, G, B and W, each following its PWM register or any of three engines of 16
/// words. No charge pump, and no TRIG or INT pin.
///
/// Source: the LP5562 datasheet. docs/chips/lp5562.md says what is assumed and what is left out.
const ChipInfo& lp5562_info();

/// The LP5562's engines fixed to R, G and B, with a charge pump and TRIG, INT and GPO pins. Known
/// from its drivers; its electrical figures are second-hand, from a digest of SNVS441I.
const ChipInfo& lp5521_info();

}  // namespace ledemu
