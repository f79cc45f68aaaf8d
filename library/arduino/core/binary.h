// The constants B0 to B11111111, with and without leading zeros.
#pragma once

// LEDEMU_BITS_N names `value`, and every number that up to N more digits make of it.
// clang-format off
#define LEDEMU_BITS_0(name, value) name = (value),
#define LEDEMU_BITS_1(name, value) name = (value), LEDEMU_BITS_0(name##0, 2 * (value)) LEDEMU_BITS_0(name##1, 2 * (value) + 1)
#define LEDEMU_BITS_2(name, value) name = (value), LEDEMU_BITS_1(name##0, 2 * (value)) LEDEMU_BITS_1(name##1, 2 * (value) + 1)
#define LEDEMU_BITS_3(name, value) name = (value), LEDEMU_BITS_2(name##0, 2 * (value)) LEDEMU_BITS_2(name##1, 2 * (value) + 1)
#define LEDEMU_BITS_4(name, value) name = (value), LEDEMU_BITS_3(name##0, 2 * (value)) LEDEMU_BITS_3(name##1, 2 * (value) + 1)
#define LEDEMU_BITS_5(name, value) name = (value), LEDEMU_BITS_4(name##0, 2 * (value)) LEDEMU_BITS_4(name##1, 2 * (value) + 1)
#define LEDEMU_BITS_6(name, value) name = (value), LEDEMU_BITS_5(name##0, 2 * (value)) LEDEMU_BITS_5(name##1, 2 * (value) + 1)
#define LEDEMU_BITS_7(name, value) name = (value), LEDEMU_BITS_6(name##0, 2 * (value)) LEDEMU_BITS_6(name##1, 2 * (value) + 1)
// clang-format on

enum { LEDEMU_BITS_7(B0, 0) LEDEMU_BITS_7(B1, 1) };
