// Program memory is ordinary memory here.
#pragma once

// NOLINTBEGIN(modernize-*): this is C too.

#include <stdint.h>
#include <stdio.h>
#include <string.h>

#define PROGMEM
#define PGM_P const char*
#define PSTR(text) (text)

// A sketch for an AVR reads a pointer as a word. So in C++ a pointer is read whole, however wide.
#ifdef __cplusplus
extern "C++" {
template <typename Size>
Size ledemu_read_flash(const void* address) {
    Size value;
    memcpy(&value, address, sizeof value);
    return value;
}
template <typename Size, typename Item>
uintptr_t ledemu_read_flash(Item* const* address) {
    return reinterpret_cast<uintptr_t>(*address);
}
template <typename Size>
Size ledemu_read_flash(uintptr_t address) {
    return ledemu_read_flash<Size>(
        reinterpret_cast<const void*>(address));  // NOLINT(performance-*)
}
}
#define pgm_read_word(address) ledemu_read_flash<uint16_t>(address)
#define pgm_read_dword(address) ledemu_read_flash<uint32_t>(address)
#else
#define pgm_read_word(address) (*(const uint16_t*)(address))
#define pgm_read_dword(address) (*(const uint32_t*)(address))
#endif
#define pgm_read_byte(address) (*(const uint8_t*)(address))
#define pgm_read_float(address) (*(const float*)(address))
#define pgm_read_ptr(address) (*(void* const*)(address))
#define pgm_read_byte_near pgm_read_byte
#define pgm_read_word_near pgm_read_word
#define pgm_read_dword_near pgm_read_dword

#define memcmp_P memcmp
#define memcpy_P memcpy
#define snprintf_P snprintf
#define sprintf_P sprintf
#define strcat_P strcat
#define strcmp_P strcmp
#define strcpy_P strcpy
#define strlen_P strlen
#define strncmp_P strncmp
#define strncpy_P strncpy
// NOLINTEND(modernize-*)
