"""Numbers, dates and times as Germans write them: the one parser and the one printer for each."""

import re
from collections.abc import Sequence
from datetime import date, time
from decimal import Decimal
from typing import Literal

from .rounding import rounded

DecimalMark = Literal[",", "."]

_MAX_DIGITS = 24
_LISTED = 5
_GROUPING = str.maketrans(dict.fromkeys("'’\u00a0\u202f\u2009", " "))
_NUMBER = {
    mark: re.compile(
        rf"([+-]?) ?([0-9]*|[1-9][0-9]{{0,2}}(?:(?:[{group}][0-9]{{3}})+|(?: [0-9]{{3}})+))(?:[{mark}]([0-9]+))?",
    )
    for mark, group in ((",", "."), (".", ","))
}
_NO_CENTS = re.compile(r"(?<=[0-9])([,.]) ?[-–—−]{1,2}$")
_DAY_FIRST = re.compile(r"([0-9]{1,2})\. ?([0-9]{1,2})\. ?([0-9]{4}|[0-9]{2})")
_ISO = re.compile(r"([0-9]{4})-([0-9]{1,2})-([0-9]{1,2})")
_TIME = re.compile(r"([0-9]{1,2})[:.]([0-9]{2})(?::[0-9]{2})?(?: ?Uhr)?")


class AmbiguousNumber(ValueError):
    """`1.250` with nothing to tell whether it is 1250 or 1¼."""


def number_with(text: str, mark: DecimalMark) -> Decimal | None:
    """The value if `mark` is the decimal mark; None if the text is then no number."""
    match = _NUMBER[mark].fullmatch(text.strip().translate(_GROUPING).replace("−", "-").replace("–", "-"))
    if not match or not (match[2] or match[3]):
        return None
    whole, fraction = re.sub(r"[., ]", "", match[2]) or "0", match[3] or ""
    if len(whole) + len(fraction) > _MAX_DIGITS:
        return None
    return Decimal(f"{match[1]}{whole}.{fraction}" if fraction else f"{match[1]}{whole}")


def dash_as_zeros(text: str) -> str:
    """`655,-` and `655.--` are 655,00 and 655.00."""
    return _NO_CENTS.sub(r"\g<1>00", text)


def parse_decimal(text: str, mark: DecimalMark | None = None) -> Decimal:
    """Without a known `mark` a comma is decimal, and a point is decimal unless it could group thousands."""
    text = dash_as_zeros(text.strip())
    if mark:
        value = number_with(text, mark)
    else:
        german, english = number_with(text, ","), number_with(text, ".")
        if german is not None and english is not None and german != english and "," not in text:
            raise AmbiguousNumber(
                f"„{text}“ ist mehrdeutig. Schreiben Sie {german} ohne Punkt, wenn er Tausender trennt, "
                f"sonst {format_decimal(english.normalize())}."
            )
        value = english if german is None else german
    if value is None:
        raise ValueError(f"„{text}“ ist keine Zahl. Schreiben Sie zum Beispiel 1234,5.")
    return value


def parse_date(text: str) -> date:
    try:
        if match := _DAY_FIRST.fullmatch(text.strip()):
            return date(int(match[3]) + (2000 if len(match[3]) == 2 else 0), int(match[2]), int(match[1]))
        if match := _ISO.fullmatch(text.strip()):
            return date(int(match[1]), int(match[2]), int(match[3]))
    except ValueError:
        raise ValueError(f"Den Tag „{text}“ gibt es nicht. Prüfen Sie Tag und Monat.") from None
    raise ValueError(f"„{text}“ ist kein Datum. Schreiben Sie zum Beispiel 30.06.2025.")


def parse_time(text: str) -> time:
    match = _TIME.fullmatch(text.strip())
    if not match or int(match[1]) > 23 or int(match[2]) > 59:
        raise ValueError(f"„{text}“ ist keine Uhrzeit. Schreiben Sie zum Beispiel 08:34.")
    return time(int(match[1]), int(match[2]))


def format_decimal(value: Decimal | int, places: int | None = None) -> str:
    """`1.234,5`, with the value's own places unless others are given, and a real minus sign."""
    exact = Decimal(value) if places is None else rounded(Decimal(value), places)
    return f"{exact:,f}".translate(str.maketrans(",.-", ".,−"))


def format_euro(value: Decimal) -> str:
    return f"{format_decimal(value, 2)}\u00a0€"


def format_date(day: date) -> str:
    return f"{day.day:02}.{day.month:02}.{day.year}"


def format_station(metres: Decimal) -> str:
    """`1+400` or `0+012,5`, as roads are measured. The evidence of decisions holds it, so it must never change."""
    kilometres, rest = divmod(abs(metres), 1000)
    whole, _, fraction = f"{rest.normalize():f}".partition(".")
    return f"{'−' if metres < 0 else ''}{kilometres:f}+{whole.zfill(3)}{f',{fraction}' if fraction else ''}"


def counted(count: int, one: str, many: str) -> str:
    """`1 Beleg`, `1.200 Belege`."""
    return f"{format_decimal(count)} {one if count == 1 else many}"


def listing(words: Sequence[str]) -> str:
    """`a, b und c`; of many, the first few."""
    if len(words) > _LISTED + 1:
        return f"{', '.join(words[:_LISTED])} und {format_decimal(len(words) - _LISTED)} weitere"
    return f"{', '.join(words[:-1])} und {words[-1]}" if len(words) > 1 else "".join(words)
