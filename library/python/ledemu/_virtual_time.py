"""Puts the module `time` on a board's clock.

Drivers keep what they import, so the replacements belong to no board: each looks up the clock
that is in force in the caller's thread.
"""

import sys
import threading
import time
from contextlib import contextmanager
from typing import Callable, Iterator

from ._errors import Error
from ._handle import Handle
from ._times import SECOND_NS, to_nanoseconds

_CLOCK_READ_NS = 10_000  # So a loop that only watches the clock comes to an end.
_TICKS_PERIOD = 2**30  # Where MicroPython's ticks wrap round.
_REAL_TIME_PACKAGES = sys.stdlib_module_names | {"ledemu", "_pytest", "pluggy", "IPython",
                                                 "ipykernel", "zmq"}


class _TimeIsUp(BaseException):
    """Like KeyboardInterrupt, it passes a script's `except Exception`."""


class _Clock:
    def __init__(self, handle: Handle, limit_ns: int | None) -> None:
        self._handle = handle
        self._end_ns = None if limit_ns is None else handle.now_ns() + limit_ns
        self.epoch_ns = time.time_ns() - handle.now_ns()

    def sleep(self, seconds: float) -> None:
        if seconds < 0:
            raise ValueError("sleep length must be non-negative")
        self._advance(to_nanoseconds(seconds))

    def read_ns(self) -> int:
        self._advance(_CLOCK_READ_NS)
        return self._handle.now_ns()

    def _advance(self, duration_ns: int) -> None:
        if self._end_ns is not None:
            left_ns = self._end_ns - self._handle.now_ns()
            if duration_ns >= left_ns:
                self._handle.advance(max(left_ns, 0))
                raise _TimeIsUp(self)
        self._handle.advance(duration_ns)


_this_thread = threading.local()


class _Replacement:
    """A function of `time`. It is an object, so that as a class attribute it binds no `self`."""

    def __init__(self, name: str, virtual: Callable[..., object]) -> None:
        self.__name__ = name
        self.real = getattr(time, name, None)
        self._virtual = virtual

    def __call__(self, *arguments: object) -> object:
        clock = getattr(_this_thread, "clock", None)
        caller = sys._getframe(1).f_globals.get("__name__", "")
        if clock is not None and not (self.real and _keeps_real_time(caller)):
            return self._virtual(clock, *arguments)
        if self.real is None:
            raise Error(f"time.{self.__name__} works only in the thread that called patch_time()")
        return self.real(*arguments)


def _keeps_real_time(module_name: str) -> bool:
    """Time-outs in threading, asyncio or subprocess wait for the real world."""
    return module_name.partition(".")[0] in _REAL_TIME_PACKAGES


def _ticks_diff(_clock: _Clock, later: int, earlier: int) -> int:
    return (later - earlier + _TICKS_PERIOD // 2) % _TICKS_PERIOD - _TICKS_PERIOD // 2


_REPLACEMENTS = [
    _Replacement("sleep", _Clock.sleep),
    _Replacement("monotonic", lambda clock: clock.read_ns() / SECOND_NS),
    _Replacement("monotonic_ns", _Clock.read_ns),
    _Replacement("perf_counter", lambda clock: clock.read_ns() / SECOND_NS),
    _Replacement("perf_counter_ns", _Clock.read_ns),
    _Replacement("time", lambda clock: (clock.epoch_ns + clock.read_ns()) / SECOND_NS),
    _Replacement("time_ns", lambda clock: clock.epoch_ns + clock.read_ns()),
    # MicroPython's.
    _Replacement("sleep_ms", lambda clock, count: clock.sleep(max(count, 0) / 1e3)),
    _Replacement("sleep_us", lambda clock, count: clock.sleep(max(count, 0) / 1e6)),
    _Replacement("ticks_ms", lambda clock: clock.read_ns() // 10**6 % _TICKS_PERIOD),
    _Replacement("ticks_us", lambda clock: clock.read_ns() // 10**3 % _TICKS_PERIOD),
    _Replacement("ticks_add", lambda _clock, ticks, delta: (ticks + delta) % _TICKS_PERIOD),
    _Replacement("ticks_diff", _ticks_diff),
]


class _Installation:
    """Keeps the replacements in place for as long as any thread uses them."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._users = 0

    def __enter__(self) -> None:
        with self._lock:
            self._users += 1
            _rebind({id(each.real): each for each in _REPLACEMENTS if each.real})
            vars(time).update({each.__name__: each for each in _REPLACEMENTS})

    def __exit__(self, *_exception: object) -> None:
        with self._lock:
            self._users -= 1
            if self._users > 0:
                return
            _rebind({id(each): each.real for each in _REPLACEMENTS if each.real})
            for each in _REPLACEMENTS:
                if each.real:
                    setattr(time, each.__name__, each.real)
                else:
                    delattr(time, each.__name__)


def _rebind(new_by_old_id: dict[int, object]) -> None:
    """Changes the names that `from time import sleep` and the like have left in other modules."""
    for module_name, module in list(sys.modules.items()):
        if not _keeps_real_time(module_name):
            names = getattr(module, "__dict__", {})
            for name, value in list(names.items()):
                if id(value) in new_by_old_id:
                    setattr(module, name, new_by_old_id[id(value)])


_installation = _Installation()


@contextmanager
def patch_time(handle: Handle, limit_ns: int | None) -> Iterator[None]:
    outer = getattr(_this_thread, "clock", None)
    clock = _this_thread.clock = _Clock(handle, limit_ns)
    try:
        with _installation:
            yield
    except _TimeIsUp as ending:
        if ending.args[0] is not clock:
            raise
    finally:
        _this_thread.clock = outer
