"""Tickets whose Lieferwerk was not read, as where it is only a logo, must not escape the checks of a supplier."""

from bisect import bisect_left
from collections.abc import Sequence

from ..case import Ticket
from ..names.keys import name_key
from .lanes import OTHER_SCALE_NEAR

# Of one day: each supplier's sorted serials, and the keys of its goods.
_Day = dict[str, tuple[list[int], set[str]]]


def by_supplier(tickets: Sequence[Ticket]) -> list[list[Ticket]]:
    """A nameless ticket goes with the one supplier that weighed its good that day under nearby numbers."""
    days = _days(tickets, {case.day for case in tickets if case.day and not case.paper.supplier})
    grouped: dict[str | None, list[Ticket]] = {}
    for case in tickets:
        grouped.setdefault(case.paper.supplier or _likely_supplier(case, days.get(case.day, {})), []).append(case)
    return list(grouped.values())


def _days(tickets: Sequence[Ticket], wanted: set[int]) -> dict[int | None, _Day]:
    days: dict[int | None, _Day] = {}
    for case in tickets if wanted else ():
        if case.day in wanted and case.number and case.sure("number") and (supplier := case.sure("supplier")):
            serials, goods = days.setdefault(case.day, {}).setdefault(supplier, ([], set()))
            serials.append(case.number.serial)
            goods.add(name_key(case.paper.material or ""))
    for day in days.values():
        for serials, _ in day.values():
            serials.sort()
    return days


def _likely_supplier(case: Ticket, day: _Day) -> str | None:
    if not day or not case.number:
        return None
    serial, good = case.number.serial, name_key(case.paper.material or "")
    only_explains_gaps = case.listed and case.foreign
    likely = [
        supplier
        for supplier, (serials, goods) in day.items()
        if (only_explains_gaps or good in goods) and _is_near(serial, serials)
    ]
    return likely[0] if len(likely) == 1 else None


def _is_near(serial: int, serials: list[int]) -> bool:
    at = bisect_left(serials, serial)
    return any(abs(other - serial) <= OTHER_SCALE_NEAR for other in serials[max(at - 1, 0) : at + 1])
