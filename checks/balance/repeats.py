"""Rows that stand twice in one table, and Rechenansätze that stand in two REB files."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import groupby

from ...model.german import counted, listing
from ...model.question import Choice
from ...model.source import HELD, Typed
from .tally import Tally, grouped, is_telling, places

_LEAST_SHARED = 2  # Rechenansätze; one address with one result may be chance


def leave_repeated_rows(tally: Tally) -> None:
    """Equal loads on one day are common. Equal rows with one numbered Beleg are not, nor is a repeated block."""
    for name, rows in grouped(tally.rows, lambda row: row.source).items():
        first: dict[object, Typed] = {}
        twins = {row: twin for row in rows if (twin := first.setdefault(_content(row), row)) is not row}
        if suspect := list(_suspect(rows, twins)):
            entry = suspect[0].entry
            beleg = f" mit dem Beleg „{entry.beleg}“" if entry.beleg else ""
            first_seen = places([twins[row] for row in suspect])
            text = f"Dasselbe steht schon in {first_seen}, etwa {tally.told(entry)}{beleg}."
            once = Choice(key="once", text="Die Menge ist doppelt eingetragen und zählt einmal", lasting=False)
            both = Choice(key="both", text="Es sind verschiedene Mengen, alle zählen", lasting=False)
            if (key := tally.ask("repeated_rows", name, suspect, text, once, both)) != "both":
                tally.leave(suspect, "doppelt eingetragen" if key else HELD)


def _content(row: Typed) -> object:
    return row.entry.date, row.entry.oz, row.entry.amount, row.words, row.details


def _suspect(rows: Sequence[Typed], twins: dict[Typed, Typed]) -> Iterator[Typed]:
    for repeated, run in groupby(rows if twins else (), key=lambda row: row in twins):
        block = list(run)
        different = {(row.entry.date, row.entry.amount) for row in block}
        days, telling = {day for day, _ in different}, sum(is_telling(amount) for _, amount in different)
        if repeated:
            whole = len(days) > 1 or telling > 2 or 2 * len(twins) == len(rows) > 2 < 2 * len(different)
            yield from (row for row in block if whole or row.proof or is_telling(row.entry.amount, 5))


def leave_repeated_results(tally: Tally) -> None:
    """Billing programs like to export everything measured so far."""
    earlier: dict[object, str] = {}
    files = grouped((row for row in tally.rows if row.results), lambda row: row.source)
    for name, rows in sorted(files.items(), key=lambda file: (file[1][0].entry.date, file[0])):
        shared = {row: [one for one in row.results if (row.entry.oz, *one) in earlier] for row in rows}
        count, own = sum(map(len, shared.values())), sum(len(row.results) for row in rows)
        rivals = sorted({earlier[row.entry.oz, *one] for row in rows for one in shared[row]})
        smallest = min([own, *(sum(len(row.results) for row in files[rival]) for rival in rivals)])
        telling = any(is_telling(result) for results in shared.values() for _, result in results)
        if (count >= _LEAST_SHARED or count == smallest or telling) and 2 * count > smallest:
            many = counted(count, "Rechenansatz steht", "Rechenansätze stehen")
            text = f"{many} mit Adresse und Ergebnis schon in {listing(rivals)}."
            growth = Choice(key="growth", text="Die Datei enthält alles bisher Gemessene, es zählt nur das Neue")
            both = Choice(key="both", text="Es sind andere Mengen, alle zählen", lasting=False)
            key = tally.ask("repeated_results", "", [row for row in rows if shared[row]], text, growth, both)
            for row in rows if key != "both" else ():
                if repeated := sum((result for _, result in shared[row]), Decimal(0)):
                    tally.change(row, "nur der Zuwachs zählt" if key else HELD, amount=row.entry.amount - repeated)
        earlier = {(row.entry.oz, *one): name for row in rows for one in row.results} | earlier
