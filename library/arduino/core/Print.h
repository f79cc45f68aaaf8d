#pragma once

#include <stddef.h>  // NOLINT(modernize-deprecated-headers)
#include <stdint.h>  // NOLINT(modernize-deprecated-headers)

#include "WString.h"

#define BIN 2
#define OCT 8
#define DEC 10
#define HEX 16

class Print;

class Printable {
public:
    virtual ~Printable() = default;
    virtual size_t printTo(Print& output) const = 0;
};

class Print {
public:
    virtual ~Print() = default;

    virtual size_t write(uint8_t value) = 0;
    virtual size_t write(const uint8_t* values, size_t count);
    size_t write(const char* text, size_t count) {
        return write(reinterpret_cast<const uint8_t*>(text), count);
    }
    size_t write(const char* text) { return print(text); }
    size_t write(int value) { return write(static_cast<uint8_t>(value)); }
    size_t write(unsigned value) { return write(static_cast<uint8_t>(value)); }
    size_t write(long value) { return write(static_cast<uint8_t>(value)); }
    size_t write(unsigned long value) { return write(static_cast<uint8_t>(value)); }

    virtual int availableForWrite() { return 0; }
    virtual void flush() {}

    size_t print(const String& text) { return write(text.c_str(), text.length()); }
    size_t print(const char* text) { return print(String(text)); }
    size_t print(char c) { return print(String(c)); }
    size_t print(int value, int base = DEC) { return print_digits(String(value, base)); }
    size_t print(long value, int base = DEC) { return print_digits(String(value, base)); }
    size_t print(long long value, int base = DEC) { return print_digits(String(value, base)); }
    size_t print(unsigned value, int base = DEC) { return print_digits(String(value, base)); }
    size_t print(unsigned long value, int base = DEC) { return print_digits(String(value, base)); }
    size_t print(unsigned long long value, int base = DEC) {
        return print_digits(String(value, base));
    }
    size_t print(double value, int decimals = 2) { return print(String(value, decimals)); }
    size_t print(const Printable& item) { return item.printTo(*this); }

    size_t println() { return print("\r\n"); }
    template <typename Value>
    size_t println(const Value& value) {
        return end_line(print(value));
    }
    template <typename Value>
    size_t println(Value value, int style) {
        return end_line(print(value, style));
    }

    /// As on ESP32, Teensy and Particle boards.
    size_t printf(const char* pattern, ...);
    size_t printlnf(const char* pattern, ...);

private:
    size_t print_digits(String digits);
    size_t end_line(size_t printed) { return printed + println(); }
};
