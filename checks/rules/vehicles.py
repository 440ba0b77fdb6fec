"""Checks across the trips of one vehicle and the deliveries of one scale (HVA B-StB 3.2 (23))."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import pairwise

from ...model.finding import Code, Finding
from ...model.german import counted, format_decimal
from ...model.papers import Direction, Scale
from ..case import Ticket
from ..findings import found, kg, label, listing, supplier_name, when
from .lanes import OTHER_SCALE_NEAR
from .likeness import differ

SUSPICIOUS_RUN = 3
SHORTEST_TRIP_MINUTES = 10
CONTROLLED_PERCENT = 10
SAME_LOAD_PERCENT = 1  # two lorry scales agree this closely
REWEIGHED_MINUTES = 90  # later, the lorry can have unloaded and fetched the same goods from another plant

_DECIDE_A_RUN = frozenset({"tare_kg", "plate", "supplier", "date"})
_NET_ONLY = {Scale.LOADER: "Schaufellader-Waage", Scale.BELT: "Förderband-Waage"}


def by_vehicle(case: Ticket) -> Hashable:
    return case.vehicle if case.paper.direction is Direction.DELIVERY else None


def repeated_tare(trips: Sequence[Ticket]) -> Iterator[Finding]:
    """A lorry's weight drifts with fuel and dirt, so an unchanging Tara was not weighed."""
    for run in _runs_of_equal_tare(trips):
        first = run[0].paper
        message = (
            f"Das Fahrzeug {first.plate} hat bei {supplier_name(run[0])} auf {format_decimal(len(run))} Wiegescheinen "
            f"in Folge dieselbe Tara von {kg(first.tare_kg or 0)}: {listing([label(case) for case in run])}. "
            "Sie wurde vermutlich nicht gewogen. Sehen Sie den Eichspeicher ein, bevor Sie die Scheine anerkennen."
        )
        yield found(Code.REPEATED_TARE, run, message, fields=("tare_kg", "plate"), evidence=str(first.tare_kg))


def _runs_of_equal_tare(trips: Sequence[Ticket]) -> Iterator[list[Ticket]]:
    """Rejected tickets stay in a run. A doubtful one can end a run, but never lengthens it."""
    runs: dict[str | None, list[Ticket]] = {}
    # A ticket whose Lieferwerk was not read is that of the vehicle's only supplier.
    named = {trip.paper.supplier for trip in trips if trip.paper.supplier}
    only = named.pop() if len(named) == 1 else None
    for trip in trips:
        ticket = trip.paper
        if not ticket.tare_kg or not ticket.date:
            continue
        run = runs.setdefault(ticket.supplier or only, [])
        if run and run[0].paper.tare_kg != ticket.tare_kg:
            if len(run) >= SUSPICIOUS_RUN:
                yield list(run)
            run.clear()
        if trip.unsure.isdisjoint(_DECIDE_A_RUN):
            run.append(trip)
    yield from (run for run in runs.values() if len(run) >= SUSPICIOUS_RUN)


def impossible_trip(trips: Sequence[Ticket]) -> Iterator[Finding]:
    """Unloading waste and loading at the same plant are one visit, so only like is compared with like."""
    timed = [t for t in trips if t.day and t.minute is not None and not t.rejected and "plate" not in t.unsure]
    for first, second in pairwise(timed):
        apart = (second.minute or 0) - (first.minute or 0)
        if first.day == second.day and apart < SHORTEST_TRIP_MINUTES and first.paper.disposal == second.paper.disposal:
            message = (
                f"Das Fahrzeug {first.paper.plate} wurde im Abstand von {counted(apart, 'Minute', 'Minuten')} zweimal "
                f"beladen gewogen: {first.title} ({when(first)}) und {second.title} ({when(second)}). "
                "Prüfen Sie, ob es Zugwagen und Anhänger waren oder eine Ladung doppelt erfasst ist."
            )
            yield found(Code.IMPOSSIBLE_TRIP, (first, second), message, fields=("time", "plate"))


def weighed_twice(trips: Sequence[Ticket]) -> Iterator[Finding]:
    """The ticket of a Kontrollwägung need not say that it is one."""
    if len({trip.paper.supplier for trip in trips}) < 2:
        return
    for first, second in pairwise(trip for trip in trips if trip.day and not trip.rejected):
        if first.day == second.day and _is_same_load(first, second):
            message = (
                f"{second.title} in {second.place} zeigt das Fahrzeug {second.paper.plate} mit fast demselben Gewicht "
                f"wie {first.title} von {supplier_name(first)} ({when(first)}) auf einer anderen Waage. Wählen Sie als "
                "Vorgang „Kontrollwägung“, wenn es dieselbe Ladung ist; anerkannt zählt er als weitere."
            )
            evidence = f"twice {first.paper.net_kg}"
            yield found(
                Code.UNCLEAR_DIRECTION,
                second,
                message,
                paragraph=23,
                fields=("direction",),
                related=(first,),
                evidence=evidence,
            )


def _is_same_load(first: Ticket, second: Ticket) -> bool:
    one, other = first.number, second.number
    # A Lieferwerk that was misread must not pass for another scale.
    one_counter = one and other and one.series == other.series and abs(one.serial - other.serial) <= OTHER_SCALE_NEAR
    if one_counter or not differ(first, second, "supplier") or first.parts[0].position is not second.parts[0].position:
        return False
    if first.minute is not None and second.minute is not None and second.minute - first.minute > REWEIGHED_MINUTES:
        return False
    net, again = first.sure("net_kg"), second.sure("net_kg")
    return bool(net and again) and abs(net - again) * 100 <= net * SAME_LOAD_PERCENT


def few_control_weighings(tickets: Sequence[Ticket]) -> Iterator[Finding]:
    scales: dict[Hashable, list[Ticket]] = {}
    for case in tickets:
        if case.paper.scale in _NET_ONLY and case.paper.direction is Direction.DELIVERY and not case.rejected:
            scales.setdefault((case.paper.supplier, case.paper.scale), []).append(case)
    for deliveries in scales.values():
        yield from _few_controls(deliveries)


def _few_controls(deliveries: Sequence[Ticket]) -> Iterator[Finding]:
    unchecked = [case for case in deliveries if case.paper.control_kg is None]
    checked, first = len(deliveries) - len(unchecked), deliveries[0]
    wanted = -(-len(deliveries) * CONTROLLED_PERCENT // 100)
    if checked < wanted:
        message = (
            f"{_NET_ONLY[first.paper.scale]} von {supplier_name(first)}: Zu {format_decimal(checked)} von "
            f"{counted(len(deliveries), 'Lieferung', 'Lieferungen')} ist eine Kontrollwägung erfasst. Vorgesehen sind "
            f"{CONTROLLED_PERCENT} %, hier also {format_decimal(wanted)}. "
            "Tragen Sie Kontrollwägungen beim Wiegeschein ein."
        )
        yield found(Code.CONTROL_WEIGHING, (), message, related=unchecked[-1:])
