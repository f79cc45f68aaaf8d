"""Programs without a board."""

import ctypes
import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypedDict

from ._errors import Error
from ._native import CResult, Status, exception_for, from_c, in_range, library, to_c
from ._times import Time, to_nanoseconds

# Above the library's limits, which it checks itself. It keeps an endless file from filling memory.
_MOST_BYTES_READ = 65 * 2**20


@dataclass(frozen=True)
class Output:
    """A program file in memory. It can be given wherever a program can."""

    data: bytes
    messages: list[str]  # Warnings and notes, as the command prints them.

    @property
    def text(self) -> str:
        return self.data.decode()


Source = str | bytes | os.PathLike[str] | Output
"""A file by its path, or its content. A str is content if it has a line break."""


class Report(TypedDict, total=False):
    """The JSON of `ledemu check`."""

    outcome: str
    reason: str
    lead_in_ticks: int
    lead_in_s: float
    period_ticks: int
    period_s: float
    end_ticks: int
    end_s: float
    engines: list[dict[str, Any]]
    leds: list[dict[str, Any]]
    supply: dict[str, float]
    currents_exact: bool
    watched_s: float
    findings: list[dict[str, Any]]


class CompileReport(TypedDict, total=False):
    """The JSON of `ledemu compile`."""

    chip: str
    words_used: int
    words_free: int
    engines: list[dict[str, Any]]
    led_map: int
    repeats: bool
    length_s: float
    period_ticks: int
    period_s: float
    time_tolerance_s: float
    value_tolerance: int
    worst_time_error_s: float
    worst_value_error: int
    mean_led_current_ma: float
    mean_supply_current_ma: float
    leds: list[str]
    source_lines: list[int]


@dataclass(frozen=True)
class Compiled(Output):
    """A compiled program. Its messages hold the report for people."""

    report: CompileReport


def assemble(chip: str, program: Source | None, to: str = "hex", *, options: str = "") -> Output:
    """Converts a program to a format that `ledemu asm --to` takes.

    `options` is what may follow the file on a scenario's `load` line. With "engine1=9d8040ff"
    there, the program is None.
    """
    return _run("assemble", chip, *file_arguments(program), options, to)


def disassemble(chip: str, program: Source | None, *, options: str = "") -> Output:
    """Source that assembles back to the program."""
    return _run("disassemble", chip, *file_arguments(program), options)


def check(chip: str, program: Source | None, *, options: str = "", budget: int = 0) -> Report:
    """What the program does in the long run. The budget is in steps, or 0 for the usual."""
    report: Report = json.loads(_check(chip, program, options, "json", budget))
    return report


def check_text(chip: str, program: Source | None, *, options: str = "", budget: int = 0) -> str:
    """The same report as `ledemu check` prints it for people."""
    return _check(chip, program, options, "text", budget)


def compile(chip: str, pattern: Source, to: str = "source", *, once: bool = False,
            time_tolerance: Time | None = None, value_tolerance: int | None = None) -> Compiled:
    """Turns a pattern, or a CSV of levels, into a program, as `ledemu compile` does."""
    options = ["once"] if once else []
    if time_tolerance is not None:
        options.append(f"time-tolerance={to_nanoseconds(time_tolerance)}ns")
    if value_tolerance is not None:
        options.append(f"value-tolerance={in_range(value_tolerance, 'the value tolerance', 255)}")
    with _result("compile", chip, *file_arguments(pattern), " ".join(options), to) as result:
        output = _output_of(result)
        return Compiled(output.data, output.messages, json.loads(result.json))


def file_arguments(source: Source | None) -> tuple[str | None, bytes | None, int]:
    """The name, the content and its size, as the C API takes a file."""
    if source is None:
        return None, None, 0
    name = None
    if isinstance(source, Output):
        content = source.data
    elif isinstance(source, str) and "\n" in source:
        content = source.encode()
    elif isinstance(source, (str, os.PathLike)):
        name = os.fspath(source)
        content = _read_file(name)
    else:
        content = bytes(memoryview(source))
    return name, content, len(content)


def _read_file(path: str) -> bytes:
    try:
        with open(to_c(path), "rb") as file:
            return file.read(_MOST_BYTES_READ)
    except OSError as error:
        hint = " (text without a line break is taken as a path)" if " " in path else ""
        raise Error(f"{path}: cannot read the file: {error.strerror}{hint}") from None


def _check(chip: str, program: Source | None, options: str, format: str, budget: int) -> str:
    return _run("check", chip, *file_arguments(program), options, format,
                in_range(budget, "the budget", 10**9)).text


def _run(name: str, *arguments: object) -> Output:
    with _result(name, *arguments) as result:
        return _output_of(result)


def _output_of(result: CResult) -> Output:
    return Output(ctypes.string_at(result.data, result.size), from_c(result.messages).splitlines())


@contextmanager
def _result(name: str, *arguments: object) -> Iterator[CResult]:
    converted = [to_c(value) if isinstance(value, str) else value for value in arguments]
    pointer = getattr(library, "ledemu_" + name)(*converted)
    if not pointer:
        raise MemoryError
    try:
        result = pointer.contents
        if result.status != Status.OK:
            raise exception_for(result.status, from_c(result.messages).rstrip())
        yield result
    finally:
        library.ledemu_free_result(pointer)
