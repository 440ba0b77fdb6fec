"""Where quantities come from, what became of each row, and the Mengenbilanz that sets the sources side by side."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from .entry import Entry
from .month import Month
from .oz import OZ

HELD = "Frage offen"  # why a row does not count yet
SHEET, TICKET = "sheet", "ticket"


class SourceKind(StrEnum):
    TICKETS = "tickets"
    SHEETS = "sheets"
    LIST = "list"
    TABLE = "table"
    REB = "reb"


SOURCE_NAMES = {
    SourceKind.TICKETS: "Wiegescheine",
    SourceKind.SHEETS: "Aufmaßblätter",
    SourceKind.LIST: "Lieferlisten",
    SourceKind.TABLE: "Tabellen",
    SourceKind.REB: "REB",
}


class Citation(NamedTuple):
    kind: str  # SHEET, TICKET, or the word before the number
    number: str  # without leading zeros


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Typed:
    """A row of mengen/, with what it says beside its quantity."""

    entry: Entry
    source: str  # its name
    place: str  # "Zeile 14"
    words: str = ""  # all its text
    details: tuple[object, ...] = ()  # its further cells, such as stations, which tell it from a like row
    whole_month: bool = False  # it names a month and no day
    left_out: str | None = None  # why its own table says that it does not count
    proof: Citation | None = None  # what its Beleg names first
    cites: tuple[Citation, ...] = ()
    names_day: date | None = None  # a day or month in its text
    corrects: bool = False  # it speaks of a correction, or of when the work was done
    running: str | None = None  # what says that it is a running total
    invoice: str | None = (
        None  # a text that names a Stand or an Abschlagsrechnung, whose quantities are cumulative by custom
    )
    adds_up: bool = False  # it is labelled as a sum
    carried: bool = False  # or as carried over
    undated: bool = False  # the label stands in place of its date or OZ, which are taken from the rows around
    results: tuple[tuple[str, Decimal], ...] = ()  # REB: the Rechenansätze, by address


class ColumnUse(NamedTuple):
    letter: str
    heading: str
    role: str  # German


class Passed(NamedTuple):
    """A line that is no record."""

    place: str
    text: str
    why: str


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Source:
    """One sheet of a file in mengen/ or lieferlisten/, as it was understood."""

    file: str
    title: str | None = None
    kind: SourceKind
    shape: str = ""  # its headings: equal for the next export of the same program
    family: str = ""  # its file's name without what tells versions apart
    rows: tuple[Typed, ...] = ()  # a list's rows are documents instead
    columns: tuple[ColumnUse, ...] = ()
    passed: tuple[Passed, ...] = ()
    left_out: tuple[Passed, ...] = ()  # a list's records that became no document

    @property
    def name(self) -> str:
        return source_name(self.file, self.title)


def source_name(file: str, title: str | None) -> str:
    return f"{file}, Blatt „{title}“" if title else file


@dataclass(frozen=True, slots=True, kw_only=True)
class BalanceRow:
    """What one source says of one position in one month."""

    oz: OZ
    month: Month
    kind: SourceKind
    source: str | None  # None for scanned papers
    unit: str  # the position's, unless the papers state another that does not convert
    stated: Decimal
    counted: Decimal
    causes: tuple[str, ...] = ()  # German: why the two differ

    @property
    def name(self) -> str:
        return self.source or SOURCE_NAMES[self.kind]
