"""Checks across the trips of one vehicle and the deliveries of one scale (HVA B-StB 3.2 (23))."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import pairwise

from ...model.finding import Code, Finding
from ...model.german import counted, format_decimal
from ...model.papers import Scale
from ..case import Ticket
from ..findings import found, kg, label, listing, supplier_name, when

SUSPICIOUS_RUN = 3
SHORTEST_TRIP_MINUTES = 10
CONTROLLED_PERCENT = 10

_DECIDE_A_RUN = frozenset({"tare_kg", "plate", "supplier", "date"})
_NET_ONLY = {Scale.LOADER: "Schaufellader-Waage", Scale.BELT: "Förderband-Waage"}


def by_vehicle(case: Ticket) -> Hashable:
    return case.vehicle


def by_net_only_scale(case: Ticket) -> Hashable:
    ticket = case.paper
    return (ticket.supplier, ticket.scale) if ticket.scale in _NET_ONLY and not case.rejected else None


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


def few_control_weighings(deliveries: Sequence[Ticket]) -> Iterator[Finding]:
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
