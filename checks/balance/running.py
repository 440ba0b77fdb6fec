"""Tables that state what has been built so far, not what came in their month."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import pairwise

from ...model.german import listing
from ...model.question import Choice
from ...model.source import HELD, Typed
from ..rules.totals import OVERRUN_PERCENT
from .tally import Tally, grouped, month_of

_DROP = Decimal("0.9")  # a running total may be corrected downwards, but not below this share of the last
_LEAST_MONTHS = 3  # of rising figures, before they alone raise the question
_CHOICES = (
    Choice(key="growth", text="Jede Zeile nennt den Stand seit Baubeginn, es zählt nur der Zuwachs"),
    Choice(key="count", text="Jede Zeile ist eine eigene Menge"),
)


def take_differences(tally: Tally) -> None:
    for shape, rows in grouped(tally.rows, lambda row: tally.sources[row.source].shape).items():
        labelled = [row for row in rows if row.running]
        if labelled and not _lists_single_quantities(tally, labelled):
            _ask(tally, shape, labelled, rows, f"{labelled[0].running}.")
        elif not labelled and (rising := list(_rising(tally, rows))):
            seen = "Die Mengen steigen von Monat zu Monat, wie in einer kumulierten Aufstellung."
            _ask(tally, f"{shape}|rising", rising, rows, seen)


def _stands(tally: Tally, rows: Sequence[Typed]) -> list[list[Typed]]:
    """One position's rows by day; those of one day are the parts of one total."""
    by_day = grouped(rows, lambda row: tally.counted[row].date)
    return [by_day[day] for day in sorted(by_day)]


def _lists_single_quantities(tally: Tally, rows: Sequence[Typed]) -> bool:
    """One table of everything since the start is called cumulative too. Its figures go up and down."""
    return len({row.source for row in rows}) == 1 and any(
        tally.total(after) < tally.total(before) * _DROP
        for own in grouped(rows, lambda row: row.entry.oz).values()
        for before, after in pairwise(_stands(tally, own))
    )


def _rising(tally: Tally, rows: Sequence[Typed]) -> Iterator[Typed]:
    """Each under another Abschlagsrechnung, or so that only their sum overruns the contract."""
    for oz, own in grouped(rows, lambda row: row.entry.oz).items():
        amounts = [tally.total(stand) for stand in _stands(tally, own)]
        monthly = _LEAST_MONTHS <= len(own) == len({month_of(row.entry) for row in own})
        limit = tally.contract.by_oz[oz].menge * OVERRUN_PERCENT / 100
        invoices = {row.invoice for row in own} - {None}
        suspect = len(invoices) == len(own) or amounts[-1] <= limit < sum(amounts) - amounts[0]
        if monthly and suspect and all(a <= b for a, b in pairwise(amounts)) and amounts[0] < amounts[-1]:
            yield from own


def _ask(tally: Tally, subject: str, totals: Sequence[Typed], rows: Sequence[Typed], seen: str) -> None:
    marked, growth, example = set(totals), dict[Typed, Decimal](), ""
    singles = grouped((row for row in rows if row not in marked), lambda row: row.entry.oz)
    for oz, own in grouped(totals, lambda row: row.entry.oz).items():
        stands, before, since = _stands(tally, own), Decimal(0), None
        for stand in stands:
            day, last = tally.counted[stand[0]].date, stand[-1]
            between = (
                one for one in singles.get(oz, ()) if one.entry.date <= day and not (since and one.entry.date <= since)
            )
            if before := before + tally.total(between):
                growth[last] = tally.counted[last].amount - before
                figures = listing([tally.shown(tally.total(one), oz) for one in stands])
                example = example or f"Für die OZ {oz} stehen dort nacheinander {figures}."
            before, since = tally.total(stand), day
    if not growth:
        return
    files = list(dict.fromkeys(row.source for row in totals))
    also = f" Es geht um {listing(files)}." if len(files) > 1 else ""
    key = tally.ask("running_totals", subject, totals, f"{seen} {example}{also}", *_CHOICES)
    if key is None:
        tally.leave(growth, HELD)
    elif key == "growth":
        for row, amount in growth.items():
            tally.change(row, "nur der Zuwachs zählt", amount=amount)
