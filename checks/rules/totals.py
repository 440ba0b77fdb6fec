"""Checks of what has been counted for each position."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from ...model.contract import Contract, Nachweis, Position
from ...model.entry import Entry
from ...model.finding import Code, Finding
from ...model.german import format_decimal
from ...model.quantity import conversion, printed_unit
from ..case import Case
from ..findings import found
from .positions import PROOFS

OVERRUN_PERCENT = 110

_OTHER_PAPERS = {Nachweis.WIEGESCHEIN: "Aufmaßblätter", Nachweis.AUFMASS: "Wiegescheine"}


def counted_by_oz(entries: Sequence[Entry]) -> dict[tuple[str, ...], Decimal]:
    """Keyed by the parts of the OZ, which hash much faster than the OZ."""
    totals: dict[tuple[str, ...], Decimal] = {}
    for entry in entries:
        key = entry.oz.parts
        totals[key] = totals[key] + entry.amount if key in totals else entry.amount
    return totals


def _amount(value: Decimal, unit: str) -> str:
    return f"{format_decimal(value, 3)} {printed_unit(unit)}"


def quantity_overrun(position: Position, counted: Decimal, entries: Sequence[Entry]) -> Iterator[Finding]:
    """Related to it are the papers among `entries` that come after the threshold."""
    threshold = position.menge * OVERRUN_PERCENT / 100
    if position.menge <= 0 or counted <= threshold:
        return
    message = (
        f"OZ {position.oz}: Gezählt sind {_amount(counted, position.einheit)}, das sind "
        f"{format_decimal(counted * 100 / position.menge, 1)} % der vertraglichen Menge von "
        f"{_amount(position.menge, position.einheit)}. Prüfen Sie die Zuordnung der Belege; für die Menge über "
        f"{OVERRUN_PERCENT} % kann ein neuer Preis verlangt werden."
    )
    beyond = []
    for entry in sorted((e for e in entries if e.oz == position.oz), key=lambda e: e.date)[::-1]:
        if counted > threshold:
            beyond.append(entry.document)
            counted -= entry.amount
    yield replace(found(Code.QUANTITY_OVERRUN, (), message), related=tuple(dict.fromkeys(beyond[::-1])))


def other_evidence(
    position: Position, counted: Decimal, papers: Sequence[Case[Any]], contract: Contract
) -> Iterator[Finding]:
    """Counting both kinds would pay the same asphalt twice, but they should come to about the same."""
    stated: dict[str, Decimal] = {}
    for case in papers:
        for part in case.parts:
            if part.position is position and part.amount is not None and part.unit:
                stated[part.unit] = stated.get(part.unit, Decimal(0)) + part.amount
    message = (
        f"OZ {position.oz} wird nach {PROOFS[position.nachweis]} abgerechnet: {_amount(counted, position.einheit)}. "
        f"{_OTHER_PAPERS[position.nachweis]} zählen dort nicht; {_comparison(position, counted, stated, contract)}"
    )
    yield found(Code.OTHER_EVIDENCE, papers, message)


def _comparison(position: Position, counted: Decimal, stated: dict[str, Decimal], contract: Contract) -> str:
    bridges = [(position.einheit, Decimal(1))]
    bridges += [
        (stoff.einheit, stoff.faktoren[position.oz]) for stoff in contract.stoffe if position.oz in stoff.faktoren
    ]
    for unit, faktor in bridges:
        factors = [conversion(own, unit) for own in stated]
        if None in factors:
            continue
        total = sum((amount * (f or 0) for amount, f in zip(stated.values(), factors, strict=True)), Decimal(0))
        expected = counted * faktor
        text = f"sie ergeben {_amount(total, unit)}"
        if unit != position.einheit:
            text += f" gegenüber {_amount(expected, unit)} nach dem Faktor {format_decimal(faktor)}"
        if not expected:
            return f"{text}. Reichen Sie den Nachweis ein, der zählt."
        percent = format_decimal(abs(total - expected) * 100 / abs(expected), 1)
        return f"{text}, also {percent} % {'weniger' if total < expected else 'mehr'}. Klären Sie größere Abweichungen."
    totals = " und ".join(_amount(amount, unit) for unit, amount in stated.items())
    return f"sie ergeben {totals}. Der Vertrag nennt keinen Faktor dafür; vergleichen Sie von Hand."
