"""Whether two documents show one paper. Only sure values can differ; doubtful ones can still agree."""

from typing import Any

from ...model.papers import Aufmassblatt, Scale, Wiegeschein
from ..case import Case, Sheet, Ticket, content

MEASURES = ("date", "gross_kg", "tare_kg", "net_kg", "quantity")


def differ(one: Case[Any], other: Case[Any], field: str) -> bool:
    first, second = one.sure(field), other.sure(field)
    return first is not None and second is not None and first != second


def agree(one: Case[Any], other: Case[Any], *fields: str) -> bool:
    return all((value := getattr(one.paper, f)) is not None and value == getattr(other.paper, f) for f in fields)


def same_number(one: Case[Any], other: Case[Any]) -> bool:
    return bool(one.number and other.number and one.number.key == other.number.key)


def other_number(one: Case[Any], other: Case[Any]) -> bool:
    """A list may leave out the prefix that the ticket prints."""
    if not (one.number and other.number and one.sure("number") and other.sure("number")):
        return False
    return not same_number(one, other) and one.number.serial != other.number.serial


def other_vehicle(one: Ticket, other: Ticket) -> bool:
    return differ(one, other, "plate") and one.vehicle != other.vehicle


def other_position(one: Ticket, other: Ticket) -> bool:
    if one.paper.split or other.paper.split or (one.unsure | other.unsure) & {"oz", "material"}:
        return False
    first, second = one.parts[0].position, other.parts[0].position
    return first is not None and second is not None and first is not second


def _clash(one: Ticket, other: Ticket) -> bool:
    """Nothing proves the digits of a time or a plate, so one of the two may be misread."""
    return (
        any(differ(one, other, field) for field in MEASURES)
        or (differ(one, other, "time") and other_vehicle(one, other))
        or (other_position(one, other) and not (one.listed or other.listed))
    )


def _same_amount(one: Ticket, other: Ticket) -> bool:
    return agree(one, other, "net_kg") or agree(one, other, "quantity")


def _same_ticket(one: Ticket, other: Ticket) -> bool:
    if other_number(one, other) or _clash(one, other):
        return False
    amount, moment = _same_amount(one, other), agree(one, other, "date", "time")
    if not same_number(one, other):
        return amount and moment and (agree(one, other, "gross_kg") or agree(one, other, "plate"))
    if differ(one, other, "supplier"):
        return amount and (moment or agree(one, other, "gross_kg"))
    return amount or moment


def _same_sheet(one: Sheet, other: Sheet) -> bool:
    if differ(one, other, "date") or other_stations(one, other):
        return False
    lines = bool(one.paper.lines) and content(one.paper)[1:] == content(other.paper)[1:]
    if same_number(one, other):
        return lines
    stationed = any(line.from_m is not None for line in one.paper.lines)
    return lines and stationed and agree(one, other, "date") and not (one.sure("number") and other.sure("number"))


def other_stations(one: Sheet, other: Sheet) -> bool:
    first, second = (
        {(line.from_m, line.to_m) for line in c.sure("lines") or ()} - {(None, None)} for c in (one, other)
    )
    return bool(first and second) and not first & second


def _read_alike(one: Case[Any], other: Case[Any]) -> bool:
    """Correcting one of two equal scans must not set the other free."""
    if one.decided.confirmed == other.decided.confirmed:
        return False
    first, second = one.decided.source.paper, other.decided.source.paper
    if not isinstance(first, Wiegeschein | Aufmassblatt) or not isinstance(second, type(first)):
        return False
    stated = any(content(first)[1:])
    return stated and bool(first.number) and first.number == second.number and content(first) == content(second)


def same_paper(one: Case[Any], other: Case[Any]) -> bool:
    same = _same_ticket if isinstance(one.paper, Wiegeschein) else _same_sheet
    return same(one, other) or _read_alike(one, other)


def maybe_same_weighing(one: Ticket, other: Ticket) -> bool:
    """Too alike to pay both unseen, yet not surely one paper; and no series of numbers would show it."""
    if not _same_amount(one, other):
        return False
    if same_number(one, other):
        years = {case.paper.date and case.paper.date.year for case in (one, other)}
        apart = one.paper.supplier != other.paper.supplier or len(years) > 1
        two_trips = differ(one, other, "time") and differ(one, other, "gross_kg")
        return apart and not two_trips and (agree(one, other, "gross_kg") or agree(one, other, "date"))
    if any(differ(one, other, field) for field in (*MEASURES, "time")) or other_vehicle(one, other):
        return False
    # A Lieferschein that travels with the Wiegeschein has its own number, and often no time.
    accompanies = (one.paper.scale is Scale.NONE) != (other.paper.scale is Scale.NONE) and not (
        one.listed or other.listed
    )
    return agree(one, other, "date") and (agree(one, other, "time") or accompanies or not other_number(one, other))


def contradict(one: Case[Any], other: Case[Any]) -> bool:
    """For two papers of one number that are no copies. Doubtful values alone do not set them against each other."""
    if not (one.unsure or other.unsure):
        return True
    if isinstance(one.paper, Wiegeschein):
        return _clash(one, other)
    sure_lines = one.sure("lines") and other.sure("lines")
    return differ(one, other, "date") or bool(sure_lines and content(one.paper)[1:] != content(other.paper)[1:])
