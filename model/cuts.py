"""What a client says to a package, and what the contractor says to that."""

import datetime as dt
from collections.abc import Container
from dataclasses import dataclass
from decimal import Decimal
from typing import Self

from .entry import Entry
from .index import IndexValue
from .oz import OZ


@dataclass(frozen=True, slots=True, kw_only=True)
class Subject:
    """One paper's quantity for one position. Typed rows go by day and Beleg, since a row's place shifts."""

    oz: OZ
    document: str | None = None
    date: dt.date | None = None
    beleg: str | None = None

    @classmethod
    def of(cls, entry: Entry, papers: Container[str]) -> Self:
        if entry.document in papers:
            return cls(oz=entry.oz, document=entry.document)
        return cls(oz=entry.oz, date=entry.date, beleg=entry.beleg)


@dataclass(frozen=True, slots=True, kw_only=True)
class Mark:
    """A tick accepts all that is claimed, a strike nothing, and a cut a part. In the position's unit."""

    subject: Subject
    claimed: Decimal
    accepted: Decimal
    reason: str = ""
    by: str
    at: dt.datetime

    @property
    def is_cut(self) -> bool:
        return self.accepted != self.claimed

    @property
    def outcome(self) -> str:
        return "anerkannt" if not self.is_cut else "gekürzt" if self.accepted else "gestrichen"


@dataclass(frozen=True, slots=True, kw_only=True)
class ClientAnswer:
    package: str  # the SHA-256 of its abrechnung.json
    title: str
    invoice_number: str
    by: str
    at: dt.datetime
    claimed: Decimal  # the net amount due, as billed
    accepted: Decimal  # and after the cuts
    cuts: tuple[Mark, ...] = ()
    indices: tuple[IndexValue, ...] = ()  # the client's values, where they took the place of others


@dataclass(frozen=True, slots=True, kw_only=True)
class Reply:
    """The contractor's word on a cut. The last one holds."""

    serial: int  # of the package
    subject: Subject
    accepted: Decimal  # a later answer that cuts otherwise is a new case
    taken: bool | None  # None opens the case again
    reason: str = ""
    by: str
    at: dt.datetime


@dataclass(frozen=True, slots=True, kw_only=True)
class Cut:
    """A cut as a case. Only one that is `taken` lowers a quantity."""

    serial: int = 0  # of the package that was cut
    title: str
    mark: Mark
    subject: Subject  # the mark's, or that of the better copy which counts in its paper's place by now
    taken: bool | None = None
    reply: Reply | None = None


@dataclass(frozen=True, slots=True)
class Mismatch:
    """Where a scan, read anew, does not say what the package lists. All in German words."""

    field: str
    listed: str
    read: str
    sure: bool
