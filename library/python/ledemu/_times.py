"""Times as users give them."""

import math
import re
from datetime import timedelta
from fractions import Fraction

from ._errors import Error

Time = str | float | timedelta
"""Text with a unit such as "1.5ms", a number of seconds, or a timedelta."""

SECOND_NS = 10**9
LONGEST_RUN_NS = 1500 * 86400 * SECOND_NS

_UNITS_NS: dict[str, int | Fraction] = {
    "ns": 1, "us": 10**3, "ms": 10**6, "s": SECOND_NS, "min": 60 * SECOND_NS, "h": 3600 * SECOND_NS,
    "d": 86400 * SECOND_NS, "ticks": Fraction(SECOND_NS, 32768),
}
_TIME = re.compile(r"([-+]?(?:\d{1,30}(?:\.\d{0,30})?|\.\d{1,30})(?:e[-+]?\d{1,2})?) *([a-z]*)")


def to_nanoseconds(time: Time) -> int:
    if isinstance(time, str):
        exact = _parse(time)
    elif isinstance(time, timedelta):
        exact = Fraction(time // timedelta(microseconds=1) * 1000)
    elif isinstance(time, int):
        exact = Fraction(time * SECOND_NS)
    elif math.isfinite(time):
        exact = Fraction(float(time)) * SECOND_NS
    else:
        raise Error(f"{time} is not a time")
    if exact < 0:
        raise Error(f"the time {time!r} is negative")
    if exact > LONGEST_RUN_NS:
        raise Error(f"the time {time!r} is past the limit of 1500 days")
    return round(exact)


def _parse(text: str) -> Fraction:
    match = _TIME.fullmatch(text.strip().lower().replace("µ", "u"))
    if match:
        number, unit = Fraction(match[1]), match[2]
        if unit in _UNITS_NS or (number == 0 and not unit):
            return number * _UNITS_NS.get(unit, 1)
    raise Error(f"{text!r} is not a time; write a number and a unit ({', '.join(_UNITS_NS)}), "
                "as in 1.5s")
