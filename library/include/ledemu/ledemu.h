/* ledemu's C API: boards of emulated LED chips that run in virtual time. C99 or C++.
 *
 * Boards share nothing, so each may run on its own thread; one board takes one call at a time.
 * No function throws, prints or reads a clock. A call that is refused with LEDEMU_ERROR for its
 * arguments has changed nothing. Names and values are spelt as in scenarios, in any letter case.
 * Times are in nanoseconds from the board's creation, up to 1500 days.
 *
 * A callback runs on the caller's thread, before the call that caused it returns, and what it is
 * given lasts until it returns. It must not throw or destroy its board, and the functions that
 * return a status refuse its calls on that board. `context` is passed to it unchanged. */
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
typedef struct ledemu_snapshot ledemu_snapshot;

typedef enum ledemu_status {
    LEDEMU_OK = 0,
    LEDEMU_ADDRESS_NACK = 1, /* No chip answered. */
    LEDEMU_DATA_NACK = 2,    /* A byte was not acknowledged, as on some chips the reset is not. */
    LEDEMU_TIMEOUT = 3,      /* What was awaited did not happen. */
    LEDEMU_ERROR = 4,        /* A bad argument, or a file that cannot be read or written. */
    LEDEMU_FATAL = 5,        /* No memory, or a fault in ledemu. The board can only be destroyed. */
    LEDEMU_FAILED = 6        /* An expectation of the scenario did not hold. */
} ledemu_status;

/* Something that a real chip would silently have put up with. Later versions may append members. */
typedef struct ledemu_warning {
    const char* code;    /* Such as "no-clock". */
    const char* chip;    /* The name of the chip that it concerns. */
    const char* message; /* The cause and the cure, for people. */
    int64_t time_ns;     /* Below 0 during the set-up of ledemu_open_program. */
    const char* grade;   /* "major" or "minor". */
    const char* text;    /* The whole line, as the command prints it. */
    int32_t source_line; /* Of the program's word at fault; 0 if there is none. */
} ledemu_warning;

typedef enum ledemu_access_kind {
    LEDEMU_ACCESS_WRITE = 0,
    LEDEMU_ACCESS_READ = 1,
    LEDEMU_ACCESS_UNANSWERED = 2 /* No chip acknowledged an I2C address. */
} ledemu_access_kind;

/* One data byte on the bus. Later versions may append members. */
typedef struct ledemu_access {
    const char* chip; /* Its name; "" if unanswered. */
    const char* text; /* A line by register and field, as `--list` prints it. */
    int64_t time_ns;
    ledemu_access_kind kind;
    uint8_t address; /* The register; if unanswered, the I2C address. */
    uint8_t value;
} ledemu_access;

typedef void (*ledemu_warning_callback)(void* context, const ledemu_warning* warning);
typedef void (*ledemu_access_callback)(void* context, const ledemu_access* access);
typedef void (*ledemu_text_callback)(void* context, const char* line);
typedef void (*ledemu_signal_callback)(void* context, const char* signal, int64_t time_ns,
                                       double value);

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

/* ---- Programs and scenarios in memory.
 *
 * `content` and `size` are the bytes of a file, in any format that the command reads. `name` is
 * what messages call it, or NULL. `options` is NULL, or what may follow the file on a scenario's
 * `load` line: "start=0,-,0x10 select=blink LED_MAP=0x1B". With "engine1=9d8040ff leds1=111000000"
 * there, `content` is NULL. ---- */

/* As ledemu_load. */
ledemu_status ledemu_load_text(ledemu_board* board, const char* chip, const char* name,
                               const void* content, size_t size, const char* options);

/* Gives a board that has no chips one chip, described as for ledemu_add_chip, whose program begins
 * at time 0. The set-up lies before 0, so traces are those of `ledemu run`. */
ledemu_status ledemu_open_program(ledemu_board* board, const char* chip, const char* name,
                                  const void* content, size_t size, const char* options);

/* Gives a board that has no chips those of a scenario, at time 0. The files that it names count
 * from the folder of `name`. Its lines are played as time advances, or all by ledemu_run_scenario.
 */
ledemu_status ledemu_open_scenario(ledemu_board* board, const char* name, const void* content,
                                   size_t size);

/* Plays the scenario to its end, or to an expectation that does not hold: LEDEMU_FAILED. */
ledemu_status ledemu_run_scenario(ledemu_board* board);

/* From now on, ledemu_load and scenarios get this content for that path, without opening a file. */
ledemu_status ledemu_put_file(ledemu_board* board, const char* name, const void* content,
                              size_t size);

/* Reports each line that a scenario prints, and each note about a program. NULL stops that. */
ledemu_status ledemu_on_output(ledemu_board* board, ledemu_text_callback callback, void* context);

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

/* I2C a byte at a time, for a CPU simulator that owns the clock: these take no time, and leave no
 * mark on SCL and SDA. A start is also a repeated start. `acknowledge` is the master's answer. */
ledemu_status ledemu_i2c_start(ledemu_board* board, uint8_t address, int reading);
ledemu_status ledemu_i2c_write(ledemu_board* board, uint8_t value);
ledemu_status ledemu_i2c_read(ledemu_board* board, int acknowledge, uint8_t* value);
ledemu_status ledemu_i2c_stop(ledemu_board* board);

/* If `timed` is not 0, those four take their time on the bus, as whole transfers do. */
ledemu_status ledemu_set_byte_timing(ledemu_board* board, int timed);

/* What a read would give, without its time or its side effects: no status bit is cleared. `chip` is
 * a name, or NULL on a board with only one. `field` is "MISC" or "MISC.CP_MODE". */
ledemu_status ledemu_peek(ledemu_board* board, const char* chip, uint8_t source_register,
                          uint8_t* value);
ledemu_status ledemu_peek_field(ledemu_board* board, const char* chip, const char* field,
                                uint8_t* value);

/* Reports each access to a register, over I2C or SPI. NULL stops that. */
ledemu_status ledemu_on_access(ledemu_board* board, ledemu_access_callback callback, void* context);

/* ---- Time. All that is due before now has happened, and nothing that is due at it. ---- */

/* Rounded down. */
int64_t ledemu_now(const ledemu_board* board);

ledemu_status ledemu_advance(ledemu_board* board, int64_t duration_ns);

/* A time that is not after now does nothing. */
ledemu_status ledemu_advance_to(ledemu_board* board, int64_t time_ns);

/* The same, but it skips whole periods of the program where that is exact, as `--from` does. The
 * summary begins anew there, and watchers get only the net changes. Not during a trace. */
ledemu_status ledemu_skip_to(ledemu_board* board, int64_t time_ns);

/* Runs until a condition holds, which may be at once: "INT 0", "D1.level >= 128",
 * "R.current_ma 8.75 +- 0.1". Gives LEDEMU_TIMEOUT once `limit_ns` have passed. */
ledemu_status ledemu_advance_until(ledemu_board* board, const char* condition, int64_t limit_ns);

/* The same, until the signal no longer has its present value. With a list such as "INT,TRIG" or
 * "*.level", until any of them has changed. */
ledemu_status ledemu_advance_to_change(ledemu_board* board, const char* signal, int64_t limit_ns);

/* The same, until an engine of any chip has begun an instruction. */
ledemu_status ledemu_step(ledemu_board* board, int64_t limit_ns);

/* What an engine is doing. Later versions may append members. */
typedef struct ledemu_engine_view {
    const char* state;       /* As its `state` signal has it: "run", "wait", "ended", ... */
    const char* instruction; /* The one at `address`, disassembled. */
    int32_t address;         /* In program memory: the start address plus the PC. */
    int32_t pc;
    int32_t source_line;  /* 0 unless the chip holds a program that was loaded from source. */
    int32_t mapped;       /* The LEDs that its mapping table row names; bit 0 is D1. */
    uint8_t variables[4]; /* A to D. */
} ledemu_engine_view;

/* `number` counts from 1. The view lasts until the next call of this function on the board. */
ledemu_status ledemu_engine(ledemu_board* board, const char* chip, int number,
                            const ledemu_engine_view** view);

/* ---- Signals: "D1.level", or on a board with several chips "left.D1.level". ---- */

/* The value now, in the unit that ends the signal's name. */
ledemu_status ledemu_signal(ledemu_board* board, const char* signal, double* value);

/* The value as a CSV trace shows it: "17.5", or a state's name. It lasts until the next call of
 * this function on the board. */
ledemu_status ledemu_signal_text(ledemu_board* board, const char* signal, const char** text);

/* A name lasts until a chip is added. Past the last signal it is NULL. */
size_t ledemu_signal_count(const ledemu_board* board);
const char* ledemu_signal_name(const ledemu_board* board, size_t index);

/* Reports the present value of each of some signals, such as "D1.*,INT". */
ledemu_status ledemu_report_signals(ledemu_board* board, const char* signals,
                                    ledemu_signal_callback callback, void* context);

/* Reports each later change of some signals, in order of time. A board may have several
 * watchers; each is stopped by its callback and context. */
ledemu_status ledemu_watch_signals(ledemu_board* board, const char* signals,
                                   ledemu_signal_callback callback, void* context);
ledemu_status ledemu_unwatch_signals(ledemu_board* board, ledemu_signal_callback callback,
                                     void* context);

/* ---- Traces. A board may record several, and a process 64 at once. ---- */

/* Records from now on. `format` is "csv", "vcd", "sigrok" (a VCD of one-bit signals), "svg", "html"
 * (a page that plays the run), or NULL to go by the end of `path`. `signals` is a list such as
 * "D1.*,INT", or NULL for the usual. */
ledemu_status ledemu_start_trace(ledemu_board* board, const char* path, const char* format,
                                 const char* signals);

/* The same into memory, under a name for ledemu_trace_text. */
ledemu_status ledemu_start_memory_trace(ledemu_board* board, const char* name, const char* format,
                                        const char* signals);

/* For the pictures that are started later, as the command's options of these names: ("title",
 * "Boot"), ("rgb", "D7,D1,D2"), ("colour", "D3=red"). */
ledemu_status ledemu_set_picture_option(ledemu_board* board, const char* option, const char* value);

/* Ends every trace now. Only then does a file appear, whole; one that could not be written is
 * reported here, and does not appear. */
ledemu_status ledemu_stop_traces(ledemu_board* board);

/* A trace in memory that has been stopped. It lasts until another of that name is started. */
ledemu_status ledemu_trace_text(ledemu_board* board, const char* name, const char** text);

/* What `ledemu run` prints: each output's levels and mean current, and each engine's state. It
 * covers the time since the last chip was added, and lasts until the next call of this function. */
ledemu_status ledemu_summary(ledemu_board* board, const char** text);

/* ---- Warnings, each raised once for each chip and place. ---- */

/* Raises the warnings that only the end of a run can show, such as an LED that was given a level
 * and never lit, and stops the traces. The board may run on. */
ledemu_status ledemu_finish(ledemu_board* board);

/* Oldest first. A warning lasts as long as its board. Past the last it is NULL. */
size_t ledemu_warning_count(const ledemu_board* board);
const ledemu_warning* ledemu_warning_at(const ledemu_board* board, size_t index);

/* Drops later warnings with these codes, such as "no-clock,write-too-soon", or all "minor" ones. */
ledemu_status ledemu_allow(ledemu_board* board, const char* codes);

/* Reports each warning, in time order, before the call that caused it returns. NULL stops that. */
ledemu_status ledemu_on_warning(ledemu_board* board, ledemu_warning_callback callback,
                                void* context);

/* ---- Snapshots ---- */

/* The chips, their inputs, the time, the bus and the place in the scenario. */
ledemu_status ledemu_take_snapshot(ledemu_board* board, ledemu_snapshot** snapshot);

/* Goes to a snapshot of this board, any number of times; not during a trace, and not if a chip has
 * been added since. The summary begins anew. The warnings so far stay, and may be raised again. */
ledemu_status ledemu_restore(ledemu_board* board, const ledemu_snapshot* snapshot);

/* Before or after its board is destroyed. NULL is allowed. */
void ledemu_free_snapshot(ledemu_snapshot* snapshot);

/* ---- Programs without a board. `chip` is described as for ledemu_add_chip, and the program is
 * given as for ledemu_load_text. Each returns a result to free, or NULL if there is no memory. ----
 */

/* Later versions may append members. */
typedef struct ledemu_result {
    ledemu_status status;
    const char*
        data; /* The output, with a 0 after it. It is empty unless the status is LEDEMU_OK. */
    size_t size;
    const char* messages; /* Errors, warnings and notes, a line each, as the command prints them. */
    const char* json;     /* The report of a successful ledemu_compile; otherwise "". */
} ledemu_result;

/* `format` is one that `ledemu asm --to` takes, or NULL for TI's "hex". */
ledemu_result* ledemu_assemble(const char* chip, const char* name, const void* content, size_t size,
                               const char* options, const char* format);

/* Source that assembles back to the program. */
ledemu_result* ledemu_disassemble(const char* chip, const char* name, const void* content,
                                  size_t size, const char* options);

/* The report of `ledemu check`. `format` is "text", "json", or NULL for text. `budget` is in steps,
 * or 0 for the usual. */
ledemu_result* ledemu_check(const char* chip, const char* name, const void* content, size_t size,
                            const char* options, const char* format, int64_t budget);

/* Turns a pattern, or a CSV of levels, into a program, as `ledemu compile` does. `options` may have
 * "once", "time-tolerance=20ms" and "value-tolerance=5", with spaces between, or be NULL. `format`
 * is as for ledemu_assemble, but NULL gives commented source. The messages hold the report. */
ledemu_result* ledemu_compile(const char* chip, const char* name, const void* content, size_t size,
                              const char* options, const char* format);

/* NULL is allowed. */
void ledemu_free_result(ledemu_result* result);

#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-*, readability-identifier-naming) */

#endif
