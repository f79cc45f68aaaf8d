"""Traces in memory: lists of changes, and pictures."""

import bisect
import html
from typing import Callable, Iterator, Mapping, NamedTuple

from ._errors import Error
from ._handle import Handle
from ._native import from_c
from ._times import SECOND_NS, Time, to_nanoseconds


class Sample(NamedTuple):
    time: float  # In seconds.
    value: float


class Trace(Mapping[str, list[Sample]]):
    """For each signal, its value at the start and each change since. It grows as the board runs."""

    def __init__(self, handle: Handle, signals: str) -> None:
        self._samples: dict[str, list[Sample]] = {}
        with handle.lock:
            handle.report(signals, self._add)
            self._unwatch = handle.watch(signals, self._add)

    def __getitem__(self, signal: str) -> list[Sample]:
        for name, samples in self._samples.items():
            if name.lower() == signal.lower():
                return samples
        raise KeyError(f"{signal} is not in the trace, which has {', '.join(self)}")

    def __iter__(self) -> Iterator[str]:
        return iter(self._samples)

    def __len__(self) -> int:
        return len(self._samples)

    def __repr__(self) -> str:
        return f"Trace({self._samples})"

    def __enter__(self) -> "Trace":
        return self

    def __exit__(self, *_exception: object) -> None:
        self.stop()

    def stop(self) -> None:
        self._unwatch()

    def times_of(self, signal: str) -> list[float]:
        return [sample.time for sample in self[signal]]

    def values_of(self, signal: str) -> list[float]:
        """The values that go with `times_of`."""
        return [sample.value for sample in self[signal]]

    def at(self, signal: str, time: Time) -> float:
        """The value at a time, after any change that happens at it."""
        samples, seconds = self[signal], to_nanoseconds(time) / SECOND_NS
        if seconds < samples[0].time:
            raise Error(f"the trace begins at {samples[0].time} s, after {time!r}")
        return samples[bisect.bisect(samples, seconds, key=lambda sample: sample.time) - 1].value

    def _add(self, signal: bytes, time_ns: int, value: float) -> None:
        samples, time = self._samples.setdefault(from_c(signal), []), time_ns / SECOND_NS
        # As in a file, only the last value of an instant stands. A restored snapshot goes back.
        while samples and samples[-1].time >= time:
            samples.pop()
        if not samples or samples[-1].value != value:
            samples.append(Sample(time, value))


class Picture:
    """A plot or a page of a run, which Jupyter shows. It records until it is stopped or used."""

    def __init__(self, format: str, stop: Callable[[], None]) -> None:
        self.format = format
        self._stop = stop
        self._text: str | None = None

    def __enter__(self) -> "Picture":
        return self

    def __exit__(self, *_exception: object) -> None:
        self.stop()

    def stop(self) -> None:
        """Ends the picture, and with it the board's other pictures and trace files."""
        if self._text is None:
            self._stop()

    @property
    def text(self) -> str:
        self.stop()
        return self._text or ""

    def _repr_svg_(self) -> str | None:
        return self.text if self.format == "svg" else None

    def _repr_html_(self) -> str | None:
        if self.format != "html":
            return None
        return (f'<iframe srcdoc="{html.escape(self.text)}" sandbox="allow-scripts" '
                'style="width: 100%; height: 40em; border: 0"></iframe>')
