"""Whether a ticket adds, deducts or counts nothing, where its sign or its Wägegut says so."""

from dataclasses import replace

from ..model.contract import Position
from ..model.papers import Direction, Wiegeschein
from .decisions import Decided
from .names.nature import Nature, nature_of
from .terms import Terms


def is_chosen(decided: Decided) -> bool:
    """A reviewer has said which way the ticket goes."""
    return any("direction" in decision.after for decision in decided.decisions)


def directed(
    ticket: Wiegeschein, position: Position | None, decided: Decided, listed: bool, terms: Terms
) -> Wiegeschein:
    """`position` is the one that the ticket's OZ or Wägegut leads to."""
    if (ticket.net_kg or ticket.quantity or 0) < 0:
        ticket = _as_return(ticket)
    named = nature_of(ticket.material) if ticket.material else None
    if not named or ticket.direction.sign == 0 or is_chosen(decided):
        return ticket
    if named.nature is Nature.RETURNED:
        return replace(ticket, direction=Direction.RETURN)
    if not named.plain or ticket.split or terms.may_be_billed(ticket.material or "", named.nature, position):
        return ticket
    if named.nature is Nature.CHARGE:
        # A scan with a weighing may be the load's only ticket, on which a term of delivery was read as its Wägegut.
        aside = listed or ticket.gross_kg is None
    else:
        # Fräsgut is also sold and delivered; and an OZ on the scan is the Bauüberwachung's word against the Wägegut.
        aside = listed or ((ticket.disposal or position is not None) and not (ticket.oz and position))
    return replace(ticket, direction=Direction.OTHER) if aside else ticket


def _as_return(ticket: Wiegeschein) -> Wiegeschein:
    gross, tare, net = (mass and abs(mass) for mass in (ticket.gross_kg, ticket.tare_kg, ticket.net_kg))
    if gross and tare and tare - gross == net:  # the scale took its first weighing for the Tara
        gross, tare = tare, gross
    direction = Direction.RETURN if ticket.direction is Direction.DELIVERY else ticket.direction
    quantity = ticket.quantity and abs(ticket.quantity)
    return replace(ticket, gross_kg=gross, tare_kg=tare, net_kg=net, quantity=quantity, direction=direction)
