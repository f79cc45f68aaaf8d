#pragma once

#include "chips/lp5520/registers.hpp"

/// Where the datasheet's memory map puts each value of the calibration.
namespace ledemu::lp5520 {

/// The 128 bytes of the EEPROM or of its working copy in SRAM.
using Memory = std::array<Byte, 128>;

inline constexpr int bands = 10;
inline constexpr int band_degrees = 16;
inline constexpr int coldest = -40;
inline constexpr int hottest = coldest + bands * band_degrees;

/// The 12-bit words: ten bases for each colour, then these two.
inline constexpr int sensor_slope_word = 0x1E;
inline constexpr int sensor_zero_word = 0x1F;

inline constexpr int first_coefficient = 0x40;
inline constexpr int self_heating_byte = 0x5E;
inline constexpr int first_current = 0x5F;

/// A word's low byte is at its own number. The high nibbles run backwards from the end.
constexpr Field high_nibble_of(int word) {
    return {static_cast<Byte>(0x7F - word / 2), word % 2 == 0 ? bits(3, 0) : bits(7, 4)};
}

constexpr int load_word(const Memory& memory, int word) {
    const Field high = high_nibble_of(word);
    return high.extract(memory[high.address]) << 8 | memory[word];
}

constexpr void store_word(Memory& memory, int word, int value) {
    const Field high = high_nibble_of(word);
    memory[word] = static_cast<Byte>(value);
    memory[high.address] = high.insert(memory[high.address], value >> 8);
}

/// Whether the chip makes no use of this byte.
constexpr bool is_user_byte(int address) {
    return (address > sensor_zero_word && address < first_coefficient) ||
           (address >= first_current + colours &&
            address < high_nibble_of(sensor_zero_word).address);
}

}  // namespace ledemu::lp5520
