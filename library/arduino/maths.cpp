#include <Arduino.h>

#include <random>

namespace {

/// Park and Miller's generator, which an AVR's C library has too.
std::minstd_rand0& generator() {
    static std::minstd_rand0 engine;
    return engine;
}

}  // namespace

long random(long limit) {
    return limit == 0 ? 0 : static_cast<long>(generator()()) % limit;
}

long random(long least, long limit) {
    return least >= limit ? least : least + random(limit - least);
}

void randomSeed(unsigned long seed) {
    if (seed != 0) generator().seed(static_cast<uint32_t>(seed));
}

// Dividing by zero would crash a PC, though not an AVR.
long map(long x, long from_low, long from_high, long to_low, long to_high) {
    if (from_low == from_high) return to_low;
    return to_low + (x - from_low) * (to_high - to_low) / (from_high - from_low);
}
