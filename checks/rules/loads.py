"""Tickets that belong to another's load: a return, a Kontrollwägung and a Storno slip (HVA B-StB 3.2 (23), (43))."""

from bisect import bisect_right
from collections.abc import Hashable, Iterator, Sequence
from decimal import Decimal

from ...model.finding import Code, Finding
from ...model.german import format_date
from ...model.month import Month
from ...model.papers import Direction
from ..case import Link, Ticket
from ..findings import found, label, supplier_name, when
from ..numbers import number_key, parse_number
from ..terms import Terms
from .cancelled import cancelled_by
from .likeness import agree, differ, other_position, other_vehicle
from .series import duplicate_number

LEFTOVER_DAYS = 3  # what is left over goes back that day, or after a weekend
LEFTOVER_SHARE = Decimal("0.75")  # of its load; a ticket for more may be a delivery that was misread as a return
CONTROL_MINUTES = 180  # from the plant's scale to a public one
CONTROL_PERCENT = 10  # a Kontrollwägung that differs by more may be of another load
FORM_TRAIT = 3  # tickets; if so many and all of a supplier's speak of disposal, that is its letterhead

_ALL = "loads"


def all_tickets(case: Ticket) -> Hashable:
    return _ALL


class _Deliveries:
    """Oldest first. Indexed, since a long list may hold a thousand returns."""

    def __init__(self, tickets: Sequence[Ticket]) -> None:
        self._numbered: dict[int, list[Ticket]] = {}
        self._placed: dict[Hashable, list[Ticket]] = {}
        self._driven: dict[Hashable, list[Ticket]] = {}
        for case in tickets:
            if case.paper.direction is Direction.DELIVERY and case.paper.date:
                if case.number:
                    self._numbered.setdefault(case.number.serial, []).append(case)
                self._driven.setdefault((case.vehicle, case.paper.date), []).append(case)
                for part in case.parts if not case.rejected else ():
                    for more in ((), (case.paper.supplier,), _load(case)):
                        self._placed.setdefault((part.position and part.position.oz, *more), []).append(case)

    def numbered(self, text: str | None, case: Ticket) -> list[Ticket]:
        """Those up to the ticket's day, the latest first. A reference may leave out the prefix."""
        day = case.paper.date
        if not text or not day:
            return []
        found = [one for one in self._numbered.get(parse_number(text, day.year).serial, ()) if _day(one) <= _day(case)]
        exact = [one for one in found if one.number and one.number.key == number_key(text)]
        return (exact or found)[::-1]

    def likely(self, case: Ticket) -> list[Ticket]:
        """Where a return that cites none may stem from, the likeliest last."""
        position, day = case.parts[0].position, _day(case)
        oz = position and position.oz
        own = self._placed.get((oz, case.paper.supplier), [])
        placed = own if own and _day(own[0]) <= day else self._placed.get((oz,), [])
        start, end = (bisect_right(placed, last, key=_day) for last in (day - LEFTOVER_DAYS - 1, day))
        same_load = [one for one in self._placed.get((oz, *_load(case)), ()) if _day(one) <= day]
        if case.vehicle and case.paper.gross_kg and same_load:
            return same_load
        recent = placed[start:end]
        if same_lorry := [one for one in recent if case.vehicle and one.vehicle == case.vehicle]:
            return [one for one in same_lorry if _day(one) == _day(same_lorry[-1])]
        same_day = [one for one in recent if _day(one) == day]
        return same_day or recent or ([placed[0], placed[end - 1]] if end else [])

    def same_trip(self, case: Ticket) -> list[Ticket]:
        """The same lorry at another scale, close in time."""
        trips = self._driven.get((case.vehicle, case.paper.date), ()) if case.vehicle else ()
        return [
            one
            for one in trips
            if differ(one, case, "supplier")
            and (one.minute is None or case.minute is None or 0 <= case.minute - one.minute <= CONTROL_MINUTES)
        ][::-1]


def _day(case: Ticket) -> int:
    return case.paper.date.toordinal() if case.paper.date else 0


def _load(case: Ticket) -> tuple[Hashable, ...]:
    return case.vehicle, case.paper.gross_kg, case.paper.net_kg


def _amount(case: Ticket) -> Decimal:
    return delivered.amount if (delivered := case.paper.delivered) else Decimal(0)


def link_loads(tickets: Sequence[Ticket]) -> Iterator[Link | Finding]:
    linked = Direction.RETURN, Direction.CONTROL
    others = [case for case in tickets if case.paper.direction in linked]
    deliveries = _Deliveries(tickets if others else ())
    for case in others:
        if case.rejected or not case.paper.date:
            continue
        if case.paper.direction is Direction.CONTROL:
            yield from _link_control(case, deliveries)
        elif case.parts[0].counts and not case.paper.delivered_on:
            yield from _link_return(case, deliveries)


def _link_return(case: Ticket, deliveries: _Deliveries) -> Iterator[Link | Finding]:
    """It deducts what its delivery added: in that month, and with that day of Einbau."""
    load, doubt = _named_load(case, deliveries) or _likely_load(case, deliveries.likely(case))
    if load:
        installed_on = case.paper.installed_on or load.paper.installed_on
        yield Link.to(case, delivered_on=load.paper.date, installed_on=installed_on)
    if doubt:
        day = f"am Tag der Lieferung {label(load)}" if load else "in seinem eigenen Monat"
        message = (
            f"{case.title} ({when(case)}) ist eine Rücklieferung oder Gutschrift und noch nicht abgezogen: {doubt}. "
            f"Anerkannt zählt der Abzug {day}. Berichtigen Sie sonst „Vorgang“ oder „Tag jener Lieferung“."
        )
        yield _unclear(case, message, load)


def _named_load(case: Ticket, deliveries: _Deliveries) -> tuple[Ticket | None, str] | None:
    """By the number that it cites, or else that it bears. With what speaks against deducting unasked."""
    cited = case.paper.refers_to
    named = deliveries.numbered(cited or case.paper.number, case)
    own = [one for one in named if not differ(one, case, "supplier")]
    # Returns may be counted in a series of their own, so a shared number needs a second witness.
    loads = (own or named) if cited else [one for one in own if agree(one, case, "plate") or agree(one, case, "net_kg")]
    if not loads:
        return (None, f"Die genannte Lieferung {cited} liegt nicht vor") if cited else None
    load = next((one for one in loads if not one.rejected), loads[0])
    if load.rejected:
        return load, f"Die Lieferung {label(load)} ist abgelehnt und zählt selbst nicht"
    if other_position(load, case) or _amount(case) > _amount(load):
        return load, f"Wägegut oder Menge passen nicht zur Lieferung {label(load)}"
    if not cited and agree(load, case, "net_kg") and not (load.listed and case.listed):
        return load, f"Nummer und Netto sind die der Lieferung in {load.place}, es kann derselbe Schein sein"
    return load, ""


def _likely_load(case: Ticket, possible: Sequence[Ticket]) -> tuple[Ticket | None, str]:
    if not possible:
        return None, "Bis zu diesem Tag ist keine Lieferung für diese OZ belegt"
    if len({Month.of(day) for one in possible if (day := one.paper.date)}) > 1:
        return None, "Der Schein nennt keine Lieferung, und geliefert wurde in mehreren Monaten"
    if not case.listed and _amount(case) > LEFTOVER_SHARE * max(map(_amount, possible)):
        return possible[-1], "Es wäre eine ganze Ladung, und der Schein nennt keine Lieferung"
    return possible[-1], ""


def _link_control(case: Ticket, deliveries: _Deliveries) -> Iterator[Link | Finding]:
    net = case.paper.net_kg or 0
    named = [one for one in deliveries.numbered(case.paper.refers_to, case) if not other_vehicle(one, case)]
    for load in named or deliveries.same_trip(case):
        if abs((load.paper.net_kg or 0) - net) * 100 <= net * CONTROL_PERCENT:
            if load.paper.control_kg is None and case.sure("net_kg"):
                yield Link.to(load, control_kg=net)
            yield Link.to(case, refers_to=load.paper.number, delivered_on=load.paper.date)
            return
    message = (
        f"{case.title} in {case.place} ist eine Kontrollwägung und zählt nicht, aber ein Wiegeschein ihrer Ladung "
        "wurde nicht gefunden. Scannen Sie ihn oder tragen Sie seine Nummer ein. Wählen Sie als Vorgang „Lieferung“, "
        "wenn dieser Schein die Ladung belegen soll."
    )
    yield _unclear(case, message, None)


def _unclear(case: Ticket, message: str, load: Ticket | None) -> Finding:
    evidence = f"{case.paper.direction} {load.paper.date if load else ''}"
    related, fields = (load,) if load else (), ("direction", "refers_to", "delivered_on")
    return found(Code.UNCLEAR_DIRECTION, case, message, fields=fields, related=related, evidence=evidence)


def cited_by_a_storno(tickets: Sequence[Ticket]) -> Iterator[Finding]:
    """A Storno slip may have a number of its own, and name the ticket that it takes back.

    One with a minus reads as a return. A cancelled return cites its delivery too, but for a part of the load.
    """
    slips = [case for case in tickets if case.paper.cancelled and case.paper.refers_to]
    deliveries = _Deliveries(tickets if slips else ())
    for slip in slips:
        for case in deliveries.numbered(slip.paper.refers_to, slip):
            direction = slip.paper.direction
            whole = direction is Direction.DELIVERY or (
                direction is Direction.RETURN and not differ(case, slip, "net_kg")
            )
            if whole and not case.paper.cancelled and not differ(case, slip, "supplier"):
                yield cancelled_by(case, slip)


def by_returned_number(case: Ticket) -> Hashable:
    returned = case.paper.direction is Direction.RETURN and case.sure("number")
    return (case.paper.supplier, case.number.key, case.paper.date) if returned and case.number else None


def repeated_return(tickets: Sequence[Ticket]) -> Iterator[Finding]:
    """Returns stand outside the series of deliveries, but one of them must not deduct twice either."""
    yield from duplicate_number(tickets, f" von {supplier_name(tickets[0])}", 22)


def arrived_full(tickets: Sequence[Ticket]) -> Iterator[Finding]:
    """A lorry that brought a load to the plant has not delivered it to the site."""
    suspect = [case for case in tickets if case.paper.disposal and case.supplies]
    if not suspect:
        return
    sound = {case.paper.supplier for case in tickets if case.supplies and not case.paper.disposal}
    suppliers = [case.paper.supplier for case in suspect]
    in_letterhead = {name for name in set(suppliers) - sound if suppliers.count(name) >= FORM_TRAIT}
    for case in suspect:
        if case.paper.supplier not in in_letterhead:
            message = (
                f"{case.title} spricht von Entsorgung, oder das Fahrzeug kam beladen zur Waage; sein Wägegut gleitet "
                "aber als geliefert. Wählen Sie als Vorgang „Rücklieferung“ oder „Abfuhr“; anerkannt zählt er als "
                "Lieferung."
            )
            yield found(Code.UNCLEAR_DIRECTION, case, message, fields=("direction", "disposal"), evidence="full")


def not_added(case: Ticket, terms: Terms) -> Iterator[Finding]:
    """Says on the paper what it does instead."""
    ticket = case.paper
    if ticket.direction is Direction.RETURN:
        day = ticket.delivered_on
        month = f" im Monat der Lieferung vom {format_date(day)}" if day else " in seinem eigenen Monat"
        message = f"{case.title} ist eine Rücklieferung oder Gutschrift; die Menge wird{month} abgezogen."
    elif ticket.direction is Direction.CONTROL:
        load = f" zu Wiegeschein {ticket.refers_to}" if ticket.refers_to else ""
        message = f"{case.title} ist die Kontrollwägung{load} und zählt nicht als weitere Ladung."
    else:
        # Without the ticket's name, so that equal notes are listed as one.
        message = (
            f"„{ticket.material or 'Ohne Wägegut'}“ ist Abfuhr, Fracht oder Zuschlag und gleitet nicht als Lieferung."
        )
    yield found(Code.NOT_ADDED, case, message, fields=("direction",))
