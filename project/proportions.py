"""Counted quantities against the contract's, where a slipped comma, unit or OZ shows."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

from ..checks.rules.totals import OVERRUN_PERCENT, counted_by_oz
from ..model.contract import Contract, Position
from ..model.entry import Entry
from ..model.finding import Code, Weight
from ..model.german import format_decimal
from ..model.quantity import printed_unit

_NAMED = 5


def overrun(contract: Contract, entries: Sequence[Entry]) -> str | None:
    over = [(position, percent) for position, percent in _percents(contract, entries) if percent > OVERRUN_PERCENT]
    if not over or contract.weight(Code.QUANTITY_OVERRUN) is Weight.OFF:
        return None
    named = _named(sorted(over, key=lambda pair: -pair[1]))
    return f"Die Vertragsmenge ist überschritten bei OZ {named}. Prüfen Sie Komma, Einheit und OZ der Mengen."


def outsized(contract: Contract, entries: Iterable[Entry]) -> Iterator[str]:
    """A sentence for each entry that overruns its position all by itself."""
    for entry in entries:
        position = contract.by_oz[entry.oz]
        if 0 < position.menge * OVERRUN_PERCENT < abs(entry.amount) * 100:
            unit = printed_unit(position.einheit)
            yield (
                f"Achtung: {format_decimal(entry.amount)} {unit} sind mehr als die ganze Vertragsmenge der OZ "
                f"{position.oz} ({format_decimal(position.menge)} {unit}). Prüfen Sie Komma und Einheit."
            )


def _percents(contract: Contract, entries: Sequence[Entry]) -> Iterator[tuple[Position, Decimal]]:
    counted = counted_by_oz(entries)
    for position in contract.listed:
        if position.menge > 0:
            yield position, 100 * counted.get(position.oz.parts, Decimal(0)) / position.menge


def _named(percents: Sequence[tuple[Position, Decimal]]) -> str:
    named = ", ".join(f"{position.oz} ({format_decimal(percent, 0)} %)" for position, percent in percents[:_NAMED])
    return f"{named} und weiteren" if percents[_NAMED:] else named
