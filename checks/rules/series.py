"""Checks of the numbers that one supplier's scales print (HVA B-StB 3.2 (22))."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from itertools import pairwise

from ...model.finding import Code, Finding
from ...model.german import counted
from ...model.papers import Direction
from ...model.text import digest
from ..case import Sheet, Ticket, content
from ..findings import found, kg, listing, supplier_name, when
from ..numbers import holes, ranges_text
from .lanes import Stamp, lanes, stamps
from .likeness import contradict
from .nameless import by_supplier
from .strays import strays

_PLACE_IN_SERIES = frozenset({"number", "supplier"})
_MAX_COMPARED = 20


def by_series(case: Ticket) -> Hashable:
    return case.number.series if case.number else None


def number_series(tickets: Sequence[Ticket]) -> Iterator[Finding]:
    for own in by_supplier(tickets):
        yield from _of_one_supplier(own)


def _of_one_supplier(tickets: Sequence[Ticket]) -> Iterator[Finding]:
    """Rows for other sites, doubtful numbers and what is no delivery only fill gaps."""
    delivery = Direction.DELIVERY
    placed = [
        t
        for t in tickets
        if t.paper.direction is delivery and not (t.listed and t.foreign) and t.unsure.isdisjoint(_PLACE_IN_SERIES)
    ]
    line = stamps(placed)
    split = lanes(line)
    yield from _duplicate_numbers(placed, split)
    fillers = []
    if len(line) < len(tickets):
        stamped = {stamp[3] for stamp in line}
        fillers = [case for case in tickets if case not in stamped]
    for lane in filter(None, split):
        out, contested = strays([stamp[1] for stamp in lane])
        yield from _number_order(lane, _without_rejected(lane, out, contested))
        sound = [stamp for at, stamp in enumerate(lane) if at not in out] if out else lane
        # After a restart, last year's rows do not explain this year's gaps.
        first, last = sound[0][3].day or 0, sound[-1][3].day or 0
        beside = [case for case in fillers if len(split) == 1 or first <= (case.day or first) <= last]
        yield from _number_gap(sound, [*beside, *(lane[at][3] for at in out)])


def _duplicate_numbers(tickets: Sequence[Ticket], split: list[list[Stamp]]) -> Iterator[Finding]:
    """A number may recur on another scale or after a restart."""
    serials = [case.number.serial for case in tickets if case.number]
    if len(set(serials)) == len(serials):
        return
    counts = Counter(serials)
    lane_of = {s[3]: at for at, lane in enumerate(split) for s in lane if counts[s[1]] > 1}
    sharing: dict[int, dict[int | None, list[Ticket]]] = {}
    for case, serial in zip(tickets, serials, strict=True):
        if counts[serial] > 1:
            sharing.setdefault(serial, {}).setdefault(lane_of.get(case), []).append(case)
    for by_lane in sharing.values():
        undated = by_lane.pop(None, [])
        for same in by_lane.values() or [[]]:
            if len(same) + len(undated) > 1:
                yield from duplicate_number([*same, *undated], f" von {supplier_name((same or undated)[0])}", 22)


def duplicate_number(same: Sequence[Ticket | Sheet], of: str, paragraph: int) -> Iterator[Finding]:
    """Rejecting all but one frees that one. The evidence covers the rejected too, so that it stays the same."""
    rivals = [case for case in same if not case.rejected][:_MAX_COMPARED]
    flagged = [case for case in same if any(rival is not case and contradict(case, rival) for rival in rivals)]
    if flagged:
        message = (
            f"Die Nummer {same[0].paper.number}{of} steht auf {len(same)} Belegen mit verschiedenem Inhalt: "
            f"{listing([_described(case) for case in same])}. Berichtigen Sie eine falsch gelesene Nummer, "
            "oder lehnen Sie den Beleg ab, der nicht gilt."
        )
        evidence = digest(" ".join(map(str, content(case.paper))) for case in same)
        others = sorted(set(same) - set(flagged), key=lambda case: case.order)
        yield found(
            Code.DUPLICATE_NUMBER, flagged, message,
            paragraph=paragraph, fields=("number",), related=others, evidence=evidence,
        )  # fmt: skip


def _described(case: Ticket | Sheet) -> str:
    net = getattr(case.paper, "net_kg", None)
    return f"{case.place} ({when(case)}{f', {kg(net)}' if net else ''})"


def _without_rejected(lane: list[Stamp], out: set[int], contested: set[int]) -> set[int]:
    """A rejected ticket keeps its own finding, but speaks against no other."""
    if not any(lane[at][3].rejected for at in contested):
        return out
    valid = [at for at, stamp in enumerate(lane) if not stamp[3].rejected]
    return {at for at in out if lane[at][3].rejected} | {valid[at] for at in strays([lane[at][1] for at in valid]).out}


def _number_order(lane: list[Stamp], out: set[int]) -> Iterator[Finding]:
    kept = [at for at in range(len(lane)) if at not in out] if out else []
    for at in sorted(out):
        case, place = lane[at][3], bisect_left(kept, at)
        around = [lane[other][3] for other in kept[max(place - 1, 0) : place + 1]]
        message = (
            f"{case.title} von {supplier_name(case)} ({when(case)}) passt nicht in die Nummernfolge; zeitlich "
            f"benachbart: {listing([f'{other.paper.number} ({when(other)})' for other in around]) or 'keiner'}. "
            "Prüfen Sie Nummer, Datum und Uhrzeit. Hat das Lieferwerk zwei Waagen oder zählt es täglich neu, "
            "tragen Sie das im Vertrag unter „Prüfung“ ein."
        )
        fields, evidence = ("number", "date", "time"), f"{lane[at][1]} {case.paper.date}"
        yield found(Code.NUMBER_ORDER, case, message, fields=fields, related=around, evidence=evidence)


def _number_gap(lane: list[Stamp], fillers: list[Ticket]) -> Iterator[Finding]:
    """Numbers missing within a delivery day are the likeliest to be ours, so they come first."""
    known = sorted(case.number.serial for case in fillers if case.number)
    within: list[tuple[str, str]] = []
    between: list[tuple[str, str]] = []
    following, number = [], lane[0][3].number
    for (_, low, _, before), (_, high, _, after) in pairwise(lane):
        if high - low < 2 or not number:
            continue
        inside = known[bisect_right(known, low) : bisect_left(known, high)] if known else None
        ranges = within if before.day == after.day else between
        for first, last in holes([low, *inside, high]) if inside else ((low + 1, high - 1),):
            text = number.printed(first)
            ranges.append((text, text if first == last else number.printed(last)))
        if not inside or len(set(inside)) < high - low - 1:
            following.append(after)
    if not following:
        return
    named = next((case for _, _, _, case in lane if case.paper.supplier), lane[0][3])
    parts = (("Innerhalb eines Liefertags", within), ("Zwischen Liefertagen", between))
    message = (
        f"Die Nummern von {supplier_name(named)} haben {counted(len(within) + len(between), 'Lücke', 'Lücken')}. "
        + "".join(f"{heading}: {ranges_text(ranges)}. " for heading, ranges in parts if ranges)
        + "Die Waage bedient auch andere Kunden; ob Scheine verloren sind, zeigt eine Lieferliste des Werks."
    )
    yield found(Code.NUMBER_GAP, (), message, related=following, missing=(*within, *between), printed_like=number)
