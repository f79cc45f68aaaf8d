"""The I2C master under the stand-in buses."""

import errno
import os
from contextlib import contextmanager
from ctypes import byref, c_uint8
from typing import Iterator

from ._handle import Handle
from ._native import Status, in_range


def os_error(number: int) -> OSError:
    return OSError(number, os.strerror(number))


class Master:
    """Bytes on a board's bus, each in its real time. `absent` is the errno if no chip answers."""

    def __init__(self, handle: Handle, absent: int) -> None:
        self._handle = handle
        self._absent = absent
        handle.call("set_byte_timing", True)

    def set_speed(self, hz: int) -> None:
        self._handle.call("set_bus_speed", in_range(hz, "the speed in Hz", 2**31))

    def start(self, address: int, reading: bool) -> bool:
        """A start or a repeated start, and the address. Returns whether a chip acknowledged."""
        return self._handle.call("i2c_start", address, reading, unless=Status.ADDRESS_NACK)

    def stop(self) -> None:
        self._handle.call("i2c_stop")

    def write(self, data: bytes) -> int:
        """Sends bytes until one is refused, and returns how many were acknowledged."""
        for count, value in enumerate(data):
            if not self._handle.call("i2c_write", value, unless=Status.DATA_NACK):
                return count
        return len(data)

    def read(self, count: int, acknowledge_last: bool = False) -> bytes:
        data, value = bytearray(), c_uint8()
        for index in range(count):
            self._handle.call("i2c_read", acknowledge_last or index < count - 1, byref(value))
            data.append(value.value)
        return bytes(data)

    @contextmanager
    def transaction(self, stop: bool = True) -> Iterator[None]:
        """Keeps other threads off the bus. An OSError ends it with a stop, whatever `stop` says."""
        with self._handle.lock:
            try:
                yield
            except OSError:
                self.stop()
                raise
            if stop:
                self.stop()

    def send(self, address: int, data: bytes) -> int:
        """One message of a transaction. Returns how many bytes were acknowledged."""
        if not self.start(address, False):
            raise os_error(self._absent)
        return self.write(data)

    def send_all(self, address: int, data: bytes) -> None:
        if self.send(address, data) < len(data):
            raise os_error(errno.EIO)

    def receive(self, address: int, count: int) -> bytes:
        if not self.start(address, True):
            raise os_error(self._absent)
        return self.read(count)

    def probe(self, address: int) -> bool:
        with self.transaction():
            return self.start(address, False)

    def scan(self) -> list[int]:
        return [address for address in range(0x08, 0x78) if self.probe(address)]
