"""Reconciling a supplier's list with the tickets (HVA B-StB 3.2 (24))."""

import datetime as dt
from collections.abc import Iterator, Sequence
from decimal import Decimal

from ...model.fields import FIELD_NAMES
from ...model.finding import Code, Finding
from ...model.german import format_date, format_decimal
from ...model.text import digest
from ..case import Ticket
from ..findings import found, kg
from ..names.keys import distance, name_key
from ..terms import Terms
from .likeness import (
    MEASURES,
    agree,
    differ,
    maybe_same_weighing,
    other_number,
    other_position,
    other_vehicle,
    same_number,
    same_paper,
)

# A list may give the first weighing where the ticket gives the last.
TIME_SLACK_MINUTES = 30
# Further apart, one number may be two weighings: counters start again.
DATE_SLACK_DAYS = 31


def pair_rows(rows: Sequence[Ticket], tickets: Sequence[Ticket]) -> Iterator[tuple[Ticket, Ticket]]:
    """Each row with its ticket. A row that differs gets a ticket only if that has no row of its own."""
    exact = {row: next((ticket for ticket in tickets if same_paper(row, ticket)), None) for row in rows}
    taken = set(exact.values())
    free = [ticket for ticket in tickets if ticket not in taken]
    for row, ticket in exact.items():
        if ticket is None and (ticket := next((t for t in free if _meant(row, t)), None)):
            free.remove(ticket)
        if ticket and not _accepted_instead(row, ticket):
            yield row, ticket


def _meant(row: Ticket, ticket: Ticket) -> bool:
    if maybe_same_weighing(row, ticket):
        return True
    if "number" in ticket.unsure or not (same_number(row, ticket) or _same_but_for_prefix(row, ticket)):
        return False
    if differ(row, ticket, "supplier"):
        return agree(row, ticket, "date") and (agree(row, ticket, "time") or agree(row, ticket, "plate"))
    if not (agree(row, ticket, "supplier") and same_number(row, ticket)):
        # The number alone may be another supplier's, and a lost ticket would hide behind a stranger.
        return agree(row, ticket, "date") or (agree(row, ticket, "net_kg") and not differ(row, ticket, "gross_kg"))
    days = abs(row.day - ticket.day) if row.day and ticket.day else 0
    return days <= DATE_SLACK_DAYS or agree(row, ticket, "net_kg")


def _same_but_for_prefix(row: Ticket, ticket: Ticket) -> bool:
    """`4711` and `WS-4711`; but `A-4711` and `B-4711` are two scales."""
    one, other = row.number, ticket.number
    return bool(one and other and one.serial == other.serial and not (one.series and other.series))


def _accepted_instead(row: Ticket, ticket: Ticket) -> bool:
    """The ticket was rejected, say as illegible, and the row accepted after that."""
    ours, theirs = row.decided.verdict, ticket.decided.verdict
    return bool(ours and theirs and ticket.rejected and not row.rejected and ours.number > theirs.number)


def list_mismatch(ticket: Ticket, row: Ticket) -> Iterator[Finding]:
    if row.rejected or not (fields := tuple(_differences(ticket, row))):
        return
    values = [f"{FIELD_NAMES[f]} {_shown(ticket, f)} auf dem Schein, {_shown(row, f)} in der Liste" for f in fields]
    message = (
        f"{ticket.title} weicht von {row.place} ab: {'; '.join(values)}. Berichtigen Sie den Schein, wenn er falsch "
        "gelesen ist. Sonst klären Sie es mit dem Lieferwerk; anerkannt zählt der Schein."
    )
    evidence = digest(f"{f} {name_key(str(getattr(case.paper, f)))}" for f in fields for case in (ticket, row))
    related = () if row.foreign else (row,)
    yield found(Code.LIST_MISMATCH, ticket, message, fields=fields, related=related, evidence=evidence)


def odd_row(case: Ticket, terms: Terms) -> Iterator[Finding]:
    """Correcting the row settles it, as does accepting or rejecting it."""
    if (doubt := case.document.doubt) and not case.decided.confirmed:
        message = (
            f"{case.title} in {case.place} zählt noch nicht. {doubt} Berichtigen Sie die Werte oder den Vorgang, "
            "oder lehnen Sie die Zeile ab."
        )
        yield found(Code.UNSURE_READING, case, message, paragraph=24, evidence="odd row")


def _differences(ticket: Ticket, row: Ticket) -> Iterator[str]:
    if other_number(ticket, row):
        yield "number"
    yield from (field for field in MEASURES if differ(ticket, row, field))
    if ticket.minute is not None and row.minute is not None and abs(ticket.minute - row.minute) > TIME_SLACK_MINUTES:
        yield "time"
    if other_vehicle(ticket, row) and distance(ticket.vehicle or "", row.vehicle or "") > 1:
        yield "plate"
    if row.paper.stored_tare and ticket.sure("stored_tare") is False:
        yield "stored_tare"
    if row.paper.cancelled and not ticket.paper.cancelled:
        yield "cancelled"
    if row.foreign and not ticket.foreign:
        yield "site"
    if differ(ticket, row, "oz"):
        yield "oz"
    elif _other_good(ticket, row):
        yield "material"
    elif row.paper.oz and other_position(ticket, row):
        yield "oz"
    # What a reviewer gave the row while its ticket was missing must not vanish when the ticket comes.
    for field in ("installed_on", "split"):
        if getattr(row.paper, field) and getattr(row.paper, field) != getattr(ticket.paper, field):
            yield field


def _other_good(ticket: Ticket, row: Ticket) -> bool:
    if not differ(ticket, row, "material"):
        return False
    first, second = (name_key(case.paper.material or "") for case in (ticket, row))
    if first in second or second in first:
        return False
    return other_position(ticket, row) or not row.parts[0].position


def _shown(case: Ticket, field: str) -> str:
    value = getattr(case.paper, field)
    if field == "oz" and not value and (position := case.parts[0].position):
        value = position.oz
    match value:
        case None | ():
            return "ohne Angabe"
        case bool():
            return "ja" if value else "nein"
        case int():
            return kg(value)
        case Decimal():
            return format_decimal(value)
        case dt.date():
            return format_date(value)
        case dt.time():
            return f"{value:%H:%M}"
        case tuple():
            return " + ".join(f"{kg(share.net_kg)} für {share.oz}" for share in value)
    return f"„{value}“"
