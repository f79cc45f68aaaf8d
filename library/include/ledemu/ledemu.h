/* ledemu's C API: boards of emulated LED chips that run in virtual time. C99 or C++.
 *
 * Boards share nothing, so each may run on its own thread; one board takes one call at a time.
 * No function throws, prints or reads a clock. A call that is refused with LEDEMU_ERROR for its
 * arguments has changed nothing. Names and values are spelt as in scenarios, in any letter case.
 * Times are in nanoseconds from the board's creation, up to 1500 days. */
#ifndef LEDEMU_LEDEMU_H
#define LEDEMU_LEDEMU_H

/* NOLINTBEGIN(modernize-*, readability-identifier-naming): this is C. */
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define LEDEMU_US INT64_C(1000)
#define LEDEMU_MS INT64_C(1000000)
#define LEDEMU_S INT64_C(1000000000)

typedef struct ledemu_board ledemu_board;

typedef enum ledemu_status {
    LEDEMU_OK = 0,
    LEDEMU_ADDRESS_NACK = 1, /* No chip answered. */
    LEDEMU_DATA_NACK = 2,    /* A byte was not acknowledged; the one that resets a chip never is. */
    LEDEMU_TIMEOUT = 3,      /* What was awaited did not happen. */
    LEDEMU_ERROR = 4,        /* A bad argument, or a file that cannot be read or written. */
    LEDEMU_FATAL = 5         /* No memory, or a fault in ledemu. The board can only be destroyed. */
} ledemu_status;

/* Something that a real chip would silently have put up with. Later versions may append members. */
typedef struct ledemu_warning {
    const char* code;    /* Such as "no-clock". */
    const char* chip;    /* The name of the chip that it concerns. */
    const char* message; /* The cause and the cure, for people. */
    int64_t time_ns;
} ledemu_warning;

/* The library's version, as "MAJOR.MINOR.PATCH". */
const char* ledemu_version(void);

/* ---- Boards ---- */

/* An empty board at time 0, or NULL if there is no memory. */
ledemu_board* ledemu_create(void);

/* Stops the board's traces and frees it. NULL is allowed. */
void ledemu_destroy(ledemu_board* board);

/* Why the latest call that did not return LEDEMU_OK failed; "" if none has. The text lasts until
 * another fails. */
const char* ledemu_error(const ledemu_board* board);

/* Powers a chip now, with EN high and nothing on CLK: "lp5562", or with a name, an address and
 * inputs, "lp55231 as left address=0x33 vdd=3.3". Not while a trace is being recorded. */
ledemu_status ledemu_add_chip(ledemu_board* board, const char* description);

/* Sets a pin, the supply, the temperature or an LED: ("vdd", "3.2V"), ("CLK", "32768Hz"),
 * ("D1", "open"). "left.vdd" is one chip's; a bare name is for every chip that has the input. */
ledemu_status ledemu_set_input(ledemu_board* board, const char* input, const char* value);

/* Enables a chip, loads a program file over the bus and starts it, as `ledemu run` does. That takes
 * some tens of milliseconds. `chip` is its name, or NULL on a board with only one. */
ledemu_status ledemu_load(ledemu_board* board, const char* chip, const char* path);

/* ---- The bus. Addresses have 7 bits. A transfer has up to 65536 bytes each way, and takes its
 * real time, during which the board runs on. ---- */

/* From 1 kHz to 20 MHz, for I2C and SPI. It is 400 kHz at first. */
ledemu_status ledemu_set_bus_speed(ledemu_board* board, int64_t hz);

/* One transaction: the register, then the bytes. */
ledemu_status ledemu_write(ledemu_board* board, uint8_t address, uint8_t first_register,
                           const uint8_t* values, size_t count);

/* One transaction: the register, a repeated start, then the bytes. */
ledemu_status ledemu_read(ledemu_board* board, uint8_t address, uint8_t first_register,
                          uint8_t* values, size_t count);

/* One transaction of raw bytes: it sends `out`, then after a repeated start fills `in`. A part with
 * no bytes is left out; with none in either, only the address is sent. */
ledemu_status ledemu_transfer(ledemu_board* board, uint8_t address, const uint8_t* out,
                              size_t out_count, uint8_t* in, size_t in_count);

/* One SPI cycle with the chip of that name, or NULL on a board with only one. Registers have 7
 * bits. A chip that does not listen to SPI gives LEDEMU_ADDRESS_NACK. */
ledemu_status ledemu_spi_write(ledemu_board* board, const char* chip, uint8_t first_register,
                               const uint8_t* values, size_t count);
ledemu_status ledemu_spi_read(ledemu_board* board, const char* chip, uint8_t first_register,
                              uint8_t* values, size_t count);

/* ---- Time. All that is due before now has happened, and nothing that is due at it. ---- */

/* Rounded down. */
int64_t ledemu_now(const ledemu_board* board);

ledemu_status ledemu_advance(ledemu_board* board, int64_t duration_ns);

/* Runs until a condition holds, which may be at once: "INT 0", "D1.level >= 128",
 * "R.current_ma 8.75 +- 0.1". Gives LEDEMU_TIMEOUT once `limit_ns` have passed. */
ledemu_status ledemu_advance_until(ledemu_board* board, const char* condition, int64_t limit_ns);

/* The same, until the signal no longer has its present value. */
ledemu_status ledemu_advance_to_change(ledemu_board* board, const char* signal, int64_t limit_ns);

/* ---- Signals: "D1.level", or on a board with several chips "left.D1.level". ---- */

/* The value now, in the unit that ends the signal's name. */
ledemu_status ledemu_signal(ledemu_board* board, const char* signal, double* value);

/* The value as a CSV trace shows it: "17.5", or a state's name. It lasts until the next call of
 * this function on the board. */
ledemu_status ledemu_signal_text(ledemu_board* board, const char* signal, const char** text);

/* A name lasts until a chip is added. Past the last signal it is NULL. */
size_t ledemu_signal_count(const ledemu_board* board);
const char* ledemu_signal_name(const ledemu_board* board, size_t index);

/* ---- Traces. A board may record several, and a process 64 at once. ---- */

/* Records from now on. `format` is "csv", "vcd", "sigrok" (a VCD of one-bit signals), "svg", or
 * NULL to go by the end of `path`. `signals` is a list such as "D1.*,INT", or NULL for the usual.
 */
ledemu_status ledemu_start_trace(ledemu_board* board, const char* path, const char* format,
                                 const char* signals);

/* Ends every trace now. Only then does a file appear, whole; one that could not be written is
 * reported here, and does not appear. */
ledemu_status ledemu_stop_traces(ledemu_board* board);

/* ---- Warnings, each raised once for each chip and place. ---- */

/* Raises the warnings that only the end of a run can show, such as an LED that was given a level
 * and never lit, and stops the traces. The board may run on. */
ledemu_status ledemu_finish(ledemu_board* board);

/* Oldest first. A warning lasts as long as its board. Past the last it is NULL. */
size_t ledemu_warning_count(const ledemu_board* board);
const ledemu_warning* ledemu_warning_at(const ledemu_board* board, size_t index);

#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-*, readability-identifier-naming) */

#endif
