"""A driver for an RGB status LED on an LP5562, as one would write it for a Raspberry Pi."""

import time
from typing import Protocol

ENABLE, OP_MODE, B_PWM, G_PWM, R_PWM = range(5)
CONFIG, LED_MAP, ENGINE1_PROGRAM = 0x08, 0x70, 0x10
CHIP_EN, ENGINE1_RUN, ENGINE1_LOAD = 0x40, 0x20, 0x10
INTERNAL_CLOCK = 0x01
RED_FROM_ENGINE1 = 0x10

ALARM = [
    0x40, 0xFF,  # set_pwm 255
    0x50, 0x00,  # wait 250ms
    0x40, 0x00,  # set_pwm 0
    0x70, 0x00,  # wait 750ms
    0x00, 0x00,  # start
]


class Bus(Protocol):
    """What the driver needs of smbus2.SMBus."""

    def write_i2c_block_data(self, i2c_addr: int, register: int, data: list[int]) -> None: ...


class StatusLed:
    def __init__(self, bus: Bus, address: int = 0x30) -> None:
        """Raises OSError if the chip is not there."""
        self._bus, self._address = bus, address
        self._write(ENABLE, CHIP_EN)
        time.sleep(500e-6)
        self._write(CONFIG, INTERNAL_CLOCK)

    def show(self, red: int, green: int, blue: int) -> None:
        self._write(OP_MODE, 0)  # Stops the alarm.
        time.sleep(200e-6)
        self._write(LED_MAP, 0)
        self._write(B_PWM, blue, green, red)

    def alarm(self) -> None:
        """Flashes red once a second, with no more help from the host."""
        self.show(0, 0, 0)
        self._write(LED_MAP, RED_FROM_ENGINE1)
        self._write(OP_MODE, ENGINE1_LOAD)
        time.sleep(200e-6)
        self._write(ENGINE1_PROGRAM, *ALARM)
        self._write(OP_MODE, ENGINE1_RUN)
        time.sleep(200e-6)
        self._write(ENABLE, CHIP_EN | ENGINE1_RUN)

    def _write(self, register: int, *values: int) -> None:
        self._bus.write_i2c_block_data(self._address, register, list(values))
