"""One published value of a price index."""

import datetime as dt
from dataclasses import dataclass
from decimal import Decimal

from .gp import GPNumber
from .month import Month


@dataclass(frozen=True, slots=True, kw_only=True)
class IndexValue:
    code: str  # as published: "GP19-24", "CC13-01"
    gp: GPNumber | None  # None for a series that is no producer price index
    month: Month
    value: Decimal
    base_year: int | None = None
    titled_base: int | None = None  # what a typed table's title or name says of a value without a base year
    label: str | None = None
    source: str = ""  # the file, relative to the project
    stand: dt.datetime | None = None  # naive, as Destatis prints it
    flag: str | None = None  # Destatis's quality flag, such as "p" for provisional
