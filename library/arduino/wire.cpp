#include <Wire.h>

#include <algorithm>

#include "library/arduino/microcontroller.hpp"

using ledemu::arduino::mcu;

// They are ready before any constructor of the sketch runs, since the core is loaded first.
TwoWire Wire;
TwoWire Wire1;

void TwoWire::begin() {
    begun_ = true;
    setClock(first_clock_);
}

bool TwoWire::begin(int /*sda*/, int /*scl*/, uint32_t hz) {
    begin();
    setClock(hz);
    return true;
}

void TwoWire::begin(int /*mode*/, int /*address*/, int /*pins*/, int /*pull_ups*/, uint32_t hz) {
    begin(SDA, SCL, hz);
}

void TwoWire::setClock(uint32_t hz) {  // NOLINT(readability-convert-member-functions-to-static)
    mcu().board().set_bus_speed(std::clamp<uint32_t>(hz, 1'000, 20'000'000));
}

void TwoWire::beginTransmission(int address) {
    address_ = address;
    written_ = 0;
}

size_t TwoWire::write(uint8_t value) {
    if (written_ >= BUFFER_LENGTH) {
        written_ = BUFFER_LENGTH + 1;
        return 0;
    }
    to_send_[written_++] = value;
    return 1;
}

bool TwoWire::start(int address, bool reading) {
    if (!begun_) {
        mcu().note("the sketch uses Wire before Wire.begin(), which a board does not forgive");
        begin();
    }
    yield();
    return mcu().board().i2c_start(address & 0x7F, reading);
}

// As on an AVR, the bytes that fit are sent.
uint8_t TwoWire::endTransmission(bool stop) {
    enum Result : uint8_t { success, too_long, address_refused, data_refused };
    Result result = start(address_, false) ? success : address_refused;
    // A scan of the bus expects refusals, and writes no value.
    if (result == address_refused && written_ > 1) {
        mcu().note(String::format("the sketch writes to address 0x%02X, and no chip answers; check "
                                  "--chip and the EN pin, and that the address has seven bits",
                                  address_)
                       .c_str());
    }
    for (int at = 0; at < std::min(written_, BUFFER_LENGTH) && result == success; ++at) {
        if (!mcu().board().i2c_write(to_send_[at])) result = data_refused;
    }
    if (stop || result != success) mcu().board().i2c_stop();
    if (written_ > BUFFER_LENGTH) {
        mcu().note(
            "a transmission is longer than Wire's buffer, so only its first 32 bytes go out");
        if (result == success) result = too_long;
    }
    written_ = 0;
    return result;
}

uint8_t TwoWire::requestFrom(int address, int count, bool stop) {
    if (count > BUFFER_LENGTH) {
        mcu().note("a request is longer than Wire's buffer, so only 32 bytes are read");
    }
    const bool answered = start(address, true);
    received_count_ = answered ? std::clamp(count, 0, BUFFER_LENGTH) : 0;
    read_count_ = 0;
    for (int at = 0; at < received_count_; ++at) {
        received_[at] = mcu().board().i2c_read(at + 1 < received_count_);
    }
    if (stop || !answered) mcu().board().i2c_stop();
    return received_count_;
}

int TwoWire::available() {
    yield();
    return received_count_ - read_count_;
}

int TwoWire::peek() {
    return available() > 0 ? received_[read_count_] : -1;
}

int TwoWire::read() {
    return available() > 0 ? received_[read_count_++] : -1;
}
