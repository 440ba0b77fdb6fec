"""A run of numbers that is missing from a series, and what somebody found out about it."""

import datetime as dt
from dataclasses import dataclass

NAMELESS, SHEETS = "Ohne Lieferwerk", "Aufmaßblätter"


@dataclass(frozen=True, slots=True, kw_only=True)
class Gap:
    kind: str  # of the papers
    supplier: str | None
    series: str
    low: int
    high: int
    text: str  # "W-0099 bis W-0101"
    following: str  # the id of the paper after it, which tells it from the same numbers after a restart
    day: dt.date | None  # of that paper

    @property
    def id(self) -> str:
        return f"{self.following}:{self.low}-{self.high}"

    @property
    def owner(self) -> str:
        return SHEETS if self.kind == "aufmassblatt" else self.supplier or NAMELESS


@dataclass(frozen=True, slots=True, kw_only=True)
class Explanation:
    number: int
    gaps: tuple[Gap, ...] = ()
    reason: str = ""
    by: str
    at: dt.datetime
    undoes: int | None = None
