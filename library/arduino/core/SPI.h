// An SPI bus with nothing on it, for the sketches and libraries that include it beside Wire.
#pragma once

#include "Arduino.h"

enum { SPI_MODE0, SPI_MODE1, SPI_MODE2, SPI_MODE3 };

struct SPISettings {
    SPISettings(uint32_t /*hz*/ = 0, uint8_t /*bit_order*/ = MSBFIRST, uint8_t /*mode*/ = 0) {}
};

class SPIClass {
public:
    static void begin() {}
    static void end() {}
    static void beginTransaction(SPISettings /*settings*/) {}
    static void endTransaction() {}

    /// Every byte reads as FF.
    static uint8_t transfer(uint8_t value);
    static void transfer(void* values, size_t count) { memset(values, transfer(0), count); }
};

extern SPIClass SPI;
