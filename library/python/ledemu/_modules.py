"""The modules through which drivers reach hardware, wired to a board.

Drivers keep what they import, so these classes belong to no board: each new object takes the
board that is in force.
"""

import builtins
import sys
import time
from contextlib import contextmanager
from dataclasses import dataclass, field
from types import ModuleType, SimpleNamespace
from typing import Any, Iterator, Mapping, Sequence

from ._errors import Error
from ._handle import Handle
from ._i2c import BusioI2C, MachineI2C
from ._smbus import SMBus, i2c_msg

PinName = int | str
_Channels = int | Sequence[int]


@dataclass
class _Wiring:
    handle: Handle
    pins: Mapping[PinName, str]
    unwired_levels: dict[PinName, int] = field(default_factory=dict)
    gpio_outputs: set[int] = field(default_factory=set)
    board_i2c: BusioI2C | None = None

    def drive(self, pin: PinName, level: int) -> None:
        if pin in self.pins:
            self.handle.call("set_input", self.pins[pin], str(level))
        else:
            self.unwired_levels[pin] = level

    def release(self, pin: PinName) -> None:
        """TRIG is a shared line, which an input must not hold low. Other pins keep their level."""
        if self.pins.get(pin, "").upper().endswith("TRIG"):
            self.drive(pin, 1)

    def read(self, pin: PinName) -> int:
        """It takes 10 us, so that a loop that only polls a pin comes to an end."""
        self.handle.advance(10_000)
        if pin in self.pins:
            return int(self.handle.signal(self.pins[pin]) != 0)
        return self.unwired_levels.get(pin, 1)


_in_force: list[_Wiring] = []


def _wiring() -> _Wiring:
    if not _in_force:
        raise Error("there is no board; do this within `with board.patch_modules()`")
    return _in_force[-1]


class _LinuxBus(SMBus):
    def __init__(self, bus: int | str | None = None, force: bool = False) -> None:
        super().__init__(_wiring().handle)
        self.close()
        if bus is not None:
            self.open(bus)


class _MachineBus(MachineI2C):
    def __init__(self, *_id: object, freq: int = 400_000, **_pins: object) -> None:
        super().__init__(_wiring().handle)
        self.init(freq=freq)


class _BusioBus(BusioI2C):
    def __init__(self, scl: object, sda: object, *, frequency: int = 100_000,
                 timeout: int = 255) -> None:
        super().__init__(_wiring().handle)
        self._master.set_speed(frequency)


class _MachinePin:
    """machine.Pin, without interrupts."""

    IN, OUT, OPEN_DRAIN = range(3)
    PULL_UP, PULL_DOWN = range(1, 3)

    def __init__(self, id: PinName, mode: int = -1, pull: int | None = -1, *,
                 value: object = None) -> None:
        self._wiring, self._name = _wiring(), id
        self._is_output, self._level = False, 0
        self.init(mode, pull, value=value)

    def init(self, mode: int = -1, pull: int | None = -1, *, value: object = None) -> None:
        if mode != -1:
            self._is_output = mode != self.IN
        if mode == self.IN:
            self._wiring.release(self._name)
        self.value(self._level if value is None else value)

    def value(self, level: object = None) -> int | None:
        if level is None:
            return self._wiring.read(self._name)
        self._level = int(bool(level))
        if self._is_output:
            self._wiring.drive(self._name, self._level)
        return None

    def on(self) -> None:
        self.value(1)

    def off(self) -> None:
        self.value(0)

    __call__, high, low = value, on, off


class _DigitalInOut:
    """digitalio.DigitalInOut."""

    def __init__(self, pin: PinName) -> None:
        self._pin = _MachinePin(pin)
        self._direction = "input"
        self.pull: object = None

    def __enter__(self) -> "_DigitalInOut":
        return self

    def __exit__(self, *_exception: object) -> None:
        self.deinit()

    def deinit(self) -> None:
        self.switch_to_input()

    def switch_to_input(self, pull: object = None) -> None:
        self._direction, self.pull = "input", pull
        self._pin.init(_MachinePin.IN)

    def switch_to_output(self, value: bool = False, drive_mode: object = None) -> None:
        self._direction = "output"
        self._pin.init(_MachinePin.OUT, value=value)

    @property
    def direction(self) -> str:
        return self._direction

    @direction.setter
    def direction(self, direction: str) -> None:
        if direction == "output":
            self.switch_to_output()
        else:
            self.switch_to_input()

    @property
    def value(self) -> bool:
        return bool(self._pin.value())

    @value.setter
    def value(self, level: bool) -> None:
        if self._direction != "output":
            raise AttributeError("the pin is an input, so its value cannot be set")
        self._pin.value(level)


class _RaspberryGpio:
    """The functions of RPi.GPIO, without events and PWM. A channel may be a list of them."""

    OUT, IN = range(2)

    @classmethod
    def setup(cls, channel: _Channels, direction: int, pull_up_down: object = None,
              initial: object = 0) -> None:
        for pin in _each(channel):
            _wiring().gpio_outputs.discard(pin)
            if direction == cls.OUT:
                _wiring().gpio_outputs.add(pin)
                cls.output(pin, initial)
            else:
                _wiring().release(pin)

    @staticmethod
    def output(channel: _Channels, level: object) -> None:
        pins = _each(channel)
        levels = level if isinstance(level, (list, tuple)) else [level] * len(pins)
        for pin, its_level in zip(pins, levels, strict=True):
            if pin not in _wiring().gpio_outputs:
                raise RuntimeError(f"GPIO channel {pin} has not been set up as an output")
            _wiring().drive(pin, int(bool(its_level)))

    @staticmethod
    def input(channel: int) -> int:
        return _wiring().read(channel)

    @classmethod
    def cleanup(cls, channel: _Channels | None = None) -> None:
        cls.setup(sorted(_wiring().gpio_outputs) if channel is None else channel, cls.IN)


def _each(channel: _Channels) -> Sequence[int]:
    return [channel] if isinstance(channel, int) else channel


def _ignore(_setting: object) -> None:
    pass


def _board_i2c() -> BusioI2C:
    wiring = _wiring()
    wiring.board_i2c = wiring.board_i2c or _BusioBus("SCL", "SDA")
    return wiring.board_i2c


def _board_pin(name: str) -> str:
    """CircuitPython's module `board` has a pin of any name in capitals."""
    if not name.isupper():
        raise AttributeError(f"module 'board' has no attribute '{name}'")
    return name


def _any_type(name: str) -> object:
    """CircuitPython skips annotations, but here the names in them must exist."""
    if name.startswith("_"):
        raise AttributeError(name)
    return Any


def _const(value: object) -> object:
    return value


def _module(name: str, **members: object) -> ModuleType:
    module = ModuleType(name)
    vars(module).update(members)
    return module


_GPIO = _module("RPi.GPIO", setup=_RaspberryGpio.setup, output=_RaspberryGpio.output,
                input=_RaspberryGpio.input, cleanup=_RaspberryGpio.cleanup,
                setmode=_ignore, setwarnings=_ignore, OUT=_RaspberryGpio.OUT, IN=_RaspberryGpio.IN,
                LOW=0, HIGH=1, BOARD=10, BCM=11, PUD_OFF=20, PUD_DOWN=21, PUD_UP=22)

_MODULES = {module.__name__: module for module in [
    _module("smbus", SMBus=_LinuxBus),
    _module("smbus2", SMBus=_LinuxBus, i2c_msg=i2c_msg),
    _module("RPi", GPIO=_GPIO),
    _GPIO,
    _module("machine", I2C=_MachineBus, SoftI2C=_MachineBus, Pin=_MachinePin),
    _module("micropython", const=_const),
    _module("busio", I2C=_BusioBus),
    _module("board", I2C=_board_i2c, STEMMA_I2C=_board_i2c, SCL="SCL", SDA="SDA",
            __getattr__=_board_pin),
    _module("digitalio", DigitalInOut=_DigitalInOut,
            Direction=SimpleNamespace(INPUT="input", OUTPUT="output"),
            DriveMode=SimpleNamespace(PUSH_PULL="push-pull", OPEN_DRAIN="open-drain"),
            Pull=SimpleNamespace(UP="up", DOWN="down")),
    _module("circuitpython_typing", __getattr__=_any_type),
    _module("circuitpython_typing.device_drivers", __getattr__=_any_type),
]} | {"utime": time}


@contextmanager
def _replacing(names: dict[str, Any], replacements: Mapping[str, object]) -> Iterator[None]:
    before = {name: names[name] for name in replacements if name in names}
    names.update(replacements)
    try:
        yield
    finally:
        for name in replacements:
            names.pop(name, None)
        names.update(before)


@contextmanager
def patch_modules(handle: Handle, pins: Mapping[PinName, str]) -> Iterator[None]:
    _in_force.append(_Wiring(handle, dict(pins)))
    try:
        with _replacing(sys.modules, _MODULES), _replacing(vars(builtins), {"const": _const}):
            yield
    finally:
        _in_force.pop()
