"""A figure that is probably a slip, and the ways to suppose that it was mended."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any, NamedTuple

from ...model.contract import Position, Stoff
from ...model.entry import Entry
from ...model.german import format_decimal
from ...model.oz import OZ
from ...model.question import Figures

CONTRACT = "vertrag.toml"
Mend = Callable[[Figures], Figures]


class Slip(NamedTuple):
    """What may have been meant. It is supposed only to price it: the user mends the file."""

    key: str
    text: str
    mend: Mend
    remedy: str = "Berichtigen Sie den Vertrag."


@dataclass(frozen=True, slots=True, kw_only=True)
class Doubt:
    topic: str
    subject: str  # with the doubted values, so that a changed one is asked anew
    file: str = CONTRACT
    place: str
    text: str
    slips: tuple[Slip, ...]
    right: str  # the reading that takes the figure as it stands
    holds: Callable[[Entry], bool] | None = None  # the quantities that do not count meanwhile


def with_stoff(name: str, change: Callable[[Stoff], Stoff]) -> Mend:
    def mend(figures: Figures) -> Figures:
        stoffe = tuple(change(stoff) if stoff.name == name else stoff for stoff in figures.contract.stoffe)
        return with_contract(stoffe=stoffe)(figures)

    return mend


def with_positions(change: Callable[[Position], Position]) -> Mend:
    return lambda figures: with_contract(positions=tuple(map(change, figures.contract.positions)))(figures)


def with_contract(**changes: Any) -> Mend:
    return lambda figures: replace(figures, contract=replace(figures.contract, **changes))


def nearest_power_of_ten(ratio: Decimal) -> Decimal:
    """By which a slipped comma or unit would explain the ratio."""
    return Decimal(10) ** round(ratio.log10())


def plain(value: Decimal) -> str:
    """Without the zeros that scaling leaves behind, so that `60.000` shows as sixty."""
    return format_decimal(value.normalize())


def built_by_oz(entries: Iterable[Entry]) -> defaultdict[OZ, Decimal]:
    built: defaultdict[OZ, Decimal] = defaultdict(Decimal)
    for entry in entries:
        built[entry.oz] += entry.amount
    return built
