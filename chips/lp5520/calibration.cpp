#include "chips/lp5520/calibration.hpp"

#include <algorithm>

namespace ledemu::lp5520 {

Memory Calibration::flat() {
    Memory memory{};
    for (int word = 0; word < colours * bands; ++word) store_word(memory, word, full_count);
    std::fill_n(memory.begin() + first_current, colours, 0x55);

    // An LM20 gives 1.8639 V at 0 C, and falls by 11.81 mV a degree in the middle of the table.
    store_word(memory, sensor_zero_word, 2727);
    store_word(memory, sensor_slope_word, 3793);
    return memory;
}

int Calibration::celsius(int code) const {
    const int below_zero_code = load_word(*memory_, sensor_zero_word) - code;
    return (below_zero_code * load_word(*memory_, sensor_slope_word) + 0x8000) >> 16;
}

int Calibration::count(int colour, int degrees) const {
    const int above_coldest = std::clamp(degrees, coldest, hottest) - coldest;
    const int band = std::min(above_coldest / band_degrees, bands - 1);
    const int entry = colour * bands + band;
    const auto coefficient = static_cast<std::int8_t>((*memory_)[first_coefficient + entry]);
    const int rise = coefficient * (above_coldest - band * band_degrees);
    return std::clamp(load_word(*memory_, entry) + rise, 0, full_count);
}

int Calibration::current_code(int colour) const {
    return (*memory_)[first_current + colour];
}

int Calibration::self_heating() const {
    return (*memory_)[self_heating_byte];
}

}  // namespace ledemu::lp5520
