"""A ticket marked STORNO, storniert or ungültig proves no delivery (HVA B-StB 3.2 (20)), nor does its other copy."""

from collections.abc import Iterator, Sequence
from typing import Any

from ...model.finding import Code, Finding
from ..case import Case, Ticket
from ..findings import found
from ..terms import Terms
from .likeness import agree, differ, same_number

_REMEDY = "Lehnen Sie den Schein ab; wurde doch geliefert, erkennen Sie ihn mit Begründung an."


def is_marked(case: Case[Any]) -> bool:
    """Or may be. Of two copies a reviewer must see this one."""
    return getattr(case.paper, "cancelled", False) or "cancelled" in case.unsure


def cancelled(case: Ticket, terms: Terms) -> Iterator[Finding]:
    if case.paper.cancelled:
        message = f"{case.title} ist als storniert oder ungültig gekennzeichnet. {_REMEDY}"
        yield found(Code.CANCELLED, case, message, fields=("cancelled",))


def cancelled_copy(case: Case[Any], original: Case[Any]) -> Iterator[Finding]:
    """One decision on the marked copy settles both."""
    if not case.listed and getattr(original.paper, "cancelled", False) and not original.decided.verdict:
        yield _marked_elsewhere(case, original)


def cancelled_namesakes(scans: Sequence[Case[Any]]) -> Iterator[Finding]:
    """Among scans that are no copies: a Storno printed later bears the ticket's number, but its own time or sign."""
    for marked in (case for case in scans if getattr(case.paper, "cancelled", False)):
        for case in scans:
            alike = any(agree(case, marked, field) for field in ("date", "net_kg", "gross_kg", "plate"))
            if alike and same_number(case, marked) and not (case.paper.cancelled or differ(case, marked, "supplier")):
                yield _marked_elsewhere(case, marked)


def _marked_elsewhere(case: Case[Any], marked: Case[Any]) -> Finding:
    message = (
        f"{case.title} ist auf dem Exemplar in {marked.place} als storniert oder ungültig gekennzeichnet. {_REMEDY}"
    )
    return found(Code.CANCELLED, case, message, related=(marked,))


def cancelled_by(case: Ticket, storno: Ticket) -> Finding:
    message = f"{case.title} ist laut {storno.title} in {storno.place} storniert. {_REMEDY}"
    return found(Code.CANCELLED, case, message, related=(storno,))
