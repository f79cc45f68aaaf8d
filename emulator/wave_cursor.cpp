#include "emulator/wave_cursor.hpp"

namespace ledemu {

// The time elapsed × the frequency, modulo the cycle. Splitting the first at the cycle's square
// root keeps every product within 64 bits up to 1000 MHz, and spares a slow 128-bit division.
std::int64_t WaveCursor::phase_at(const Wave& wave, Time time) {
    constexpr std::int64_t root = 8'000'000;
    static_assert(root * root == cycle);
    const std::int64_t elapsed = (time - wave.origin).count();
    const std::int64_t frequency = wave.frequency.count();
    const std::int64_t upper = elapsed / root % root * frequency % root;
    const std::int64_t phase =
        (upper * root + elapsed % root * frequency - wave.rise * millionth) % cycle;
    return phase < 0 ? phase + cycle : phase;
}

}  // namespace ledemu
