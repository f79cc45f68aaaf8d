#pragma once

#include <gtest/gtest.h>

#include "tests/chips/rig/rig.hpp"

/// What the datasheets say of each chip's engines, written down apart from the model's own tables.
namespace ledemu::test {

/// A set of chips.
using Chips = unsigned;

namespace on {
inline constexpr Chips lp55231 = 1 << 0;
inline constexpr Chips lp5523 = 1 << 1;
inline constexpr Chips lp8501 = 1 << 2;
inline constexpr Chips lm8502 = 1 << 3;
inline constexpr Chips lp5562 = 1 << 4;
inline constexpr Chips lp5521 = 1 << 5;

inline constexpr Chips lp5523x = lp55231 | lp5523;
inline constexpr Chips nine_leds = lp5523x | lp8501;
inline constexpr Chips variables = lp5523x | lm8502;
inline constexpr Chips mapping_tables = nine_leds | lm8502;
inline constexpr Chips private_memory = lp5562 | lp5521;
inline constexpr Chips three_engines = nine_leds | private_memory;
inline constexpr Chips trigger_pin = mapping_tables | lp5521;
inline constexpr Chips charge_pump = nine_leds | lp5521;
inline constexpr Chips all = mapping_tables | private_memory;
}  // namespace on

struct Datasheet {
    Chips chip;
    std::string_view name;
    int engines;
    int memory_words;
    int first_pc;
    int status;
    int first_level;  ///< The register that holds the level of the first of `leds`.

    /// D1 to D3, or the outputs that follow engines 1 to 3 after a reset.
    std::array<std::string_view, 3> leds;

    bool is(Chips chips) const { return (chip & chips) != 0; }
};

inline constexpr int enable_register = 0x00;
inline constexpr int mode_register = 0x01;
inline constexpr int chip_en = 0x40;

std::vector<Datasheet> datasheets(Chips chips);

std::ostream& operator<<(std::ostream& stream, const Datasheet& sheet);

/// A test of one chip after another. `INSTANTIATE_ON` says which.
class ChipTest : public testing::TestWithParam<Datasheet> {
protected:
    static const Datasheet& sheet() { return GetParam(); }

    /// A signal of the output that `Datasheet::leds` names first.
    static std::string led(std::string_view signal = "level");

    Rig rig{GetParam().name};
};

#define INSTANTIATE_ON(suite, chips)                                        \
    INSTANTIATE_TEST_SUITE_P(, suite, testing::ValuesIn(datasheets(chips)), \
                             testing::PrintToStringParamName())

}  // namespace ledemu::test
