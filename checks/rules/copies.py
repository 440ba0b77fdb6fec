"""The same paper more than once: the better copy counts (HVA B-StB 3.2 (12), (23))."""

from collections.abc import Hashable, Iterator, Sequence
from typing import Any, NamedTuple

from ...model.fields import ANNOTATIONS
from ...model.finding import Code, Finding
from ...model.papers import Aufmassblatt, Direction, Wiegeschein
from ...model.text import digest
from ..case import Case, Ticket, content, is_superseded
from ..direction import is_chosen
from ..findings import HOLD, found, when
from ..numbers import number_key
from .cancelled import cancelled_copy, cancelled_namesakes, is_marked
from .likeness import maybe_same_weighing, same_paper
from .lists import list_mismatch, pair_rows
from .tickets import tare_not_weighed

# Bounds the work where a list gives thousands of rows one number; they block as duplicate_number anyway.
_MAX_COMPARED = 50


class Copy(NamedTuple):
    """`case` gives way to `original`."""

    case: Case[Any]
    original: Case[Any]


def likeness_keys(case: Case[Any]) -> Sequence[Hashable]:
    """A return or a row of freight may repeat its delivery's number and masses, and is still no copy of it."""
    keys, paper, read = _keys(case), case.paper, case.decided.source.paper
    if not isinstance(paper, Wiegeschein) or paper.direction is Direction.DELIVERY:
        return keys
    # Its other copy may have been read as a delivery, too.
    corrected = is_chosen(case.decided) and getattr(read, "direction", None) is Direction.DELIVERY and not case.listed
    among_deliveries = corrected or is_marked(case) or "direction" in case.unsure
    return [*((paper.direction, key) for key in keys), *(keys if among_deliveries else ())]


def _keys(case: Case[Any]) -> Sequence[Hashable]:
    """Copies share their number, or their day and quantity, or the number that they were first read with."""
    paper, read = case.paper, case.decided.source.paper
    if isinstance(paper, Wiegeschein):
        prefix, amount = "", (paper.date, paper.net_kg or paper.quantity)
        keys: list[Any] = [amount] if amount[0] and amount[1] else []
    elif isinstance(paper, Aufmassblatt):
        prefix, keys = "sheet ", [content(paper)] if paper.date and paper.lines else []
    else:
        return ()
    if period := case.numbering.period(paper.date):
        prefix = f"{period} "
    if case.number:
        keys.append(prefix + case.number.key)
        if case.number.series and not prefix:
            keys.append(str(case.number.serial))  # a list may leave out the prefix
    if read is not paper and (number := getattr(read, "number", None)) and prefix + number_key(number) not in keys:
        keys.append(prefix + number_key(number))
    return keys


def _merit(case: Case[Any]) -> tuple[bool, ...]:
    return (bool(case.sure("signed")), not case.unsure)


def rank(case: Case[Any]) -> tuple[Any, ...]:
    """Higher is better. Only one copy may bear the mark that it was replaced or cancelled, so that mark wins."""
    verdict, signed = case.decided.verdict, bool(case.sure("signed"))
    annotated = any(getattr(case.paper, name, None) for name in ANNOTATIONS)
    return (
        not case.listed,
        not _rejected_as_copy(case),
        is_superseded(case) or is_marked(case) or any(line.replaced_by for line in getattr(case.paper, "lines", ())),
        bool(case.document.remarks),  # the copy that came back with a note on it
        verdict.number if verdict else -1,
        annotated or (case.decided.confirmed and signed),
        signed,
        case.decided.confirmed,
        -len(case.unsure),
        all(part.position for part in case.parts),
        not (case.listed and case.foreign),
        case.document.quality,
        case.id,
    )


def _rejected_as_copy(case: Case[Any]) -> bool:
    """Rejecting what was a duplicate already says nothing against the paper."""
    return case.rejected and case.decided.verdict is not None and case.decided.verdict.beside is not None


def find_copies(alike: Sequence[Case[Any]]) -> Iterator[Copy | Finding]:
    if len({case.number.serial for case in alike if case.listed and case.number}) == len(alike):
        return  # a list's own numbering is trusted
    scans: list[Case[Any]] = []
    rows: list[Ticket] = []
    for case in sorted(alike, key=rank, reverse=True):
        kept = rows if case.listed else scans
        original = next((better for better in kept[:_MAX_COMPARED] if same_paper(case, better)), None)
        if original is None:
            kept.append(case)
        elif original.rejected and not case.rejected and _merit(case) > _merit(original):
            kept.insert(0, case)
            yield _better_than_rejected(case, original)
        else:
            yield Copy(case, original)
            if case.sure("stored_tare") and not original.paper.stored_tare and not original.decided.confirmed:
                yield tare_not_weighed(original, f" laut dem Doppel in {case.place}")
    yield from _doubtful_twins([case for case in scans[:_MAX_COMPARED] if isinstance(case.paper, Wiegeschein)])
    yield from cancelled_namesakes(scans[:_MAX_COMPARED])
    for row, ticket in pair_rows(rows, scans[:_MAX_COMPARED]):
        yield Copy(row, ticket)
        yield from list_mismatch(ticket, row)


def duplicate_scan(copy: Copy) -> Iterator[Finding]:
    case, original = copy
    if case.listed and not original.listed:
        if original.rejected and case.decided.verdict and not case.rejected:
            yield _no_longer_counted(case, original)
        return
    if waiting := list(cancelled_copy(case, original)):
        yield from waiting
        return
    fate = "wurde abgelehnt; soll dieses Exemplar zählen, erkennen Sie es an"
    other = "andere Exemplar auf dieser Seite" if case.place == original.place else f"Exemplar in {original.place}"
    message = (
        f"{case.title} in {case.place} ist ein Doppel und zählt nicht. "
        f"Das {other} {fate if original.rejected else 'gilt; Sie müssen nichts tun'}."
    )
    paragraph = 12 if isinstance(case.paper, Aufmassblatt) else 23
    yield found(Code.DUPLICATE_SCAN, case, message, paragraph=paragraph, related=(original,))


def _no_longer_counted(row: Ticket, ticket: Ticket) -> Finding:
    message = (
        f"{row.title} in {row.place} war anerkannt, zählt aber nicht mehr: Der Schein dazu in {ticket.place} wurde "
        "danach abgelehnt. Soll die Zeile trotzdem zählen, erkennen Sie sie noch einmal an."
    )
    return found(Code.DUPLICATE_SCAN, row, message, related=(ticket,))


def _better_than_rejected(case: Case[Any], rejected: Case[Any]) -> Finding:
    message = (
        f"{case.title} in {case.place} ist ein besseres Exemplar des abgelehnten Belegs in {rejected.place}. "
        "Erkennen Sie es an, wenn der Grund der Ablehnung damit entfällt; sonst lehnen Sie es auch ab."
    )
    return found(Code.DUPLICATE_SCAN, case, message, related=(rejected,), evidence=HOLD)


def _doubtful_twins(tickets: list[Ticket]) -> Iterator[Finding]:
    sure = sorted((case for case in tickets if not case.unsure and not case.rejected), key=lambda case: case.order)
    for at, one in enumerate(sure):
        for other in sure[at + 1 :]:
            if maybe_same_weighing(one, other) and not same_paper(one, other):
                message = (
                    f"{one.title} ({when(one)}; {one.place}) und {other.title} ({when(other)}; {other.place}) "
                    "zeigen anscheinend dieselbe Wägung. Berichtigen Sie, was falsch gelesen ist, oder lehnen Sie "
                    "einen ab; sind es zwei Lieferungen, erkennen Sie beide an."
                )
                evidence = digest(f"{c.number and c.number.key} {c.paper.date} {c.paper.net_kg}" for c in (one, other))
                fields = ("number", "date", "supplier")
                yield found(Code.DUPLICATE_NUMBER, (one, other), message, fields=fields, evidence=evidence)
