#include <ledemu/ledemu.h>
#include <stdio.h>

int main(void) {
    const uint8_t chip_en = 0x40;
    const uint8_t full = 0xFF;
    double current = 0;
    ledemu_board* board = ledemu_create();
    const int failed =
        ledemu_add_chip(board, "lp5562") || ledemu_write(board, 0x30, 0x00, &chip_en, 1) ||
        ledemu_advance(board, 500 * LEDEMU_US) || ledemu_write(board, 0x30, 0x0E, &full, 1) ||
        ledemu_signal(board, "W.current_ma", &current);
    if (failed) fprintf(stderr, "%s\n", ledemu_error(board));

    /* Within the library this is an exception, which needs the C++ run time. */
    const int refused = ledemu_add_chip(board, "none") == LEDEMU_ERROR;
    ledemu_destroy(board);
    printf("ledemu %s: %g mA\n", ledemu_version(), current);
    return !failed && refused && current == 17.5 ? 0 : 1;
}
