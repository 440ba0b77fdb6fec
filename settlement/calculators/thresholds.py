"""The figures of thresholds.toml, and the ranges within which the calculators take a user's."""

import datetime as dt
import tomllib
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any, Generic, TypeVar

from ...model.errors import InputError
from ...model.german import format_decimal

T = TypeVar("T")

LARGEST = Decimal(10) ** 11
MOST_PLACES = 6


@dataclass(frozen=True)
class Cited(Generic[T]):
    value: T
    source: str


@cache
def _all() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("thresholds.toml").read_text(encoding="utf-8"), parse_float=Decimal)


def figure(name: str) -> Cited[Decimal]:
    return Cited(Decimal(_all()[name]["value"]), _all()[name]["source"])


def day(name: str) -> Cited[dt.date]:
    return Cited(**_all()[name])


def names(name: str) -> Cited[list[str]]:
    return Cited(**_all()[name])


def require(what: str, value: Decimal, *, zero: bool = False, most: Decimal | int = LARGEST) -> None:
    """Refuses a figure that is not above 0 (with `zero`: below 0), or above `most`."""
    if value < 0 or (value == 0 and not zero):
        wanted = "darf nicht negativ sein" if zero else "muss größer als 0 sein"
    elif value > most:
        wanted = f"darf höchstens {format_decimal(most)} sein"
    else:
        return
    raise InputError(f"{what} {wanted}; angegeben ist {format_decimal(value)}. Berichtigen Sie den Wert.")


def places_of(*values: Decimal, at_least: int) -> int:
    """As many places as the figures were written with."""
    return min(MOST_PLACES, max(at_least, *(-int(value.as_tuple().exponent) for value in values)))
