"""A board of emulated chips."""

import os
import weakref
from ctypes import POINTER, byref, c_uint8, c_void_p, create_string_buffer
from typing import Callable, ContextManager, Iterable, Literal, Mapping

from ._errors import Error
from ._events import Access, ChipWarning, Engine, access_from_c, engine_from_c, warning_from_c
from ._handle import Handle
from ._i2c import I2C, BusioI2C, MachineI2C
from ._modules import PinName, patch_modules
from ._native import (AccessCallback, CEngine, Status, TextCallback, WarningCallback, from_c,
                      in_range, library)
from ._programs import Source, file_arguments
from ._smbus import SMBus
from ._times import SECOND_NS, Time, to_nanoseconds
from ._traces import Picture, Trace
from ._virtual_time import patch_time

_LONGEST_TRANSFER = 65536


class Snapshot:
    """A board's state, for `Board.restore`."""

    def __init__(self, handle: Handle) -> None:
        self._pointer = c_void_p()
        handle.call("take_snapshot", byref(self._pointer))
        weakref.finalize(self._pointer, library.ledemu_free_snapshot, self._pointer.value)


class Board:
    """Chips on one bus, in virtual time. Names and values are spelt as in scenarios."""

    def __init__(self, *chips: str) -> None:
        """Powers chips, each as "lp5562" or "lp55231 as left address=0x33 vdd=3.3"."""
        self._handle = Handle()
        self._pictures: dict[str, Picture] = {}
        self._final_warnings: list[ChipWarning] = []
        self.output: list[str] = []  # What a scenario prints, and notes about programs.
        self._handle.listen("on_output", TextCallback, self.output.append, from_c)
        for chip in chips:
            self.add_chip(chip)

    @classmethod
    def from_program(cls, chip: str, program: Source | None, *, options: str = "") -> "Board":
        """One chip whose program begins at time 0, as under `ledemu run`."""
        board = cls()
        board._handle.call("open_program", chip, *file_arguments(program), options)
        return board

    @classmethod
    def from_scenario(cls, scenario: Source, files: Mapping[str, Source] | None = None) -> "Board":
        """A scenario's chips at time 0. `files` take the place of files that it names."""
        board = cls()
        for name, source in (files or {}).items():
            board._handle.call("put_file", name, *file_arguments(source)[1:])
        board._handle.call("open_scenario", *file_arguments(scenario))
        return board

    def __enter__(self) -> "Board":
        return self

    def __exit__(self, *_exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Finishes the run and frees the board. Its warnings, traces and pictures stay."""
        if self._handle.closed:
            return
        try:
            self.finish()
        finally:
            self._final_warnings = self.warnings
            self._handle.close()

    # Chips, programs and scenarios

    def add_chip(self, description: str) -> None:
        self._handle.call("add_chip", description)

    def set_input(self, name: str, value: str | float) -> None:
        """Sets a pin, the supply, the temperature or an LED: ("EN", 0), ("left.vdd", "3.2V")."""
        self._handle.call("set_input", name, str(int(value) if isinstance(value, bool) else value))

    def load(self, program: Source | None, chip: str | None = None, *, options: str = "") -> None:
        """Enables a chip, loads a program over the bus and starts it, in some tens of ms."""
        self._handle.call("load_text", chip, *file_arguments(program), options)

    def run_scenario(self) -> None:
        """Plays the scenario to its end. Raises ScenarioFailure if an expectation does not hold."""
        self._handle.call("run_scenario")

    # Stand-ins for what drivers use

    def smbus(self) -> SMBus:
        return SMBus(self._handle)

    def i2c(self) -> I2C:
        """A bus with the methods of both `machine_i2c` and `busio_i2c`."""
        return I2C(self._handle)

    def machine_i2c(self) -> MachineI2C:
        return MachineI2C(self._handle)

    def busio_i2c(self) -> BusioI2C:
        return BusioI2C(self._handle)

    def patch_time(self, limit: Time | None = None) -> ContextManager[None]:
        """Within the block, `time.sleep` advances the board and the clocks of `time` follow it.

        Once `limit` has passed, the next such call ends the block, so an endless script returns.
        """
        return patch_time(self._handle, None if limit is None else to_nanoseconds(limit))

    def patch_modules(self, pins: Mapping[PinName, str] | None = None) -> ContextManager[None]:
        """Within the block, importing smbus2, machine, busio and the like leads to this board.

        `pins` wires the host's pins to the chips': {15: "EN", "D5": "INT"}.
        """
        return patch_modules(self._handle, pins or {})

    # The bus. A transfer takes its real time.

    def set_bus_speed(self, hz: int) -> None:
        self._handle.call("set_bus_speed", in_range(hz, "the speed in Hz", 2**31))

    def write(self, address: int, register: int, values: int | Iterable[int]) -> None:
        self._write("write", in_range(address, "the address"), register, values)

    def read(self, address: int, register: int, count: int = 1) -> bytes:
        return self._read(count, "read", in_range(address, "the address"),
                          in_range(register, "the register"))

    def transfer(self, address: int, sent: int | Iterable[int], count: int = 0) -> bytes:
        """Sends raw bytes, and after a repeated start reads `count`."""
        data = _to_bytes(sent)
        return self._read(count, "transfer", in_range(address, "the address"), data, len(data))

    def spi_write(self, register: int, values: int | Iterable[int],
                  chip: str | None = None) -> None:
        self._write("spi_write", chip, register, values)

    def spi_read(self, register: int, count: int = 1, chip: str | None = None) -> bytes:
        return self._read(count, "spi_read", chip, in_range(register, "the register"))

    def peek(self, register: int | str, chip: str | None = None) -> int:
        """A register or a field such as "MISC.CP_MODE", without a read's time or side effects."""
        value = c_uint8()
        if isinstance(register, str):
            self._handle.call("peek_field", chip, register, byref(value))
        else:
            self._handle.call("peek", chip, in_range(register, "the register"), byref(value))
        return value.value

    def on_access(self, callback: Callable[[Access], object] | None) -> None:
        """Reports each access to a register. No callback may act on its board."""
        self._handle.listen("on_access", AccessCallback, callback, access_from_c)

    # Time

    @property
    def now(self) -> float:
        """In seconds."""
        return self.now_ns / SECOND_NS

    @property
    def now_ns(self) -> int:
        return self._handle.now_ns()

    def advance(self, duration: Time) -> None:
        self._handle.advance(to_nanoseconds(duration))

    def advance_to(self, time: Time) -> None:
        """A time that is not after now does nothing."""
        self._handle.advance(max(to_nanoseconds(time) - self.now_ns, 0))

    def skip_to(self, time: Time) -> None:
        """The same, but it skips whole periods of the program where that is exact."""
        self._handle.call("skip_to", to_nanoseconds(time))

    def advance_until(self, condition: str, limit: Time = "10s") -> bool:
        """Runs until a condition such as "D1.level >= 128" holds; False if the limit came first."""
        return self._handle.call("advance_until", condition, to_nanoseconds(limit),
                                 unless=Status.TIMEOUT)

    def advance_to_change(self, signals: str, limit: Time = "10s") -> bool:
        return self._handle.call("advance_to_change", signals, to_nanoseconds(limit),
                                 unless=Status.TIMEOUT)

    def step(self, limit: Time = "10s") -> bool:
        """Runs until an engine of any chip has begun an instruction."""
        return self._handle.call("step", to_nanoseconds(limit), unless=Status.TIMEOUT)

    def snapshot(self) -> Snapshot:
        return Snapshot(self._handle)

    def restore(self, snapshot: Snapshot) -> None:
        self._handle.call("restore", snapshot._pointer)

    # Signals and traces

    def __getitem__(self, signal: str) -> float:
        """A signal's value now, in the unit that ends its name."""
        return self._handle.signal(signal)

    def __contains__(self, signal: str) -> bool:
        return signal.lower() in (name.lower() for name in self.signals)

    def signal_text(self, signal: str) -> str:
        """The value as a CSV trace shows it: "17.5", or a state's name."""
        return self._handle.text("signal_text", signal)

    @property
    def signals(self) -> list[str]:
        return self._handle.signal_names()

    def engine(self, number: int, chip: str | None = None) -> Engine:
        """Engines count from 1."""
        view = POINTER(CEngine)()
        with self._handle.lock:
            self._handle.call("engine", chip, in_range(number, "the engine"), byref(view))
            return engine_from_c(view)

    def watch(self, signals: str,
              callback: Callable[[str, float, float], object]) -> Callable[[], None]:
        """Reports the name, time and value of each change. Returns the function that stops it."""
        def report(signal: bytes, time_ns: int, value: float) -> None:
            callback(from_c(signal), time_ns / SECOND_NS, value)

        return self._handle.watch(signals, report)

    def trace(self, signals: str = "*.current_ma") -> Trace:
        """Records signals such as "D1.*,INT" into lists, from now on."""
        return Trace(self._handle, signals)

    def start_trace(self, path: str | os.PathLike[str], signals: str | None = None, *,
                    format: str | None = None) -> None:
        """Records a .csv, .vcd, .svg or .html file, which appears when the traces are stopped."""
        self._handle.call("start_trace", os.fspath(path), format, signals)

    def picture(self, duration: Time | None = None, signals: str | None = None, *,
                format: Literal["svg", "html"] = "svg") -> Picture:
        """Draws from now on: for a duration that it runs itself, or until the picture is used."""
        if format not in ("svg", "html"):
            raise Error(f"unknown picture format {format!r}; choose svg or html")
        duration_ns = None if duration is None else to_nanoseconds(duration)
        name = f"picture {len(self._pictures) + 1}"
        self._handle.call("start_memory_trace", name, format, signals)
        picture = self._pictures[name] = Picture(format, self.stop_traces)
        if duration_ns is not None:
            with picture:
                self._handle.advance(duration_ns)
        return picture

    def set_picture_option(self, option: str, value: str) -> None:
        """For later pictures: ("title", "Boot"), ("rgb", "D7,D1,D2"), ("colour", "D3=red")."""
        self._handle.call("set_picture_option", option, value)

    def stop_traces(self) -> None:
        """Ends every trace file and picture."""
        self._end_traces("stop_traces")

    def summary(self) -> str:
        """What `ledemu run` prints: each output's levels and mean current, and the engines."""
        return self._handle.text("summary")

    # Warnings

    @property
    def warnings(self) -> list[ChipWarning]:
        with self._handle.lock:
            if self._handle.closed:
                return list(self._final_warnings)
            return [warning_from_c(self._handle.ask("warning_at", index))
                    for index in range(self._handle.ask("warning_count"))]

    def allow(self, *codes: str) -> None:
        """Drops later warnings with these codes, or all "minor" ones."""
        self._handle.call("allow", ",".join(codes))

    def on_warning(self, callback: Callable[[ChipWarning], object] | None) -> None:
        self._handle.listen("on_warning", WarningCallback, callback, warning_from_c)

    def finish(self) -> None:
        """Adds the warnings that only the end of a run can show, and stops the traces."""
        self._end_traces("finish")

    def _end_traces(self, function: str) -> None:
        try:
            self._handle.call(function)
        finally:  # A file that could not be written does not cost the pictures.
            for name, picture in list(self._pictures.items()):
                picture._text = self._handle.text("trace_text", name)
                del self._pictures[name]

    def _write(self, function: str, target: object, register: int,
               values: int | Iterable[int]) -> None:
        data = _to_bytes(values)
        self._handle.call(function, target, in_range(register, "the register"), data, len(data))

    def _read(self, count: int, function: str, *arguments: object) -> bytes:
        buffer = create_string_buffer(in_range(count, "the count of bytes", _LONGEST_TRANSFER))
        self._handle.call(function, *arguments, buffer, count)
        return buffer.raw


def _to_bytes(values: int | Iterable[int]) -> bytes:
    each = values if isinstance(values, Iterable) else [values]
    return bytes(in_range(value, "a byte") for value in each)
