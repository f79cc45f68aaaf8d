#pragma once

#include "Stream.h"

#define SERIAL_8N1 0x06

/// Standard input and output. It is always connected, at any baud rate.
class HardwareSerial : public Stream {
public:
    void begin(unsigned long /*baud*/ = 9600, unsigned /*framing*/ = SERIAL_8N1) {}
    void end() {}
    operator bool() const { return isConnected(); }
    static bool isConnected();

    int available() override;
    int read() override;
    int peek() override;

    using Print::write;
    size_t write(uint8_t value) override { return write(&value, 1); }
    size_t write(const uint8_t* values, size_t count) override;
    int availableForWrite() override { return 63; }
};

extern HardwareSerial Serial;
#define SerialUSB Serial
