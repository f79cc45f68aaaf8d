"""A board of the C API, made safe for Python's threads, exceptions and garbage collector."""

import threading
import time
from ctypes import byref, c_char_p, c_double
from typing import Any, Callable

from ._errors import Error
from ._native import SignalCallback, Status, exception_for, from_c, library, to_c
from ._times import LONGEST_RUN_NS, SECOND_NS


class Handle:
    def __init__(self) -> None:
        self.lock = threading.RLock()
        self._pointer: int | None = library.ledemu_create()
        self._callbacks: dict[object, Any] = {}
        self._callback_error: BaseException | None = None
        self._in_callback = False
        if self._pointer is None:
            raise MemoryError

    def __del__(self) -> None:
        self.close()

    def __reduce__(self) -> str:
        raise TypeError("a board cannot be copied or pickled; take a snapshot")

    @property
    def closed(self) -> bool:
        return self._pointer is None

    def close(self) -> None:
        with self.lock:
            if self._in_callback:
                raise Error("a callback may not close its board")
            pointer, self._pointer = self._pointer, None
            library.ledemu_destroy(pointer)

    def ask(self, name: str, *arguments: object) -> Any:
        """Returns what `ledemu_NAME(board, ...)` does, or raises what a callback raised in it."""
        converted = [to_c(value) if isinstance(value, str) else value for value in arguments]
        with self.lock:
            if self.closed:
                raise Error("the board is closed")
            result = getattr(library, "ledemu_" + name)(self._pointer, *converted)
            if self._callback_error is not None and not self._in_callback:
                error, self._callback_error = self._callback_error, None
                raise error
            return result

    def call(self, name: str, *arguments: object, unless: Status = Status.OK) -> bool:
        """The same for a status: True for OK, False for `unless`, and an exception for the rest."""
        with self.lock:
            status: int = self.ask(name, *arguments)
            if status not in (Status.OK, unless):
                raise exception_for(status, from_c(self.ask("error")))
            return status == Status.OK

    def text(self, name: str, *arguments: object) -> str:
        """The same for a function whose last argument receives a string."""
        text = c_char_p()
        with self.lock:
            self.call(name, *arguments, byref(text))
            return from_c(text.value)

    def now_ns(self) -> int:
        return int(self.ask("now"))

    def advance(self, duration_ns: int) -> None:
        """Runs in slices of a fraction of a real second, since Ctrl-C only acts between calls."""
        slice_ns = SECOND_NS
        # A run past the limit goes to the library whole, which refuses it at once.
        while duration_ns > slice_ns and self.now_ns() + duration_ns <= LONGEST_RUN_NS:
            started = time.monotonic()
            self.call("advance", slice_ns)
            duration_ns -= slice_ns
            if time.monotonic() - started < 0.1:
                slice_ns *= 2
        self.call("advance", duration_ns)

    def signal(self, name: str) -> float:
        value = c_double()
        self.call("signal", name, byref(value))
        return value.value

    def signal_names(self) -> list[str]:
        with self.lock:
            count = self.ask("signal_count")
            return [from_c(self.ask("signal_name", index)) for index in range(count)]

    def listen(self, name: str, prototype: Any, function: Callable[[Any], object] | None,
               convert: Callable[[Any], object]) -> None:
        """Sets or clears the callback of `ledemu_NAME`, whose argument `convert` takes from C."""
        callback = None
        if function is not None:
            report = function
            callback = self._guarded(prototype, lambda argument: report(convert(argument)))
        with self.lock:
            self.call(name, callback, None)
            self._callbacks[name] = callback

    def report(self, signals: str, function: Callable[[bytes, int, float], object]) -> None:
        """Calls `function` with the present value of each of the signals."""
        self.call("report_signals", signals, self._guarded(SignalCallback, function), None)

    def watch(self, signals: str,
              function: Callable[[bytes, int, float], object]) -> Callable[[], None]:
        """Adds a watcher of signals, and returns the function that removes it."""
        callback, key = self._guarded(SignalCallback, function), object()
        self.call("watch_signals", signals, callback, None)
        self._callbacks[key] = callback

        def unwatch() -> None:
            if key in self._callbacks and not self.closed:
                self.call("unwatch_signals", callback, None)
                del self._callbacks[key]

        return unwatch

    def _guarded(self, prototype: Any, function: Callable[..., object]) -> Any:
        """An exception cannot pass through C, so it waits until the library has returned."""
        def callback(_context: object, *arguments: object) -> None:
            self._in_callback = True
            try:
                function(*arguments)
            except BaseException as error:
                self._callback_error = self._callback_error or error
            finally:
                self._in_callback = False

        return prototype(callback)
