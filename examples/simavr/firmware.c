/* For an ATmega328P and an LP55231, wired as in wiring.h. It loads a fade for D1, starts it with a
 * pulse on TRIG, and sleeps. When INT reports the end of the fade, it lights D2. If the chip does
 * not answer as it should, the firmware stops and the LEDs stay dark. */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <util/delay.h>
#include <util/twi.h>

#define BUS_HZ 100000
#define CHIP_ADDRESS 0x32
#define INT_PIN _BV(PD2)
#define TRIG_PIN _BV(PD4)
#define EN_PIN _BV(PD7)

enum {
    ENABLE = 0x00,
    ENGINE_MODE = 0x01,
    D2_PWM = 0x17,
    D1_CURRENT = 0x26,
    MISC = 0x36,
    STATUS = 0x3A,
    PROGRAM_MEMORY = 0x50
};

static const uint16_t fade[] = {
    0x9D01, /* mux_sel 1 */
    0xF000, /* trigger w{e} */
    0x04FF, /* ramp 249ms, 255 */
    0xD000, /* end i */
};

static void halt(void) {
    cli();
    sleep_mode();
}

static void twi_step(uint8_t control, uint8_t expected_status) {
    TWCR = _BV(TWINT) | _BV(TWEN) | control;
    loop_until_bit_is_set(TWCR, TWINT);
    if (TW_STATUS != expected_status) halt();
}

static void twi_send(uint8_t value, uint8_t expected_status) {
    TWDR = value;
    twi_step(0, expected_status);
}

static void twi_stop(void) {
    TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
    loop_until_bit_is_clear(TWCR, TWSTO);
}

static void select_register(uint8_t address) {
    twi_step(_BV(TWSTA), TW_START);
    twi_send(CHIP_ADDRESS << 1 | TW_WRITE, TW_MT_SLA_ACK);
    twi_send(address, TW_MT_DATA_ACK);
}

static void write_register(uint8_t address, uint8_t value) {
    select_register(address);
    twi_send(value, TW_MT_DATA_ACK);
    twi_stop();
}

static uint8_t read_register(uint8_t address) {
    select_register(address);
    twi_step(_BV(TWSTA), TW_REP_START);
    twi_send(CHIP_ADDRESS << 1 | TW_READ, TW_MR_SLA_ACK);
    twi_step(0, TW_MR_DATA_NACK);
    const uint8_t value = TWDR;
    twi_stop();
    return value;
}

static void enable_chip(void) {
    DDRD |= EN_PIN;
    _delay_ms(1);
    PORTD |= EN_PIN;
    _delay_ms(1);
    if (read_register(D1_CURRENT) != 0xAF) halt(); /* Its reset value. */
    write_register(ENABLE, 0x40);                  /* CHIP_EN */
    _delay_us(500);
    write_register(MISC, 0x59); /* Auto-increment, automatic charge pump, internal clock. */
}

static void load_fade(void) {
    write_register(ENGINE_MODE, 0x10); /* Engine 1: load. */
    _delay_ms(1);
    select_register(PROGRAM_MEMORY);
    for (uint8_t index = 0; index < sizeof fade / sizeof fade[0]; ++index) {
        twi_send(fade[index] >> 8, TW_MT_DATA_ACK);
        twi_send(fade[index] & 0xFF, TW_MT_DATA_ACK);
    }
    twi_stop();
    write_register(ENGINE_MODE, 0x20); /* Engine 1: run. */
    _delay_ms(1);
    write_register(ENABLE, 0x60); /* Engine 1: free run. */
}

/* The line is open drain: the pin is an output only while it pulls low. */
static void pulse_trig(void) {
    DDRD |= TRIG_PIN;
    _delay_us(200);
    DDRD &= ~TRIG_PIN;
}

EMPTY_INTERRUPT(INT0_vect)

static void sleep_until_int(void) {
    PORTD |= INT_PIN;   /* The pull-up. */
    EICRA = _BV(ISC01); /* The falling edge. */
    EIMSK = _BV(INT0);
    sleep_enable();
    while (PIND & INT_PIN) {
        sei();
        sleep_cpu();
        cli();
    }
}

int main(void) {
    TWBR = (F_CPU / BUS_HZ - 16) / 2;
    enable_chip();
    load_fade();
    _delay_ms(100);
    pulse_trig();
    sleep_until_int();
    if (read_register(STATUS) & 0x04) write_register(D2_PWM, 128); /* ENG1_INT */
    halt();
}
