#pragma once

#include "Arduino.h"

#define BUFFER_LENGTH 32
#define WIRE_HAS_END 1

/// A master of the board's I2C bus. There is one bus, whatever number a sketch asks for.
class TwoWire : public Stream {
public:
    TwoWire(uint8_t /*bus*/ = 0) {}

    /// Sets the clock to 100 kHz. The pins that some boards take here make no difference.
    void begin();
    bool begin(int sda, int scl, uint32_t hz = 100000);
    static bool setPins(int /*sda*/, int /*scl*/) { return true; }
    static bool setSDA(int /*pin*/) { return true; }
    static bool setSCL(int /*pin*/) { return true; }
    void end() { begun_ = false; }
    void setClock(uint32_t hz);
    void setWireTimeout(uint32_t /*us*/ = 0, bool /*reset*/ = false) {}  // No chip holds the bus.

    /// Teensy's i2c_t3.
    void begin(int mode, int address, int pins, int pull_ups, uint32_t hz);
    /// Particle's. It counts from the next `begin`.
    void setSpeed(uint32_t hz) { first_clock_ = hz; }
    bool isEnabled() const { return begun_; }

    void beginTransmission(int address);
    using Print::write;
    size_t write(uint8_t value) override;

    /// 0 for success, 1 if more was written than the buffer holds, 2 if the address is not
    /// acknowledged, 3 if a byte is not.
    uint8_t endTransmission(bool stop = true);

    /// The number of bytes received: 0 if the address is not acknowledged.
    uint8_t requestFrom(int address, int count, bool stop = true);
    int available() override;
    int read() override;
    int peek() override;

private:
    bool start(int address, bool reading);

    bool begun_ = false;
    uint32_t first_clock_ = 100000;
    int address_ = 0;
    uint8_t to_send_[BUFFER_LENGTH] = {};  // NOLINT(modernize-avoid-c-arrays)
    int written_ = 0;  ///< One more than the buffer holds, if any byte did not fit.
    uint8_t received_[BUFFER_LENGTH] = {};  // NOLINT(modernize-avoid-c-arrays)
    int received_count_ = 0;
    int read_count_ = 0;
};

extern TwoWire Wire;
extern TwoWire Wire1;
