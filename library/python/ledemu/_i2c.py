"""Stand-ins for MicroPython's machine.I2C and CircuitPython's busio.I2C."""

import errno
import operator
import threading
from typing import Iterable

from ._handle import Handle
from ._master import Master

Buffer = bytes | bytearray | memoryview


def _seven_bits(address: int) -> int:
    """Both shift the address into a byte unchecked, so an 8-bit address finds no chip."""
    return operator.index(address) & 0x7F


def _readable(buffer: Buffer | str, start: int = 0, end: int | None = None) -> bytes:
    view = memoryview(buffer.encode() if isinstance(buffer, str) else buffer)
    return view[start:end].tobytes()


def _writable(buffer: Buffer, start: int = 0, end: int | None = None) -> memoryview:
    view = memoryview(buffer)
    if view.readonly:
        raise TypeError("the buffer cannot be written to; use a bytearray")
    return view[start:end].cast("B")


def _memory_address(memaddr: int, addrsize: int) -> bytes:
    if addrsize not in (0, 8, 16, 24, 32):
        raise ValueError("invalid addrsize")
    return (memaddr % (1 << addrsize)).to_bytes(addrsize // 8, "big")


class MachineI2C:
    """MicroPython's machine.I2C and SoftI2C on a board.

    If no chip answers, it raises OSError(ENODEV). A refused data byte raises nothing: it ends the
    write, and the count that is returned leaves it out.
    """

    def __init__(self, handle: Handle) -> None:
        self._master = Master(handle, absent=errno.ENODEV)
        self._address_is_next = False

    def init(self, *_pins: object, freq: int | None = None, **_options: object) -> None:
        if freq is not None:
            self._master.set_speed(freq)

    def deinit(self) -> None:
        pass

    def scan(self) -> list[int]:
        return self._master.scan()

    def start(self) -> None:
        self._address_is_next = True

    def stop(self) -> None:
        self._address_is_next = False
        self._master.stop()

    def write(self, buf: Buffer | str) -> int:
        data = _readable(buf)
        if not (self._address_is_next and data):
            return self._master.write(data)
        self._address_is_next = False
        if not self._master.start(data[0] >> 1, bool(data[0] & 1)):
            return 0
        return 1 + self._master.write(data[1:])

    def readinto(self, buf: Buffer, nack: bool = True) -> None:
        view = _writable(buf)
        view[:] = self._master.read(len(view), acknowledge_last=not nack)

    def readfrom(self, addr: int, nbytes: int, stop: bool = True) -> bytes:
        with self._master.transaction(stop):
            return self._master.receive(_seven_bits(addr), nbytes)

    def readfrom_into(self, addr: int, buf: Buffer, stop: bool = True) -> None:
        view = _writable(buf)
        view[:] = self.readfrom(addr, len(view), stop)

    def writeto(self, addr: int, buf: Buffer | str, stop: bool = True) -> int:
        return self.writevto(addr, [buf], stop)

    def writevto(self, addr: int, vector: Iterable[Buffer | str], stop: bool = True) -> int:
        data = b"".join(_readable(part) for part in vector)
        with self._master.transaction(stop):
            return self._master.send(_seven_bits(addr), data)

    def readfrom_mem(self, addr: int, memaddr: int, nbytes: int, *, addrsize: int = 8) -> bytes:
        with self._master.transaction():
            self._master.send(_seven_bits(addr), _memory_address(memaddr, addrsize))
            return self._master.receive(_seven_bits(addr), nbytes)

    def readfrom_mem_into(self, addr: int, memaddr: int, buf: Buffer, *, addrsize: int = 8) -> None:
        view = _writable(buf)
        view[:] = self.readfrom_mem(addr, memaddr, len(view), addrsize=addrsize)

    def writeto_mem(self, addr: int, memaddr: int, buf: Buffer | str, *, addrsize: int = 8) -> None:
        self.writevto(addr, [_memory_address(memaddr, addrsize), buf])


class BusioI2C:
    """CircuitPython's busio.I2C on a board.

    A transfer needs the lock. If no chip answers, it raises OSError(ENODEV), and for a refused
    data byte OSError(EIO).
    """

    def __init__(self, handle: Handle) -> None:
        self._master = Master(handle, absent=errno.ENODEV)
        self._lock = threading.Lock()
        self._is_deinitialized = False

    def __enter__(self) -> "BusioI2C":
        return self

    def __exit__(self, *_exception: object) -> None:
        self.deinit()

    def deinit(self) -> None:
        self._is_deinitialized = True

    def try_lock(self) -> bool:
        self._check_initialized()
        return self._lock.acquire(blocking=False)

    def unlock(self) -> None:
        self._check_initialized()
        if self._lock.locked():
            self._lock.release()

    def probe(self, address: int) -> bool:
        self._check_locked()
        return self._master.probe(_seven_bits(address))

    def scan(self) -> list[int]:
        self._check_locked()
        return self._master.scan()

    def readfrom_into(self, address: int, buffer: Buffer, *, start: int = 0,
                      end: int | None = None) -> None:
        self._transfer(address, None, _writable(buffer, start, end))

    def writeto(self, address: int, buffer: Buffer | str, *, start: int = 0,
                end: int | None = None) -> None:
        self._transfer(address, _readable(buffer, start, end), None)

    def writeto_then_readfrom(self, address: int, out_buffer: Buffer | str, in_buffer: Buffer, *,
                              out_start: int = 0, out_end: int | None = None, in_start: int = 0,
                              in_end: int | None = None) -> None:
        self._transfer(address, _readable(out_buffer, out_start, out_end),
                       _writable(in_buffer, in_start, in_end))

    def _check_initialized(self) -> None:
        if self._is_deinitialized:
            raise ValueError("the bus has been deinitialized; create a new one")

    def _check_locked(self) -> None:
        self._check_initialized()
        if not self._lock.locked():
            raise RuntimeError("Function requires lock")

    def _transfer(self, address: int, sent: bytes | None, received: memoryview | None) -> None:
        self._check_locked()
        if received is not None and len(received) == 0:
            raise ValueError("the buffer must have room for at least 1 byte")
        with self._master.transaction():
            if sent is not None:
                self._master.send_all(_seven_bits(address), sent)
            if received is not None:
                received[:] = self._master.receive(_seven_bits(address), len(received))


class I2C(BusioI2C, MachineI2C):
    """Both in one. The methods that they share act as CircuitPython's while the bus is locked, or
    if `start` or `end` is given, and otherwise as MicroPython's."""

    def __init__(self, handle: Handle) -> None:
        BusioI2C.__init__(self, handle)
        MachineI2C.__init__(self, handle)

    def __enter__(self) -> "I2C":
        return self

    def scan(self) -> list[int]:
        return MachineI2C.scan(self)

    def readfrom_into(self, address: int, buffer: Buffer, stop: bool = True, *, start: int = 0,
                      end: int | None = None) -> None:
        if self._acts_as_busio(start, end):
            BusioI2C.readfrom_into(self, address, buffer, start=start, end=end)
        else:
            MachineI2C.readfrom_into(self, address, buffer, stop)

    def writeto(self, address: int, buffer: Buffer | str,  # type: ignore[override]
                stop: bool = True, *, start: int = 0, end: int | None = None) -> int:
        if not self._acts_as_busio(start, end):
            return MachineI2C.writeto(self, address, buffer, stop)
        BusioI2C.writeto(self, address, buffer, start=start, end=end)
        return len(_readable(buffer, start, end))

    def _acts_as_busio(self, start: int, end: int | None) -> bool:
        return self._lock.locked() or start != 0 or end is not None
