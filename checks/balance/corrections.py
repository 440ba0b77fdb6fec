"""A row that corrects earlier work belongs to that work's month, whose index it was paid at (HVA B-StB 3.2 (43))."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from ...model.german import format_date
from ...model.month import Month
from ...model.papers import Aufmassblatt
from ...model.question import Choice
from ...model.source import HELD, SHEET, TICKET, Citation, Typed
from ..numbers import parse_number
from .overlap import Item, paper_items
from .tally import Tally, grouped, month_of


@dataclass(frozen=True, slots=True)
class _Work:
    """One position's positive quantities, found in the ways that a correction points to them."""

    by_proof: dict[Citation | None, list[Item]]
    by_amount: dict[Decimal, list[Item]]
    by_month: dict[tuple[int, int], list[Item]]


def place_corrections(tally: Tally) -> None:
    suspects = [row for row in tally.rows if row.corrects or tally.counted[row].amount < 0]
    if not suspects:
        return
    items = [*paper_items(tally), *(Item(tally.counted[row], row) for row in tally.rows if not row.corrects)]
    by_oz = grouped((item for item in items if item.entry.amount > 0), lambda item: item.entry.oz)
    for oz, rows in grouped(suspects, lambda row: row.entry.oz).items():
        own = by_oz.get(oz, [])
        work = _Work(
            grouped(own, lambda item: _proof(tally, item)),
            grouped(own, lambda item: item.entry.amount),
            grouped(own, lambda item: month_of(item.entry)),
        )
        for row in rows:
            if tally.counted[row].amount == row.entry.amount:  # not the growth of a running total
                _place(tally, row, work)


def _proof(tally: Tally, item: Item) -> Citation | None:
    if item.row:
        return item.row.proof
    paper = tally.papers[item.entry.document].document.paper
    serial = parse_number(getattr(paper, "number", None) or "", item.entry.date.year).serial
    return Citation(SHEET if isinstance(paper, Aufmassblatt) else TICKET, str(serial))


def _place(tally: Tally, row: Typed, work: _Work) -> None:
    entry, month = row.entry, month_of(row.entry)
    cited = [item for one in row.cites for item in work.by_proof.get(one, ()) if month_of(item.entry) <= month]
    day = _day_meant(row, cited, work)
    moves = day is not None and (day.year, day.month) < month
    replaced = [item.row for item in cited if item.row in tally.counted] if entry.amount > 0 else []
    if not moves and not (entry.amount > 0 and cited):
        return
    choices = [Choice(key="own", text=f"Sie zählt für {Month.of(entry.date).german}", lasting=False)]
    if day and moves:
        choices.insert(0, Choice(key="earlier", text=f"Sie zählt für {Month.of(day).german}", lasting=False))
    if replaced:
        choices.append(
            Choice(key="instead", text=f"Sie tritt an die Stelle von {replaced[0].entry.document}", lasting=False)
        )
    choices.append(Choice(key="leave", text="Sie ist dort schon berücksichtigt und zählt nicht", lasting=False))
    words = f" („{row.words}“)" if row.words else ""
    text = (
        f"Die Zeile{words} mit {tally.told(entry)} berichtigt anscheinend eine Leistung "
        f"vom {format_date(day or entry.date)}."
    )
    key = tally.ask("correction", f"{entry.oz.parts} {entry.date} {entry.amount.normalize()}", [row], text, *choices)
    if key in (None, "leave"):
        tally.leave([row], "schon berücksichtigt" if key else HELD)
    elif key != "own" and moves:
        tally.change(row, "zählt im Monat der Leistung", date=day, installed_on=None)
    if key == "instead":
        tally.leave((one for one in replaced if one), f"ersetzt durch {entry.document}")


def _day_meant(row: Typed, cited: Sequence[Item], work: _Work) -> dt.date | None:
    entry, month = row.entry, month_of(row.entry)
    if cited:
        return max(item.entry.installed_on or item.entry.date for item in cited)
    if row.names_day or entry.amount > 0:
        return row.names_day
    equal = [item.entry.date for item in work.by_amount.get(-entry.amount, ()) if month_of(item.entry) <= month]
    if equal and (row.corrects or Month.of(max(equal)) == Month.of(entry.date)):
        return max(equal)
    # A deduction belongs to its own month as long as that has work to deduct it from.
    if sum(item.entry.amount for item in work.by_month.get(month, ())) + entry.amount >= 0:
        return None
    earlier = max((one for one in work.by_month if one < month), default=None)
    return max(equal or [item.entry.date for item in work.by_month[earlier]]) if earlier else None
