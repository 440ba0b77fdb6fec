"""The typed rows while they are reconciled: which count, as what, and why the others do not."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from ...model.contract import Contract
from ...model.document import Checked, Status
from ...model.entry import Entry
from ...model.german import format_date, format_decimal, listing
from ...model.oz import OZ
from ...model.quantity import printed_unit
from ...model.question import Ask, Choice, Question
from ...model.source import Source, Typed
from ...model.text import digest

T = TypeVar("T")
K = TypeVar("K", bound=Hashable)

# Two figures that agree in this many digits hardly do so by chance. Round ones, 500 and 500, often do.
TELLING_DIGITS = 4


class Fate(NamedTuple):
    row: Typed
    entries: tuple[Entry, ...]  # what counts for it
    cause: str | None  # why that is not the row as it stands


class Tally:
    def __init__(self, sources: Sequence[Source], papers: Mapping[str, Checked], contract: Contract, ask: Ask) -> None:
        self.sources = {source.name: source for source in sources if source.rows}
        self.papers, self.contract, self._ask = papers, contract, ask
        self._rows = [row for source in sources for row in source.rows]
        self.counted = {row: row.entry for row in self._rows if not row.left_out}
        self._causes = {row: row.left_out for row in self._rows if row.left_out}
        self._offsets: dict[Typed, Entry] = {}
        self.distinct: set[tuple[Typed, str]] = set()  # a row, and a source whose work it was answered not to be
        gliding = {position.oz for position in contract.listed}
        self._examined = [row for row in self.counted if row.entry.oz in gliding and row.entry.amount]
        undone = _cancelling_pairs(self._examined)
        self._examined = [row for row in self._examined if row not in undone]

    @property
    def rows(self) -> list[Typed]:
        """Those that count so far and could move an amount, in the order of their tables."""
        return [row for row in self._examined if row in self.counted]

    @cached_property
    def proven(self) -> Mapping[OZ, Sequence[Entry]]:
        """What accepted papers add to the positions that have typed rows."""
        typed, accepted = {row.entry.oz.parts for row in self._examined}, Status.ACCEPTED
        papers = (one for one in self.papers.values() if one.status is accepted)
        return grouped((entry for one in papers for entry in one.entries if entry.oz.parts in typed), lambda e: e.oz)

    def leave(self, rows: Iterable[Typed], cause: str) -> None:
        for row in rows:
            self.counted.pop(row, None)
            self._causes[row] = cause

    def change(self, row: Typed, cause: str, **fields: Any) -> None:
        self.counted[row], self._causes[row] = replace(self.counted[row], **fields), cause
        if not self.counted[row].amount:
            del self.counted[row]

    def offset(self, row: Typed, entry: Entry, cause: str) -> None:
        """A further entry that counts beside the row."""
        self._offsets[row], self._causes[row] = entry, cause

    def fates(self) -> tuple[Fate, ...]:
        return tuple(
            Fate(row, tuple(filter(None, (self.counted.get(row), self._offsets.get(row)))), self._causes.get(row))
            for row in self._rows
        )

    def total(self, rows: Iterable[Typed]) -> Decimal:
        return sum((self.counted[row].amount for row in rows), Decimal(0))

    def shown(self, amount: Decimal, oz: OZ) -> str:
        return f"{format_decimal(amount.normalize())} {printed_unit(self.contract.by_oz[oz].einheit)}"

    def told(self, entry: Entry) -> str:
        """`25 t für die OZ 02.01.0010 am 11.06.2025`."""
        return f"{self.shown(entry.amount, entry.oz)} für die OZ {entry.oz} am {format_date(entry.date)}"

    def ask(
        self, topic: str, subject: str, rows: Sequence[Typed], text: str, *choices: Choice, beside: Iterable[Entry] = ()
    ) -> str | None:
        """The first row's source is the place. `beside` are further entries that make this case this case."""
        source = self.sources[rows[0].source]
        sheet = f"Blatt „{source.title}“, " if source.title else ""
        evidence = digest(
            f"{e.date} {e.oz.parts} {e.amount.normalize()}" for e in (*(row.entry for row in rows), *beside)
        )
        place = sheet + places([row for row in rows if row.source == source.name])
        return self._ask(
            Question(
                topic=topic,
                subject=subject,
                file=source.file,
                place=place,
                text=text,
                choices=choices,
                evidence=evidence,
            )
        )


def places(rows: Sequence[Typed]) -> str:
    """`Zeile 2, 3 und 4`."""
    word = rows[0].place.partition(" ")[0]
    return f"{word} {listing([row.place.partition(' ')[2] for row in rows])}"


def is_telling(amount: Decimal, digits: int = TELLING_DIGITS) -> bool:
    return len(amount.normalize().as_tuple().digits) >= digits


def month_of(entry: Entry) -> tuple[int, int]:
    return entry.date.year, entry.date.month


def grouped(items: Iterable[T], key: Callable[[T], K]) -> dict[K, list[T]]:
    groups: defaultdict[K, list[T]] = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return dict(groups)


def _cancelling_pairs(rows: Sequence[Typed]) -> set[Typed]:
    """A row and its Storno of the same day. Both count, come to nothing, and raise no question."""
    undone = set[Typed]()
    if negative := [row for row in rows if row.entry.amount < 0]:
        booked = grouped(rows, lambda row: (row.source, row.entry.oz, row.entry.date, row.entry.amount))
        for row in negative:
            if twins := booked.get((row.source, row.entry.oz, row.entry.date, -row.entry.amount)):
                undone |= {row, twins.pop()}
    return undone
