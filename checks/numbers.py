"""A paper's number as a place in a series."""

import datetime as dt
import re
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

_DIGITS = re.compile(r"[0-9]{1,18}")
_NOISE = re.compile(r"(?<![0-9])0+(?=[0-9])|[\W_]")
_SHOWN_RANGES = 8


class Number(NamedTuple):
    """`W-004711/25` is serial 4711 between `W-` and `/25`."""

    key: str  # equal for two spellings of one number
    series: str
    serial: int
    before: str = ""
    after: str = ""
    width: int = 0  # where it is printed with leading zeros

    def printed(self, serial: int) -> str:
        return f"{self.before}{str(serial).zfill(self.width)}{self.after}"


class Numbering(NamedTuple):
    """What the contract declares about one supplier's counter."""

    daily: bool = False
    monthly: bool = False
    scales: int = 1

    def period(self, day: dt.date | None) -> dt.date | None:
        """The day on which the counter last began anew; None if it runs on."""
        if day and (self.daily or self.monthly):
            return day if self.daily else day.replace(day=1)
        return None


def number_key(text: str) -> str:
    return _NOISE.sub("", text.casefold())


def parse_number(text: str, year: int | None) -> Number:
    """The last run of digits counts up, unless it is the paper's year."""
    if len(text) <= 18 and text.isascii() and text.isdigit():
        serial = int(text)
        return Number(str(serial), "", serial, "", "", len(text) if text[0] == "0" else 0)
    runs = list(_DIGITS.finditer(text))
    if not runs:
        return Number(number_key(text), number_key(text), 0)
    years = (str(year), str(year)[2:])
    run = runs[-2] if len(runs) > 1 and runs[-1][0] in years and runs[-2][0] not in years else runs[-1]
    before, after = text[: run.start()], text[run.end() :]
    series = f"{number_key(before)}#{number_key(after)}".removesuffix("#")
    return Number(number_key(text), series, int(run[0]), before, after, len(run[0]) if run[0][0] == "0" else 0)


def holes(serials: Iterable[int]) -> list[tuple[int, int]]:
    """The first and last of each run of numbers that is absent between the given ones."""
    return [(low + 1, high - 1) for low, high in pairwise(sorted(serials)) if high - low > 1]


def ranges_text(ranges: list[tuple[str, str]]) -> str:
    shown = ", ".join(first if first == last else f"{first} bis {last}" for first, last in ranges[:_SHOWN_RANGES])
    more = len(ranges) - _SHOWN_RANGES
    return shown if more <= 0 else f"{shown} und {'eine weitere Lücke' if more == 1 else f'{more} weitere Lücken'}"
