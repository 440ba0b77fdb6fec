"""The same weighings under other numbers: in the plant's list and the invoice's, or in a list and on the tickets."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ...model.document import Checked, Status
from ...model.german import counted, listing
from ...model.month import Month
from ...model.papers import Wiegeschein
from ...model.question import Ask, Choice, Question
from ...model.text import digest
from ..case import Case, Ticket
from ..findings import kg, label, when
from ..rules.lanes import OTHER_SCALE_NEAR
from ..rules.likeness import agree, differ, other_position, other_vehicle, same_number
from ..rules.lists import DATE_SLACK_DAYS, TIME_SLACK_MINUTES
from .tally import grouped

_SCANS = ""
_TRIED = 50  # loads of one weight and day that a row is compared with


def repeated_loads(cases: Sequence[Case[Any]], checked: Mapping[str, Checked], ask: Ask) -> Iterator[Checked]:
    """The rows that give way, as duplicates. So they do while the question is open."""
    files = {case.document.file if case.listed else _SCANS for case in cases}
    if len(files) < 2:
        return
    accepted = Status.ACCEPTED
    loads = (
        case
        for case in cases
        if type(case.paper) is Wiegeschein and (one := checked.get(case.id)) and one.status is accepted and one.entries
    )
    sources = grouped(loads, _source)
    index: defaultdict[Hashable, list[Ticket]] = defaultdict(list)
    totals: dict[Hashable, Ticket] = {}
    for name in sorted(sources, key=lambda name: _detail(name, sources[name]), reverse=True):
        rows, twins = sources[name], dict[Ticket, Ticket]()
        for rival, alike in grouped(_pairs(rows, index), lambda pair: _source(pair[1])).items():
            twins |= _beyond_chance(alike, rows, sources[rival])
        cells = dict(_cells([row for row in rows if row not in twins]))
        twins |= {
            row: totals[key] for key, own in cells.items() if key in totals and _may_be_a_total(own, key) for row in own
        }
        for rival, pairs in grouped(list(twins.items()), lambda pair: _source(pair[1])).items():
            if ask(_question(name, rival, pairs)) == "both":
                twins = {row: twin for row, twin in twins.items() if _source(twin) != rival}
        for row, twin in twins.items():
            yield replace(checked[row.id], status=Status.DUPLICATE, entries=(), findings=(), copy_of=twin.id)
        totals |= {key: own[0] for key, own in cells.items() if len(own) > 1 and own[0] not in twins}
        for row in (row for row in rows if row not in twins):
            for key in _keys(row):
                index[key].append(row)


def _cells(rows: Sequence[Ticket]) -> Iterator[tuple[tuple[object, ...], list[Ticket]]]:
    """Each position's loads of one day and of one month, by their total."""
    months: defaultdict[tuple[object, ...], list[Ticket]] = defaultdict(list)
    for (position, day), own in grouped(rows, lambda row: (id(row.parts[0].position), row.paper.date)).items():
        yield (position, day, sum(row.paper.net_kg or 0 for row in own)), own
        months[position, day and Month.of(day)] += own
    for cell, own in months.items():
        yield (*cell, sum(row.paper.net_kg or 0 for row in own)), own


def _may_be_a_total(rows: Sequence[Ticket], key: tuple[Any, ...]) -> bool:
    """An invoice's list may give a day in one row, or all loads under its own date; it shows no times."""
    untimed = all(row.paper.time is None for row in rows)
    one_row = len(rows) == 1 and rows[0].paper.gross_kg is None
    return (
        untimed
        and bool(key[-1])
        and (one_row or (isinstance(key[1], Month) and len({row.paper.net_kg for row in rows}) > 1))
    )


def _source(case: Ticket) -> str:
    return case.document.file if case.listed else _SCANS


def _detail(name: str, rows: Sequence[Ticket]) -> tuple[object, ...]:
    first = rows[0].paper
    return (
        name == _SCANS,
        sum(value is not None for value in (first.time, first.gross_kg, first.plate)),
        len(rows),
        -(rows[0].day or 0),  # an invoice is dated later
        name,
    )


def _keys(case: Ticket) -> tuple[Hashable, ...]:
    ticket = case.paper
    amount = ticket.direction.sign * (ticket.net_kg or ticket.quantity or 0)
    return (("number", case.number.serial if case.number else case.id, amount), (ticket.date, amount))


def _pairs(rows: Sequence[Ticket], index: Mapping[Hashable, list[Ticket]]) -> Iterator[tuple[Ticket, Ticket]]:
    taken = set[Ticket]()
    for row in rows if index else ():
        for key in _keys(row):
            if key in index and (
                twin := next(
                    (one for one in index[key][: len(taken) + _TRIED] if one not in taken and _may_be_one(row, one)),
                    None,
                )
            ):
                taken.add(twin)
                yield row, twin
                break


def _may_be_one(row: Ticket, other: Ticket) -> bool:
    """Two papers of one number are the business of the checks on numbers."""
    minutes = abs(row.minute - other.minute) if row.minute is not None and other.minute is not None else 0
    days = abs(row.day - other.day) if row.day and other.day else 0
    return not (
        (same_number(row, other) and not differ(row, other, "supplier"))
        or minutes > TIME_SLACK_MINUTES
        or days > DATE_SLACK_DAYS
        or differ(row, other, "gross_kg")
        or other_vehicle(row, other)
        or other_position(row, other)
    )


def _beyond_chance(
    pairs: Sequence[tuple[Ticket, Ticket]], rows: Sequence[Ticket], rivals: Sequence[Ticket]
) -> list[tuple[Ticket, Ticket]]:
    """Among a day's loads some weigh the same. Half of them do not, unless every load does."""
    ours, theirs = (Counter(case.paper.date for case in side) for side in (rows, rivals))
    most = len(pairs) > 1 and 2 * len(pairs) >= sum((ours & theirs).values())
    varied = len({row.paper.net_kg for row, _ in pairs}) > 1
    return [
        (row, twin) for row, twin in pairs if _is_witnessed(row, twin) or (most and (varied or not _follows(row, twin)))
    ]


def _is_witnessed(row: Ticket, twin: Ticket) -> bool:
    serial = bool(row.number and twin.number and row.number.serial == twin.number.serial)
    return (
        (serial and not differ(row, twin, "supplier"))
        or agree(row, twin, "gross_kg", "time")
        or agree(row, twin, "plate", "time")
    )


def _follows(row: Ticket, twin: Ticket) -> bool:
    """It is another supplier's load, or has a number close by in the same series."""
    one, other = row.number, twin.number
    near = bool(one and other and one.series == other.series and abs(one.serial - other.serial) <= OTHER_SCALE_NEAR)
    return near or differ(row, twin, "supplier")


def _question(name: str, rival: str, pairs: Sequence[tuple[Ticket, Ticket]]) -> Question:
    (row, twin), there = pairs[0], f"in {rival}" if rival else "auf den gescannten Wiegescheinen"
    numbers = listing([label(one) + f" als {label(other)}" * agree(one, other, "net_kg") for one, other in pairs])
    mass = f"{kg(row.paper.net_kg)}, " if row.paper.net_kg else ""
    text = (
        f"{counted(len(pairs), 'Wägung steht', 'Wägungen stehen')} einzeln oder in der Summe auch {there}, "
        f"unter anderer Nummer: {numbers}. Die erste: {mass}{when(twin)}."
    )
    choices = (
        Choice(key="other", text=f"Es sind dieselben Ladungen, und sie zählen wie {there}"),
        Choice(key="both", text="Es sind verschiedene Ladungen, beide zählen", lasting=False),
    )
    # Next month's lists have other names, but the same prefixes and the same supplier.
    subject = "|".join(f"{one.paper.supplier} {one.number and one.number.series} {one.listed}" for one in (row, twin))
    place = f"Zeile {listing([str(one.document.page) for one, _ in pairs])}"
    return Question(
        topic="same_loads",
        subject=subject,
        file=name,
        place=place,
        text=text,
        choices=choices,
        evidence=digest(one.id for one, _ in pairs),
    )
