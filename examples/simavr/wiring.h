/* Joins a simulated ATmega328P to a board of ledemu's: their clocks, the TWI, and three pins.
 *
 *   PD7 (Arduino pin 7) -> EN     high while PD7 is an input
 *   PD4 (Arduino pin 4) <> TRIG   low while either side pulls it
 *   PD2 (Arduino pin 2) <- INT    also the interrupt INT0 */
#ifndef WIRING_H
#define WIRING_H

#include <ledemu/ledemu.h>
#include <sim_avr.h>
#include <sim_io.h>
#include <stdbool.h>

typedef struct Wiring {
    avr_io_t peripheral; /* simavr tells it of a reset. It must be the first member. */
    avr_t* avr;
    ledemu_board* board;
    uint8_t port;         /* PORTD */
    uint8_t direction;    /* DDRD */
    bool sending_address; /* The byte whose TWI status comes next is an address. */
    bool failed;          /* The board refused a call; ledemu_error says why. */
} Wiring;

/* From here on the board follows whenever the CPU runs. Both must be at time 0. */
void wiring_connect(Wiring* wiring, avr_t* avr, ledemu_board* board);

/* The CPU's time. */
int64_t wiring_now_ns(const Wiring* wiring);

#endif
