"""ledemu.h in ctypes: it loads the library, declares its functions and converts arguments."""

import ctypes
import enum
import operator
import os
from ctypes import (CFUNCTYPE, POINTER, c_char_p, c_double, c_int, c_int32, c_int64, c_size_t,
                    c_uint8, c_void_p)
from pathlib import Path
from typing import Any

from ._errors import AddressNack, DataNack, Error, FatalError, ScenarioFailure


class Status(enum.IntEnum):
    OK = 0
    ADDRESS_NACK = 1
    DATA_NACK = 2
    TIMEOUT = 3
    ERROR = 4
    FATAL = 5
    FAILED = 6


class CWarning(ctypes.Structure):
    _fields_ = [("code", c_char_p), ("chip", c_char_p), ("message", c_char_p), ("time_ns", c_int64),
                ("grade", c_char_p), ("text", c_char_p), ("source_line", c_int32)]


class CAccess(ctypes.Structure):
    _fields_ = [("chip", c_char_p), ("text", c_char_p), ("time_ns", c_int64), ("kind", c_int),
                ("address", c_uint8), ("value", c_uint8)]


class CEngine(ctypes.Structure):
    _fields_ = [("state", c_char_p), ("instruction", c_char_p), ("address", c_int32),
                ("pc", c_int32), ("source_line", c_int32), ("mapped", c_int32),
                ("variables", c_uint8 * 4)]


class CResult(ctypes.Structure):
    _fields_ = [("status", c_int), ("data", c_void_p), ("size", c_size_t), ("messages", c_char_p),
                ("json", c_char_p)]


WarningCallback = CFUNCTYPE(None, c_void_p, POINTER(CWarning))
AccessCallback = CFUNCTYPE(None, c_void_p, POINTER(CAccess))
TextCallback = CFUNCTYPE(None, c_void_p, c_char_p)
SignalCallback = CFUNCTYPE(None, c_void_p, c_char_p, c_int64, c_double)

_TEXT = c_char_p
_BYTES = [c_char_p, c_size_t]
_CALLBACK = [c_void_p, c_void_p]
_PROGRAM = [_TEXT, _TEXT, *_BYTES, _TEXT]  # The chip, the file's name and content, and options.

# The functions that take a board and return a status, with their other arguments.
_BOARD_FUNCTIONS: dict[str, list[Any]] = {
    "add_chip": [_TEXT],
    "set_input": [_TEXT, _TEXT],
    "load_text": _PROGRAM,
    "open_program": _PROGRAM,
    "open_scenario": [_TEXT, *_BYTES],
    "run_scenario": [],
    "put_file": [_TEXT, *_BYTES],
    "on_output": _CALLBACK,
    "set_bus_speed": [c_int64],
    "write": [c_uint8, c_uint8, *_BYTES],
    "read": [c_uint8, c_uint8, *_BYTES],
    "transfer": [c_uint8, *_BYTES, *_BYTES],
    "spi_write": [_TEXT, c_uint8, *_BYTES],
    "spi_read": [_TEXT, c_uint8, *_BYTES],
    "i2c_start": [c_uint8, c_int],
    "i2c_write": [c_uint8],
    "i2c_read": [c_int, POINTER(c_uint8)],
    "i2c_stop": [],
    "set_byte_timing": [c_int],
    "peek": [_TEXT, c_uint8, POINTER(c_uint8)],
    "peek_field": [_TEXT, _TEXT, POINTER(c_uint8)],
    "on_access": _CALLBACK,
    "advance": [c_int64],
    "skip_to": [c_int64],
    "advance_until": [_TEXT, c_int64],
    "advance_to_change": [_TEXT, c_int64],
    "step": [c_int64],
    "engine": [_TEXT, c_int, POINTER(POINTER(CEngine))],
    "signal": [_TEXT, POINTER(c_double)],
    "signal_text": [_TEXT, POINTER(_TEXT)],
    "report_signals": [_TEXT, *_CALLBACK],
    "watch_signals": [_TEXT, *_CALLBACK],
    "unwatch_signals": _CALLBACK,
    "start_trace": [_TEXT, _TEXT, _TEXT],
    "start_memory_trace": [_TEXT, _TEXT, _TEXT],
    "set_picture_option": [_TEXT, _TEXT],
    "stop_traces": [],
    "trace_text": [_TEXT, POINTER(_TEXT)],
    "summary": [POINTER(_TEXT)],
    "finish": [],
    "allow": [_TEXT],
    "on_warning": _CALLBACK,
    "take_snapshot": [POINTER(c_void_p)],
    "restore": [c_void_p],
}

# The others, with their result and all their arguments.
_OTHER_FUNCTIONS: dict[str, tuple[Any, list[Any]]] = {
    "version": (_TEXT, []),
    "create": (c_void_p, []),
    "destroy": (None, [c_void_p]),
    "error": (_TEXT, [c_void_p]),
    "now": (c_int64, [c_void_p]),
    "signal_count": (c_size_t, [c_void_p]),
    "signal_name": (_TEXT, [c_void_p, c_size_t]),
    "warning_count": (c_size_t, [c_void_p]),
    "warning_at": (POINTER(CWarning), [c_void_p, c_size_t]),
    "free_snapshot": (None, [c_void_p]),
    "assemble": (POINTER(CResult), [*_PROGRAM, _TEXT]),
    "disassemble": (POINTER(CResult), _PROGRAM),
    "compile": (POINTER(CResult), [*_PROGRAM, _TEXT]),
    "check": (POINTER(CResult), [*_PROGRAM, _TEXT, c_int64]),
    "free_result": (None, [POINTER(CResult)]),
}


def _load() -> ctypes.CDLL:
    in_wheel = Path(__file__).with_name("libledemu.so")
    path = os.environ.get("LEDEMU_LIBRARY") or (in_wheel if in_wheel.exists() else "libledemu.so.1")
    signatures = {name: (c_int, [c_void_p, *rest]) for name, rest in _BOARD_FUNCTIONS.items()}
    try:
        loaded = ctypes.CDLL(str(path))
        for name, (result, arguments) in (signatures | _OTHER_FUNCTIONS).items():
            function = getattr(loaded, "ledemu_" + name)
            function.restype, function.argtypes = result, arguments
    except (OSError, AttributeError) as error:
        raise ImportError(f"cannot use ledemu's library: {error}. Install the package with pip, or "
                          "set LEDEMU_LIBRARY to a libledemu.so of this version") from None
    return loaded


library = _load()


def exception_for(status: int, message: str) -> Error:
    kinds: dict[int, type[Error]] = {
        Status.ADDRESS_NACK: AddressNack,
        Status.DATA_NACK: DataNack,
        Status.FATAL: FatalError,
        Status.FAILED: ScenarioFailure,
    }
    return kinds.get(status, Error)(message)


def from_c(text: bytes | None) -> str:
    return (text or b"").decode(errors="replace")


# ctypes would cut a string at a NUL and an integer to its width, both without a word.

def to_c(text: str) -> bytes:
    if "\0" in text:
        raise Error(f"{text!r} contains a NUL character")
    return os.fsencode(text)


def in_range(value: int, what: str, highest: int = 0xFF) -> int:
    if not 0 <= operator.index(value) <= highest:
        raise Error(f"{what} must be 0 to {highest}, not {value}")
    return value
