"""What a board reports as it runs."""

from dataclasses import dataclass
from typing import Any

from ._native import from_c
from ._times import SECOND_NS


@dataclass(frozen=True)
class ChipWarning:
    """Something that a real chip would silently have put up with."""

    code: str
    grade: str  # "major" or "minor".
    chip: str
    time: float  # In seconds; below 0 during the set-up of Board.from_program.
    message: str
    text: str  # The whole line, as the command prints it.
    source_line: int | None

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Access:
    """One data byte on the bus."""

    kind: str  # "write", "read" or "unanswered".
    chip: str
    time: float
    address: int  # The register; if unanswered, the I2C address.
    value: int
    text: str  # A line by register and field.

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Engine:
    """What an engine is doing."""

    state: str  # "run", "wait", "ended" and so on.
    instruction: str
    address: int  # In program memory: the start address plus the PC.
    pc: int
    source_line: int | None
    mapped: int  # Bit 0 is D1.
    variables: tuple[int, ...]  # A to D.


def engine_from_c(pointer: Any) -> Engine:
    engine = pointer.contents
    return Engine(from_c(engine.state), from_c(engine.instruction), engine.address, engine.pc,
                  engine.source_line or None, engine.mapped, tuple(engine.variables))


def warning_from_c(pointer: Any) -> ChipWarning:
    warning = pointer.contents
    return ChipWarning(from_c(warning.code), from_c(warning.grade), from_c(warning.chip),
                       warning.time_ns / SECOND_NS, from_c(warning.message), from_c(warning.text),
                       warning.source_line or None)


def access_from_c(pointer: Any) -> Access:
    access = pointer.contents
    return Access(("write", "read", "unanswered")[access.kind], from_c(access.chip),
                  access.time_ns / SECOND_NS, access.address, access.value, from_c(access.text))
