"""A source that sums up others: by day, week or month, or as a running total."""

import datetime as dt
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import accumulate
from typing import NamedTuple

from ...model.month import Month
from ...model.oz import OZ
from ...model.rounding import rounded
from ...model.source import Typed
from .overlap import Item, Overlap, paper_items, resolve
from .tally import Tally, grouped, is_telling, month_of

_ROUNDED_FROM = 100  # a sum of this size may have been typed with fewer places than its rows have
_MOST_RIVALS = 12  # sources in one month that are tried one by one; all together always are
_DAY = dt.timedelta(days=1)


class _Series:
    """One position's quantities by date, with their sum over any span of days."""

    def __init__(self, items: Sequence[Item]) -> None:
        self.items = sorted(items, key=lambda item: item.entry.date)
        self._days = [item.entry.date for item in self.items]
        self._totals = [Decimal(0), *accumulate(item.entry.amount for item in self.items)]

    def span(self, first: dt.date, last: dt.date) -> tuple[int, int]:
        return bisect_left(self._days, first), bisect_right(self._days, last)

    def total(self, first: dt.date, last: dt.date) -> tuple[Decimal, int]:
        start, end = self.span(first, last)
        return self._totals[end] - self._totals[start], end - start


class _Match(NamedTuple):
    rows: Sequence[Typed]
    rivals: Sequence[Item]
    sure: bool  # by itself; the others only if the source has several and nothing else
    running: bool = False


def leave_same_sums(tally: Tally) -> None:
    """The coarsest source is tried first, since it is the likeliest summary."""
    sources = grouped(tally.rows, lambda row: row.source)
    if len(sources) < 2 and not tally.proven:
        return
    papers = paper_items(tally)
    books: dict[OZ, _Book] = {}
    for name in sorted(sources, key=lambda name: _fineness(name, sources[name])):
        if not books:
            items = [*papers, *(Item(tally.counted[row], row) for row in tally.rows)]
            books = {oz: _Book(own) for oz, own in grouped(items, lambda item: item.entry.oz).items()}
        own = {
            oz: book
            for oz in {row.entry.oz for row in sources[name]}
            if name in (book := books.get(oz, _NONE)).by_source
        }
        matches = [match for oz in sorted(own) for match in own[oz].matches(name)]
        matches = [
            one for one in matches if not all((one.rows[0], item.source) in tally.distinct for item in one.rivals)
        ]
        cells = sum(len(book.cells(name)) for book in own.values())
        if not any(match.sure for match in matches) and not len({id(m.rivals[0]) for m in matches}) >= cells > 1:
            continue
        if resolve(tally, "same_sums", _overlap(tally, sources[name], matches)) != "both":
            books = {}


def _fineness(name: str, rows: Sequence[Typed]) -> tuple[object, ...]:
    cells = {(row.entry.oz, month_of(row.entry)) for row in rows}
    return len(rows) / len(cells), -sum(_closes_month(row.entry.date) for row in rows) / len(rows), -len(rows), name


def _closes_month(day: dt.date) -> bool:
    return (day + _DAY).day == 1


def _agrees(stated: Decimal, total: Decimal) -> bool:
    places = max(0, -int(stated.normalize().as_tuple().exponent))
    return stated == total or (
        abs(stated) >= _ROUNDED_FROM and abs(stated - total) <= 1 and stated == rounded(total, places)
    )


class _Book:
    """Everything that counts for one position."""

    def __init__(self, items: Sequence[Item]) -> None:
        self._all = _Series(items)
        self.by_source = {name: _Series(own) for name, own in grouped(items, lambda item: item.source).items()}
        self._present = {
            month: list(dict.fromkeys(item.source for item in own))
            for month, own in grouped(items, lambda item: month_of(item.entry)).items()
        }

    def cells(self, name: str) -> list[list[Item]]:
        return list(grouped(self.by_source[name].items, lambda item: month_of(item.entry)).values())

    def matches(self, name: str) -> Iterator[_Match]:
        before = dt.date.min
        for cell in self.cells(name):
            month = Month.of(cell[0].entry.date)
            last = month.plus(-1)
            near = (*self._present[month.year, month.month], *self._present.get((last.year, last.month), ()))
            others = [one for one in dict.fromkeys(near) if one != name]
            rivals: list[str | None] = [*others[:_MOST_RIVALS], *([None] if others and len(self.by_source) > 2 else [])]
            whole = self._match(cell, name, rivals, [(month.first_day, month.last_day), (dt.date.min, month.last_day)])
            yield from filter(None, [whole])
            for item in cell:
                day = item.entry.date
                spans = [(day, day), (before + _DAY, day), (month.first_day, day), (dt.date.min, day)]
                if not whole and rivals and (part := self._match([item], name, rivals, spans, part=True)):
                    yield part
                before = day

    def _match(
        self,
        own: Sequence[Item],
        name: str,
        rivals: Sequence[str | None],
        spans: Sequence[tuple[dt.date, dt.date]],
        *,
        part: bool = False,
    ) -> _Match | None:
        """A rival of None stands for all other sources together."""
        stated = sum((item.entry.amount for item in own), Decimal(0))
        for first, last in spans if stated > 0 else ():
            for rival in rivals:
                series = self.by_source[rival] if rival else self._all
                total, count = series.total(first, last)
                less, fewer = (0, 0) if rival else self.by_source[name].total(first, last)
                if count - fewer > part and _agrees(stated, total - less):
                    found = [item for item in series.items[slice(*series.span(first, last))] if item.source != name]
                    whole = rival is not None and (not part or first == last)
                    if match := _judged(
                        own, found, is_telling(total - less), whole=whole, since_start=first == dt.date.min
                    ):
                        return match
        return None


def _judged(
    own: Sequence[Item], found: Sequence[Item], telling: bool, *, whole: bool, since_start: bool
) -> _Match | None:
    """The sums agree. `whole` says that `found` is all that one source has for the day, the month or so far."""
    closing = _closes_month(own[-1].entry.date) or (len(found) == 1 and _closes_month(found[0].entry.date))
    several_months = month_of(found[0].entry) != month_of(found[-1].entry)
    later = month_of(found[-1].entry) != month_of(own[-1].entry)
    # One file each with 1000 t, 2000 t and 3000 t does not make the third a total.
    if later and not (len(own) == 1 < len(found) and (telling or (whole and closing and several_months))):
        return None
    ours, theirs = ({item.row.proof if item.row else None for item in side} for side in (own, found))
    unrelated = None not in ours | theirs and not ours & theirs and len(found) <= len(own) + (len(own) > 1)
    sure = telling or (not unrelated and (closing or (whole and len(found) > 1)))
    running = since_start and month_of(found[0].entry) != month_of(own[0].entry)
    return _Match([item.row for item in own if item.row], found, sure, running)


_NONE = _Book(())


def _overlap(tally: Tally, rows: Sequence[Typed], matches: Sequence[_Match]) -> Overlap:
    matched = dict.fromkeys(row for match in matches for row in match.rows)
    growth: dict[Typed, Decimal] = {}
    for oz in {match.rows[0].entry.oz for match in matches if match.running}:
        before = Decimal(0)
        own = grouped((row for row in rows if row.entry.oz == oz and row in tally.counted), lambda row: row.entry.date)
        for _, stand in sorted(own.items()):
            growth[stand[-1]], before = tally.counted[stand[-1]].amount - before, tally.total(stand)
    first = next((match for match in matches if match.running), matches[0])
    entry, kind = first.rows[0].entry, "die laufende Summe" if first.running else "die Summe"
    stated = tally.shown(tally.total(first.rows), entry.oz)
    seen = f"Die {stated} für die OZ {entry.oz} ({Month.of(entry.date).german}) sind {kind} der Mengen"
    return Overlap(list(matched), list(dict.fromkeys(item for match in matches for item in match.rivals)), seen, growth)
