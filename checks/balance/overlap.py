"""Two sources that look like the same work, and the question that keeps both from counting."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from ...model.entry import Entry
from ...model.german import listing
from ...model.papers import title
from ...model.question import Choice
from ...model.source import HELD, Typed
from .tally import Tally, month_of, places

PAPERS = "Belege"


@dataclass(slots=True, eq=False)
class Item:
    """A quantity that counts: a typed row's, or a paper's."""

    entry: Entry
    row: Typed | None = None

    @property
    def source(self) -> str:
        return self.row.source if self.row else PAPERS


@dataclass(slots=True)
class Overlap:
    rows: Sequence[Typed]  # of one source
    rivals: Sequence[Item]
    seen: str  # German, going on from "the rows …": how they agree with the rivals
    growth: Mapping[Typed, Decimal] = field(default_factory=dict)  # its further rows, if they are running totals too


def paper_items(tally: Tally) -> list[Item]:
    return [Item(entry) for entries in tally.proven.values() for entry in entries]


def resolve(tally: Tally, topic: str, overlap: Overlap) -> str | None:
    """While it is open, a quantity on which both sources agree counts once."""
    rows, rivals = overlap.rows, overlap.rivals
    source, typed = tally.sources[rows[0].source], [item.row for item in rivals if item.row]
    others = list(dict.fromkeys(row.source for row in typed))
    papers = list(dict.fromkeys(item.entry.document for item in rivals if not item.row))
    named = [f"{name}, {places([row for row in typed if row.source == name])}" for name in others[:2]] + others[2:]
    named += [f"{title((one := tally.papers[id].document).paper)} ({one.file})" for id in papers]
    agreed = _sums([tally.counted[row] for row in rows]) == _sums([item.entry for item in rivals])
    lasting = agreed or topic == "same_sums"
    there = listing([*others, *(["den Belegen"] if papers else [])])
    choices = [Choice(key="other", text=f"Es ist dieselbe Leistung, und sie zählt wie in {there}", lasting=lasting)]
    if not papers:  # a paper is taken out by rejecting it
        choices.append(Choice(key="this", text=f"Es ist dieselbe, und sie zählt wie in {source.name}", lasting=agreed))
    choices.append(Choice(key="both", text="Es sind verschiedene Leistungen, beide zählen", lasting=False))
    # The sheets of one workbook are known again in next month's, whatever its name.
    within = not papers and all(tally.sources[name].file == source.file for name in others)
    subject = f"{source.shape}|{source.title}" if within else f"{source.name}|{'|'.join(sorted(others))}|{bool(papers)}"
    text = f"{overlap.seen} in {listing(named)}." + ("" if agreed or lasting else " Nicht alle Mengen stimmen überein.")
    key = tally.ask(topic, subject, rows, text, *choices, beside=(item.entry for item in rivals))
    if key == "both":
        tally.distinct |= {(row, rival) for rival in {item.source for item in rivals} for row in rows}
        tally.distinct |= {(row, source.name) for row in typed}
    elif key == "this":
        tally.leave(typed, f"zählt in {source.name}")
    else:
        tally.leave(rows, f"zählt in {there}" if key else HELD)
        if not key:
            tally.leave([*overlap.growth, *(() if lasting else typed)], HELD)
    if key in ("this", "other") and overlap.growth:
        for row, amount in overlap.growth.items():
            if key == "this" or row not in rows:
                tally.change(row, "nur der Zuwachs zählt", amount=amount)
    return key


def _sums(entries: Sequence[Entry]) -> Counter[object]:
    sums = Counter[object]()
    for entry in entries:
        sums[entry.oz, month_of(entry)] += entry.amount  # pyright: ignore[reportArgumentType]
    return sums
