// The names that Teensy's i2c_t3 library adds to Wire.
#pragma once

#include "Wire.h"

enum { I2C_MASTER };
enum { I2C_PINS_16_17, I2C_PINS_18_19 };
enum { I2C_PULLUP_EXT, I2C_PULLUP_INT };
enum { I2C_RATE_100 = 100000, I2C_RATE_400 = 400000, I2C_RATE_1000 = 1000000 };
enum { I2C_NOSTOP, I2C_STOP };
using i2c_t3 = TwoWire;
