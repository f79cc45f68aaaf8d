/* avr_board FIRMWARE SECONDS [TRACE [SIGNALS]]
 *
 * Runs firmware on an ATmega328P at 16 MHz, with an LP55231 at address 0x32. The status is 1 after
 * a warning or a crash of the firmware, and 2 after an error. */
#include <sim_elf.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "wiring.h"

enum { cpu_hz = 16000000, longest_run_s = 86400 };

/* simavr crashes on other files. */
static bool is_avr_elf(const char* path) {
    enum { machine_offset = 18, avr_machine = 83 };
    unsigned char header[machine_offset + 1];
    FILE* file = fopen(path, "rb");
    if (file == NULL) return false;
    const size_t count = fread(header, sizeof header, 1, file);
    fclose(file);
    return count == 1 && memcmp(header, "\177ELF", 4) == 0 && header[machine_offset] == avr_machine;
}

static avr_t* make_cpu(const char* path) {
    static elf_firmware_t firmware;
    if (!is_avr_elf(path) || elf_read_firmware(path, &firmware) != 0) return NULL;
    avr_t* avr = avr_make_mcu_by_name("atmega328p");
    if (avr == NULL || avr_init(avr) != 0) return NULL;
    if (firmware.flashsize == 0 || firmware.flashsize > avr->flashend + 1) return NULL;
    firmware.frequency = cpu_hz;
    avr_load_firmware(avr, &firmware);
    return avr;
}

/* If the CPU stops for good, the board runs on alone. Returns false if the board refused a call. */
static bool run(avr_t* avr, ledemu_board* board, int64_t end_ns) {
    static Wiring wiring;
    wiring_connect(&wiring, avr, board);
    while (!wiring.failed && wiring_now_ns(&wiring) < end_ns) {
        const int state = avr_run(avr);
        if (state != cpu_Running && state != cpu_Sleeping) break;
    }
    return !wiring.failed && ledemu_advance_to(board, end_ns) == LEDEMU_OK;
}

static void print_warning(void* context, const ledemu_warning* warning) {
    (void)context;
    fprintf(stderr, "%s\n", warning->text);
}

int main(int argc, char** argv) {
    char* rest = NULL;
    const double seconds = argc >= 3 && argc <= 5 ? strtod(argv[2], &rest) : 0;
    if (!(seconds > 0 && seconds <= longest_run_s) || *rest != '\0') {
        fprintf(stderr, "Usage: avr_board FIRMWARE SECONDS [TRACE [SIGNALS]], for up to %d s\n",
                longest_run_s);
        return 2;
    }
    avr_t* avr = make_cpu(argv[1]);
    if (avr == NULL) {
        fprintf(stderr, "%s: error: cannot read it as an ELF file for an ATmega328P\n", argv[1]);
        return 2;
    }

    ledemu_board* board = ledemu_create();
    const char* summary = NULL;
    int status = 2;
    if (ledemu_add_chip(board, "lp55231") || ledemu_on_warning(board, print_warning, NULL) ||
        (argc > 3 && ledemu_start_trace(board, argv[3], NULL, argv[4])) ||
        !run(avr, board, (int64_t)(seconds * LEDEMU_S)) || ledemu_finish(board) ||
        ledemu_summary(board, &summary)) {
        fprintf(stderr, "error: %s\n", ledemu_error(board));
    } else {
        fputs(summary, stdout);
        if (avr->state == cpu_Crashed) fputs("error: the firmware crashed\n", stderr);
        status = avr->state == cpu_Crashed || ledemu_warning_count(board) > 0;
    }
    ledemu_destroy(board);
    avr_terminate(avr);
    return status;
}
