#include "wiring.h"

#include <avr_ioport.h>
#include <avr_twi.h>

enum { int_pin = 2, trig_pin = 4, en_pin = 7 };

/* The TWI's registers in the data space, and their values, from the ATmega328P's datasheet. */
enum { twbr = 0xB8, twsr = 0xB9, twcr = 0xBC };
enum { twint = 0x80, prescaler_bits = 0x03 };
enum { address_ack = 0x18, address_nack = 0x20, data_ack = 0x28, data_nack = 0x30 };

/* How late the CPU may see a change of INT or TRIG. Their shortest pulse lasts 92 us. */
enum { poll_interval_us = 10 };

/* Returns whether the call succeeded. A missing acknowledge is the firmware's business. */
static bool succeeded(Wiring* wiring, ledemu_status status) {
    if (status == LEDEMU_ERROR || status == LEDEMU_FATAL) wiring->failed = true;
    return status == LEDEMU_OK;
}

/* ---- The clocks. The CPU leads, and the board catches up before anything passes between them. */

int64_t wiring_now_ns(const Wiring* wiring) {
    const int64_t cycle = (int64_t)wiring->avr->cycle;
    const int64_t hz = wiring->avr->frequency;
    return cycle / hz * LEDEMU_S + cycle % hz * LEDEMU_S / hz;
}

static void catch_up(Wiring* wiring) {
    succeeded(wiring, ledemu_advance_to(wiring->board, wiring_now_ns(wiring)));
}

/* Holds the CPU for as long as the board has spent on the bus. Its timers go on counting. */
static void wait_for_board(Wiring* wiring) {
    const int64_t behind_ns = ledemu_now(wiring->board) - wiring_now_ns(wiring);
    if (behind_ns > 0) wiring->avr->cycle += behind_ns * wiring->avr->frequency / LEDEMU_S;
}

/* simavr would sleep in real time. */
static void skip_sleep(avr_t* avr, avr_cycle_count_t cycles) {
    (void)avr;
    (void)cycles;
}

/* ---- The pins */

static avr_irq_t* port_irq(const Wiring* wiring, int index) {
    return avr_io_getirq(wiring->avr, AVR_IOCTL_IOPORT_GETIRQ('D'), index);
}

static void drive_board(Wiring* wiring) {
    const int low = wiring->direction & ~wiring->port;
    catch_up(wiring);
    succeeded(wiring, ledemu_set_input(wiring->board, "EN", low >> en_pin & 1 ? "0" : "1"));
    succeeded(wiring, ledemu_set_input(wiring->board, "TRIG", low >> trig_pin & 1 ? "0" : "1"));
}

static void on_port(avr_irq_t* irq, uint32_t value, void* context) {
    (void)irq;
    Wiring* wiring = context;
    wiring->port = value;
    drive_board(wiring);
}

static void on_direction(avr_irq_t* irq, uint32_t value, void* context) {
    (void)irq;
    Wiring* wiring = context;
    wiring->direction = value;
    drive_board(wiring);
}

static int line_level(Wiring* wiring, const char* line) {
    double level = 1;
    succeeded(wiring, ledemu_signal(wiring->board, line, &level));
    return level != 0;
}

static avr_cycle_count_t poll_board(avr_t* avr, avr_cycle_count_t when, void* context) {
    (void)when;
    Wiring* wiring = context;
    catch_up(wiring);
    const int int_level = line_level(wiring, "INT");
    const int trig_level = line_level(wiring, "TRIG");

    /* Without this, each write to the port would let its pull-ups override the lines. */
    avr_ioport_external_t lines = {.name = 'D',
                                   .mask = 1 << int_pin | 1 << trig_pin,
                                   .value = int_level << int_pin | trig_level << trig_pin};
    avr_ioctl(avr, AVR_IOCTL_IOPORT_SET_EXTERNAL('D'), &lines);
    avr_raise_irq(port_irq(wiring, int_pin), int_level);
    avr_raise_irq(port_irq(wiring, trig_pin), trig_level);
    return avr->cycle + avr->frequency / 1000000 * poll_interval_us;
}

/* A reset, as by the watchdog, makes every pin an input and cancels simavr's timers. */
static void on_reset(avr_io_t* peripheral) {
    Wiring* wiring = (Wiring*)peripheral;
    wiring->port = wiring->direction = 0;
    port_irq(wiring, IOPORT_IRQ_REG_PORT)->value = 0; /* simavr reports only changes of these. */
    port_irq(wiring, IOPORT_IRQ_DIRECTION_ALL)->value = 0;
    port_irq(wiring, int_pin)->value = port_irq(wiring, trig_pin)->value = 0;
    drive_board(wiring);
    avr_cycle_timer_register(wiring->avr, 0, poll_board, wiring);
}

/* ---- The bus */

static avr_irq_t* twi_irq(const Wiring* wiring, int index) {
    return avr_io_getirq(wiring->avr, AVR_IOCTL_TWI_GETIRQ(0), index);
}

static int64_t bus_hz(const avr_t* avr) {
    const int prescaler = 1 << 2 * (avr->data[twsr] & prescaler_bits);
    return avr->frequency / (16 + 2 * avr->data[twbr] * prescaler);
}

static void answer(const Wiring* wiring, uint8_t condition, uint8_t address, uint8_t data) {
    avr_raise_irq(twi_irq(wiring, TWI_IRQ_INPUT), avr_twi_irq_msg(condition, address, data));
}

/* simavr gives each start, byte and stop as a message, and needs the answer before this returns. */
static void on_twi_message(avr_irq_t* irq, uint32_t value, void* context) {
    (void)irq;
    Wiring* wiring = context;
    ledemu_board* board = wiring->board;
    const avr_twi_msg_t message = (avr_twi_msg_irq_t){.u.v = value}.u.twi;

    catch_up(wiring);
    wiring->sending_address = message.msg & TWI_COND_START;
    if (message.msg & TWI_COND_START) {
        succeeded(wiring, ledemu_set_bus_speed(board, bus_hz(wiring->avr)));
        const ledemu_status status = ledemu_i2c_start(board, message.addr >> 1, message.addr & 1);
        answer(wiring, TWI_COND_ACK, message.addr, succeeded(wiring, status));
    } else if (message.msg & TWI_COND_WRITE) {
        const ledemu_status status = ledemu_i2c_write(board, message.data);
        answer(wiring, TWI_COND_ACK, message.addr, succeeded(wiring, status));
    } else if (message.msg & TWI_COND_READ) {
        uint8_t data = 0xFF;
        succeeded(wiring, ledemu_i2c_read(board, message.msg & TWI_COND_ACK, &data));
        answer(wiring, TWI_COND_READ, message.addr, data);
    } else if (message.msg & TWI_COND_STOP) {
        succeeded(wiring, ledemu_i2c_stop(board));
    }
    wait_for_board(wiring);

    /* simavr 1.6 leaves TWINT set, so firmware that polls it would read the status too early. */
    wiring->avr->data[twcr] &= ~twint;
}

/* After an address for writing, simavr 1.6 gives the status of a data byte. */
static void on_twi_status(avr_irq_t* irq, uint32_t status, void* context) {
    (void)irq;
    const Wiring* wiring = context;
    if (!wiring->sending_address || (status != data_ack && status != data_nack)) return;
    uint8_t* status_register = &wiring->avr->data[twsr];
    *status_register &= prescaler_bits;
    *status_register |= status == data_ack ? address_ack : address_nack;
}

void wiring_connect(Wiring* wiring, avr_t* avr, ledemu_board* board) {
    *wiring =
        (Wiring){.peripheral = {.kind = "ledemu", .reset = on_reset}, .avr = avr, .board = board};
    avr->sleep = skip_sleep;

    avr_irq_register_notify(port_irq(wiring, IOPORT_IRQ_REG_PORT), on_port, wiring);
    avr_irq_register_notify(port_irq(wiring, IOPORT_IRQ_DIRECTION_ALL), on_direction, wiring);
    avr_register_io(avr, &wiring->peripheral);
    on_reset(&wiring->peripheral);

    /* simavr sends a byte in 9 us whatever the bit rate, so the board times the bytes. */
    succeeded(wiring, ledemu_set_byte_timing(board, 1));
    avr_irq_register_notify(twi_irq(wiring, TWI_IRQ_OUTPUT), on_twi_message, wiring);
    avr_irq_register_notify(twi_irq(wiring, TWI_IRQ_STATUS), on_twi_status, wiring);
}
