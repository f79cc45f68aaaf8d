// ledemu's Arduino core. docs/arduino.md says how it differs from a board. C files may include it.
#pragma once

// NOLINTBEGIN(modernize-*): this is C too.

// The C library of a PC takes these names, and that of a microcontroller leaves them to the sketch.
#define gamma ledemu_unused_gamma
#define index ledemu_unused_index
#define j0 ledemu_unused_j0
#define j1 ledemu_unused_j1
#define select ledemu_unused_select
#define y0 ledemu_unused_y0
#define y1 ledemu_unused_y1
#include <math.h>
#include <stdlib.h>
#include <string.h>
#undef gamma
#undef index
#undef j0
#undef j1
#undef select
#undef y0
#undef y1

#include <ctype.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include "avr/pgmspace.h"
#include "binary.h"

typedef bool boolean;
typedef uint8_t byte;
typedef uint16_t word;

#define LOW 0
#define HIGH 1
#define CHANGE 2
#define FALLING 3
#define RISING 4

#define INPUT 0
#define OUTPUT 1
#define INPUT_PULLUP 2
#define INPUT_PULLDOWN 3

#define LSBFIRST 0
#define MSBFIRST 1

// An Uno's pins.
#define LED_BUILTIN 13
enum { A0 = 14, A1, A2, A3, A4, A5, A6, A7 };
enum { SDA = A4, SCL = A5 };
#define digitalPinToInterrupt(pin) (pin)

#define PI M_PI
#define HALF_PI M_PI_2
#define TWO_PI (2 * M_PI)
#define EULER M_E
#define DEG_TO_RAD (M_PI / 180)
#define RAD_TO_DEG (180 / M_PI)
#define radians(angle) ((angle)*DEG_TO_RAD)
#define degrees(angle) ((angle)*RAD_TO_DEG)
#define round(x) lround(x)
#define sq(x) ((x) * (x))
#define constrain(x, least, most) ((x) < (least) ? (least) : (x) > (most) ? (most) : (x))

#define bit(n) (1UL << (n))
#define _BV(n) (1 << (n))
#define bitRead(x, n) (((x) >> (n)) & 1)
#define bitSet(x, n) ((x) |= bit(n))
#define bitClear(x, n) ((x) &= ~bit(n))
#define bitToggle(x, n) ((x) ^= bit(n))
#define bitWrite(x, n, set) ((set) ? bitSet(x, n) : bitClear(x, n))
#define lowByte(x) ((uint8_t)(x))
#define highByte(x) ((uint8_t)((x) >> 8))

#define isAlpha(c) (isalpha(c) != 0)
#define isAlphaNumeric(c) (isalnum(c) != 0)
#define isDigit(c) (isdigit(c) != 0)
#define isHexadecimalDigit(c) (isxdigit(c) != 0)
#define isLowerCase(c) (islower(c) != 0)
#define isUpperCase(c) (isupper(c) != 0)
#define isPrintable(c) (isprint(c) != 0)
#define isPunct(c) (ispunct(c) != 0)
#define isSpace(c) (isspace(c) != 0)
#define isWhitespace(c) (isblank(c) != 0)

#define IRAM_ATTR
#define sei() interrupts()
#define cli() noInterrupts()

#ifdef __cplusplus
extern "C" {
#endif

unsigned long millis(void);
unsigned long micros(void);
void delay(unsigned long ms);
void delayMicroseconds(unsigned int us);
void yield(void);

void pinMode(uint8_t number, uint8_t mode);
void digitalWrite(uint8_t number, uint8_t level);
int digitalRead(uint8_t number);
void analogWrite(uint8_t number, int duty);
int analogRead(uint8_t number);

void attachInterrupt(uint8_t number, void (*handler)(void), int mode);
void detachInterrupt(uint8_t number);
void interrupts(void);
void noInterrupts(void);

char* itoa(int value, char* text, int base);
char* ltoa(long value, char* text, int base);
char* utoa(unsigned value, char* text, int base);
char* ultoa(unsigned long value, char* text, int base);
char* dtostrf(double value, int width, int decimals, char* text);

#ifdef __cplusplus
}

#include <initializer_list>
#include <new>

#include "HardwareSerial.h"

void setup();
void loop();

void tone(uint8_t number, unsigned int hz, unsigned long duration_ms = 0);
void noTone(uint8_t number);
unsigned long pulseIn(uint8_t number, uint8_t level, unsigned long timeout_us = 1000000);

long random(long limit);
long random(long least, long limit);
void randomSeed(unsigned long seed);
long map(long x, long from_low, long from_high, long to_low, long to_high);

inline word makeWord(word value) {
    return value;
}
inline word makeWord(byte high, byte low) {
    return high << 8 | low;
}
#define word(...) makeWord(__VA_ARGS__)

// Functions rather than macros, so that a sketch may include the standard library too.
template <typename A, typename B>
constexpr auto min(A a, B b) {
    return b < a ? b : a;
}
template <typename A, typename B>
constexpr auto max(A a, B b) {
    return a < b ? b : a;
}
constexpr unsigned abs(unsigned x) {
    return x;
}
constexpr unsigned long abs(unsigned long x) {
    return x;
}
#else
#define min(a, b) ((b) < (a) ? (b) : (a))
#define max(a, b) ((a) < (b) ? (b) : (a))
#endif
// NOLINTEND(modernize-*)
