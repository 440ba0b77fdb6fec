"""Rows that add up others or carry them over. One whose label and arithmetic agree is left out unasked."""

from bisect import bisect_left
from collections.abc import Collection, Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import accumulate, pairwise, takewhile

from ...model.month import Month
from ...model.question import Choice
from ...model.source import HELD, Typed
from .tally import Tally, grouped, is_telling, month_of

_REACH = 5000  # rows that are looked back over
_LONG_RUN = 3  # so many rows do not add up to the next by chance
_LEAVE = Choice(key="leave", text="Die Zeile wiederholt andere Mengen und zählt nicht", lasting=False)


def leave_sums(tally: Tally) -> None:
    examined, unexplained = set(tally.rows), list[Typed]()
    for source in tally.sources.values():
        for rows in grouped(source.rows, lambda row: row.entry.oz).values():
            unexplained += _leave_own_sums(tally, rows, examined)
    _settle_carried(tally, unexplained)
    for rows in grouped(tally.rows, lambda row: row.entry.oz).values():
        tables = grouped(rows, lambda row: row.source)
        for own in tables.values():
            for row in _month_sums(own):
                _ask(tally, row, "ist genau die Summe der übrigen Zeilen ihres Monats")
        if len(tables) > 1:
            for row in list(_opening_rows(tally, tables.values())):
                _ask(tally, row, "eröffnet ihre Tabelle und ist genau das, was andere Tabellen bis dahin nennen")


def _month_sums(rows: Sequence[Typed]) -> Iterator[Typed]:
    """Without a label, anywhere in the table: dated by its month, or on its last day with no Beleg of its own."""
    for own in grouped(rows, lambda row: month_of(row.entry)).values():
        total = sum(row.entry.amount for row in own)
        for row in own:
            if 2 * row.entry.amount == total:
                others = [one for one in own if one is not row]
                if (row.whole_month and not all(one.whole_month for one in others)) or (
                    len(others) > 1 and _stands_out(row, others[0]) and not row.proof
                ):
                    yield row


def _stands_out(row: Typed, other: Typed) -> bool:
    return row.entry.date == Month.of(row.entry.date).last_day or bool(other.proof and not row.proof)


def _opening_rows(tally: Tally, tables: Iterable[Sequence[Typed]]) -> Iterator[Typed]:
    """An Übertrag under another name. 1000 t in May and in June, each with its Beleg, are none."""
    dated = [[row for row in rows if row in tally.counted] for rows in tables]
    days = sorted((row.entry.date, row.entry.amount) for rows in dated for row in rows)
    totals = [Decimal(0), *accumulate(amount for _, amount in days)]
    for first, *rest in filter(None, dated):
        entry = first.entry
        before = totals[bisect_left(days, (entry.date,))]
        if rest and entry.amount == before and entry.date == min(row.entry.date for row in (first, *rest)):
            unlike = first.words and (first.proof and first.proof.kind) != (rest[0].proof and rest[0].proof.kind)
            if unlike or entry.date.day == 1 or is_telling(entry.amount):
                yield first


def _leave_own_sums(tally: Tally, rows: Sequence[Typed], examined: Collection[Typed]) -> Iterator[Typed]:
    """Of one position in one table. Yields the labelled rows that it cannot explain."""
    months = {month_of(row.entry) for row in rows if not _is_labelled(row)}
    starts = {after for before, after in pairwise(rows) if _is_labelled(before)}
    details, above = list[Typed](), list[Typed]()  # the second also has the labelled rows that count
    for at, row in enumerate(rows):
        if not _is_labelled(row):
            if row in examined and _closes_a_run(row, details):
                _ask(tally, row, "ist genau die Summe der Zeilen darüber")
            if row in tally.counted or row.left_out:
                details.append(row)
                above.append(row)
        elif row in tally.counted and (_adds_up(row, details, starts) or _heads(row, rows[at + 1 : at + _REACH])):
            tally.leave([row], "Summe anderer Zeilen")
        elif row in examined and not row.running:
            # "Summe Lieferscheine Mai" is a quantity of its own where the table has nothing else for May.
            if row.carried or row.undated or month_of(row.entry) in months or _adds_up(row, above, starts):
                yield row
            else:
                above.append(row)


def _is_labelled(row: Typed) -> bool:
    return row.adds_up or row.carried


def _adds_up(row: Typed, above: Sequence[Typed], starts: Collection[Typed]) -> bool:
    """The rows above, with or without the cancelled ones, back to the last sum or to the start of a day.

    One row alone must be all that the sum's month has since the last sum.
    """
    near = above[: -_REACH - 1 : -1]
    for rows in (near, [one for one in near if not one.left_out]):
        for count, total in enumerate(accumulate(one.entry.amount for one in rows)):
            first, before = rows[count], rows[count + 1].entry if count + 1 < len(rows) else None
            if total != row.entry.amount or not (count or row.carried or month_of(first.entry) == month_of(row.entry)):
                continue
            if (
                not before
                or first in starts
                or month_of(before) != month_of(first.entry)
                or (count and before.date != first.entry.date)
            ):
                return True
    return False


def _heads(row: Typed, below: Sequence[Typed]) -> bool:
    """A sum may stand above its rows."""
    details = [one.entry.amount for one in takewhile(lambda one: not _is_labelled(one), below)]
    return not row.carried and len(details) > 1 and row.entry.amount == sum(details)


def _closes_a_run(row: Typed, above: Sequence[Typed]) -> bool:
    """Without a label: all the rows of its day, its month or the table so far come to exactly this."""
    entry = row.entry
    if len(above) < 2 or entry.amount <= above[-1].entry.amount or month_of(above[-1].entry) != month_of(entry):
        return False
    total, stands_out = Decimal(0), _stands_out(row, above[-1])
    for count in range(1, min(len(above), _REACH) + 1):
        last = above[-count].entry
        if (total := total + last.amount) > entry.amount:
            return False
        if count > 1 and total == entry.amount:
            before = above[-count - 1].entry if count < len(above) else None
            whole = (
                before is None or month_of(before) != month_of(last) or before.date != last.date == above[-1].entry.date
            )
            own_proof = row.proof and all(one.proof and one.proof != row.proof for one in above[-count:])
            chance = not is_telling(entry.amount) and (own_proof or not (stands_out or count >= _LONG_RUN))
            return whole and not chance
    return False


def _settle_carried(tally: Tally, rows: Sequence[Typed]) -> None:
    """An Übertrag is what other files, or the papers, have before it."""
    waiting = set(rows)
    typed = grouped((row for row in tally.rows if row not in waiting), lambda row: row.entry.oz)
    for row in sorted(rows, key=lambda row: row.entry.date):
        entry, others = row.entry, typed.setdefault(row.entry.oz, [])
        tables = [tally.counted[one] for one in others if one.source != row.source]
        everything = [*(tally.counted[one] for one in others), *tally.proven.get(entry.oz, ())]
        totals = {
            sum(one.amount for one in entries if is_before(one))
            for entries in (tables, everything)
            for is_before in (
                lambda one, own=entry: one.date <= own.date,
                lambda one, own=entry: month_of(one) < month_of(own),
            )
        }
        own_month = [
            one.entry.amount for one in others if one.source == row.source and month_of(one.entry) == month_of(entry)
        ]
        if entry.amount in totals or entry.amount == sum(own_month):
            tally.leave([row], "Übertrag oder Summe anderer Zeilen")
        elif _ask(tally, row, "sieht wie eine Summe oder Notiz aus, ergibt sich aber nicht aus anderen Mengen"):
            others.append(row)


def _ask(tally: Tally, row: Typed, finding: str) -> bool:
    """Whether the row counts."""
    entry = row.entry
    label = f" („{row.words}“)" if row.words else ""
    text = f"Die Zeile{label} mit {tally.shown(entry.amount, entry.oz)} für die OZ {entry.oz} {finding}."
    count = Choice(
        key="count", text=f"Sie ist eine eigene Menge und zählt für {Month.of(entry.date).german}", lasting=False
    )
    key = tally.ask(
        "sum_row", f"{tally.sources[row.source].shape}|{entry.oz.parts} {entry.date}", [row], text, _LEAVE, count
    )
    if key != "count":
        tally.leave([row], "Summe laut Antwort" if key else HELD)
    return key == "count"
