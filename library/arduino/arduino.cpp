// Time, pins and interrupts, by Arduino's names.

#include <Arduino.h>
#include <SPI.h>

#include <algorithm>

#include "library/arduino/microcontroller.hpp"

using ledemu::arduino::call_ns;
using ledemu::arduino::mcu;

extern "C" void ledemu_between_loops(void (*serial_event)()) {
    yield();
    if (serial_event != nullptr && Serial.available() > 0) serial_event();
}

// A call acts first and takes its time afterwards, so a sketch that starts at once sees time 0.
unsigned long micros() {
    const std::int64_t now_ns = mcu().board().now_ns();
    yield();
    return now_ns / LEDEMU_US;
}

unsigned long millis() {
    return micros() / 1000;
}

// A board's `unsigned long` has 32 bits, so a negative delay is a long one, not an endless one.
void delay(unsigned long ms) {
    mcu().wait(std::max(static_cast<uint32_t>(ms) * LEDEMU_MS, call_ns));
}

void delayMicroseconds(unsigned int us) {
    mcu().wait(std::max(us, 1U) * LEDEMU_US);
}

void yield() {
    mcu().wait(call_ns);
}

void pinMode(uint8_t number, uint8_t mode) {
    mcu().pin(number).set_mode(mode);
    yield();
}

void digitalWrite(uint8_t number, uint8_t level) {
    mcu().pin(number).write(level != LOW);
    yield();
}

int digitalRead(uint8_t number) {
    const bool level = mcu().pin(number).read();
    yield();
    return level ? HIGH : LOW;
}

void analogWrite(uint8_t number, int duty) {
    constexpr unsigned uno_pwm_hz = 490;
    mcu().pin(number).write_wave(uno_pwm_hz, duty * 100.0 / 255);
    yield();
}

int analogRead(uint8_t number) {
    constexpr std::int64_t conversion_ns = 100 * LEDEMU_US;
    mcu().wait(conversion_ns);
    return digitalRead(number < 8 ? A0 + number : number) * 1023;
}

void tone(uint8_t number, unsigned int hz, unsigned long duration_ms) {
    if (duration_ms != 0 && mcu().pin(number).is_wired()) {
        mcu().note("the duration of a tone is ignored; end it with noTone()");
    }
    mcu().pin(number).write_wave(std::clamp(hz, 31U, 65535U), 50);
    yield();
}

void noTone(uint8_t number) {
    digitalWrite(number, LOW);
}

unsigned long pulseIn(uint8_t number, uint8_t level, unsigned long timeout_us) {
    const auto now_us = [] {
        return static_cast<unsigned long>(mcu().board().now_ns() / LEDEMU_US);
    };
    const unsigned long called_us = now_us();
    const auto wait_for = [&](bool in_pulse) {
        while ((digitalRead(number) == level) != in_pulse) {
            if (now_us() - called_us >= timeout_us) return false;
        }
        return true;
    };
    if (!wait_for(false) || !wait_for(true)) return 0;
    const unsigned long start_us = now_us();
    return wait_for(false) ? now_us() - start_us : 0;
}

void attachInterrupt(uint8_t number, void (*handler)(), int mode) {
    mcu().attach_interrupt(number, handler, mode);
    yield();
}

void detachInterrupt(uint8_t number) {
    attachInterrupt(number, nullptr, LOW);
}

void interrupts() {
    mcu().enable_interrupts(true);
    yield();
}

void noInterrupts() {
    mcu().enable_interrupts(false);
    yield();
}

SPIClass SPI;

uint8_t SPIClass::transfer(uint8_t /*value*/) {
    mcu().note("the sketch uses SPI, and no chip is on that bus");
    yield();
    return 0xFF;
}
