"""A stand-in for smbus2, with the errors that it raises under `ledemu host`."""

import ctypes
import errno
import operator
from typing import Any, Iterable, Iterator, Sequence

from ._handle import Handle
from ._master import Master, os_error

# From Linux's <linux/i2c.h> and <linux/i2c-dev.h>.
_I2C_M_RD = 0x0001
_FUNCTIONS = 0x0EFF0001  # I2C_FUNC_I2C, and I2C_FUNC_SMBUS_EMUL without PEC.
_LONGEST_BLOCK = 32
_LONGEST_MESSAGE = 8192
_MOST_MESSAGES = 42


class i2c_msg:
    """One message for `SMBus.i2c_rdwr`, which takes smbus2's own too."""

    def __init__(self, addr: int, flags: int, data: bytes) -> None:
        self.addr, self.flags, self.len = addr, flags, len(data)
        self.buf = ctypes.create_string_buffer(data, len(data))

    @staticmethod
    def read(address: int, length: int) -> "i2c_msg":
        return i2c_msg(address, _I2C_M_RD, bytes(length))

    @staticmethod
    def write(address: int, buf: str | Iterable[int]) -> "i2c_msg":
        return i2c_msg(address, 0, buf.encode("latin-1") if isinstance(buf, str) else bytes(buf))

    def __bytes__(self) -> bytes:
        return self.buf.raw[:self.len]

    def __iter__(self) -> Iterator[int]:
        return iter(bytes(self))

    def __len__(self) -> int:
        return self.len

    def __repr__(self) -> str:
        return f"i2c_msg({self.addr},{self.flags},{bytes(self)!r})"

    def __str__(self) -> str:
        return bytes(self).decode(errors="ignore")


class SMBus:
    """smbus2.SMBus on a board. As there, a value that is too wide loses its high bits."""

    funcs = _FUNCTIONS

    def __init__(self, handle: Handle) -> None:
        self._master = Master(handle, absent=errno.ENXIO)
        self._is_open = True

    def __enter__(self) -> "SMBus":
        return self

    def __exit__(self, *_exception: object) -> None:
        self.close()

    def open(self, bus: int | str) -> None:
        """Whatever the number or the path, it is the board's bus. No device is opened."""
        if not isinstance(bus, (int, str)):
            raise TypeError(f"the bus must be a number or a path, not {type(bus).__name__}")
        self._is_open = True

    def close(self) -> None:
        self._is_open = False

    def enable_pec(self, enable: bool = True) -> None:
        raise OSError("the bus has no packet error checking")

    @property
    def pec(self) -> int:
        return 0

    @pec.setter
    def pec(self, enable: int) -> None:
        self.enable_pec(bool(enable))

    def write_quick(self, i2c_addr: int, force: bool | None = None) -> None:
        self._transfer(i2c_addr, [])

    def read_byte(self, i2c_addr: int, force: bool | None = None) -> int:
        self._check_address(i2c_addr)
        with self._master.transaction():
            return self._master.receive(i2c_addr, 1)[0]

    def write_byte(self, i2c_addr: int, value: int, force: bool | None = None) -> None:
        self._transfer(i2c_addr, [value])

    def read_byte_data(self, i2c_addr: int, register: int, force: bool | None = None) -> int:
        return self._transfer(i2c_addr, [register], 1)[0]

    def write_byte_data(self, i2c_addr: int, register: int, value: int,
                        force: bool | None = None) -> None:
        self._transfer(i2c_addr, [register, value])

    def read_word_data(self, i2c_addr: int, register: int, force: bool | None = None) -> int:
        return int.from_bytes(self._transfer(i2c_addr, [register], 2), "little")

    def write_word_data(self, i2c_addr: int, register: int, value: int,
                        force: bool | None = None) -> None:
        self._transfer(i2c_addr, [register, value, value >> 8])

    def process_call(self, i2c_addr: int, register: int, value: int,
                     force: bool | None = None) -> int:
        return int.from_bytes(self._transfer(i2c_addr, [register, value, value >> 8], 2), "little")

    def read_block_data(self, i2c_addr: int, register: int, force: bool | None = None) -> list[int]:
        """Refused, as by most of Linux's adapters. These chips send no count of bytes."""
        self._check_address(i2c_addr)
        raise os_error(errno.EOPNOTSUPP)

    def write_block_data(self, i2c_addr: int, register: int, data: Sequence[int],
                         force: bool | None = None) -> None:
        self._transfer(i2c_addr, [register, _block_length(len(data)), *data])

    def block_process_call(self, i2c_addr: int, register: int, data: Sequence[int],
                           force: bool | None = None) -> list[int]:
        _block_length(len(data))
        return self.read_block_data(i2c_addr, register)

    def read_i2c_block_data(self, i2c_addr: int, register: int, length: int = _LONGEST_BLOCK,
                            force: bool | None = None) -> list[int]:
        """The length may be left out, as in the older module `smbus`."""
        if _block_length(length) < 0:
            raise os_error(errno.EINVAL)
        return list(self._transfer(i2c_addr, [register], length))

    def write_i2c_block_data(self, i2c_addr: int, register: int, data: Sequence[int],
                             force: bool | None = None) -> None:
        _block_length(len(data))
        self._transfer(i2c_addr, [register, *data])

    def i2c_rdwr(self, *i2c_msgs: Any) -> None:
        """One transaction, with a repeated start between the messages."""
        if not 0 < len(i2c_msgs) <= _MOST_MESSAGES:
            raise os_error(errno.EINVAL)
        for message in i2c_msgs:
            if message.flags & ~_I2C_M_RD:
                raise os_error(errno.EOPNOTSUPP)
            if message.len > _LONGEST_MESSAGE:
                raise os_error(errno.EINVAL)
            self._check_address(message.addr)
        with self._master.transaction():
            for message in i2c_msgs:
                if message.flags & _I2C_M_RD:
                    for index, value in enumerate(self._master.receive(message.addr, message.len)):
                        message.buf[index] = value
                else:
                    self._master.send_all(message.addr, bytes(message))

    def _check_address(self, address: int) -> None:
        if not self._is_open:
            raise TypeError("the bus is closed")  # smbus2 gives ioctl() a descriptor of None.
        if not 0 <= operator.index(address) <= 0x7F:
            raise os_error(errno.EINVAL)

    def _transfer(self, address: int, sent: list[int], count: int = 0) -> bytes:
        self._check_address(address)
        data = bytes(operator.index(value) & 0xFF for value in sent)
        with self._master.transaction():
            self._master.send_all(address, data)
            return self._master.receive(address, count) if count else b""


def _block_length(length: int) -> int:
    if length > _LONGEST_BLOCK:
        raise ValueError(f"a block has at most {_LONGEST_BLOCK} bytes, not {length}")
    return length
