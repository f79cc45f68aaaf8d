#include "tests/chips/rig/datasheets.hpp"

namespace ledemu::test {

std::vector<Datasheet> datasheets(Chips chips) {
    constexpr auto sheets = std::to_array<Datasheet>({
        {on::lp55231, "lp55231", 3, 96, 0x37, 0x3A, 0x16, {"D1", "D2", "D3"}},
        {on::lp5523, "lp5523", 3, 96, 0x37, 0x3A, 0x16, {"D1", "D2", "D3"}},
        {on::lp8501, "lp8501", 3, 96, 0x37, 0x3A, 0x16, {"D1", "D2", "D3"}},
        {on::lm8502, "lm8502", 2, 48, 0x37, 0x3A, 0x26, {"D1", "D2", "D3"}},
        {on::lp5562, "lp5562", 3, 48, 0x09, 0x0C, 0x02, {"B", "G", "R"}},
        {on::lp5521, "lp5521", 3, 48, 0x09, 0x0C, 0x02, {"R", "G", "B"}},
    });
    std::vector<Datasheet> chosen;
    for (const Datasheet& sheet : sheets) {
        if (sheet.is(chips)) chosen.push_back(sheet);
    }
    return chosen;
}

std::ostream& operator<<(std::ostream& stream, const Datasheet& sheet) {
    return stream << sheet.name;
}

std::string ChipTest::led(std::string_view signal) {
    return std::string(sheet().leds[0]) + '.' + std::string(signal);
}

}  // namespace ledemu::test
