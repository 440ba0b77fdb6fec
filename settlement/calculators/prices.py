"""Prices at the tender: Basiswert 1 from suppliers (Richtlinien zu 225 Nr. 6.2), bidders' under 225a (Erlass II.4)."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum, auto
from fractions import Fraction
from statistics import median

from ...model.calculators import Bid
from ...model.errors import InputError
from ...model.german import counted
from ...model.rounding import rounded
from .thresholds import MOST_PLACES, figure, places_of, require

MOST_QUOTES = 50


class Mark(StrEnum):
    OK = auto()
    MISSING = auto()
    HIGH = auto()
    LOW = auto()
    ALONE = auto()  # nobody else gave a price


@dataclass(frozen=True, slots=True)
class Compared:
    """A supplier's or a bidder's price beside the others."""

    name: str
    price: Decimal | None
    mark: Mark
    reference: Decimal | None = None
    deviation: Decimal | None = None  # in percent of the reference

    def as_json(self, who: str) -> dict[str, object]:
        figures = {"price": self.price, "reference": self.reference, "deviation_percent": self.deviation}
        plain = {key: None if value is None else f"{value:f}" for key, value in figures.items()}
        return {who: self.name, **plain, "mark": str(self.mark)}


@dataclass(frozen=True, slots=True)
class Basiswert1:
    quotes: tuple[Compared, ...]
    total: Decimal
    value: Decimal

    def as_json(self) -> dict[str, object]:
        return {"basiswert_1": f"{self.value:f}", "prices": [quote.as_json("supplier") for quote in self.quotes]}


@dataclass(frozen=True, slots=True)
class StoffBids:
    material: str
    unit: str | None
    bids: tuple[Compared, ...]


@dataclass(frozen=True, slots=True)
class Comparison:
    tolerance: Decimal
    stoffe: tuple[StoffBids, ...]

    def bidders(self, *marks: Mark) -> list[str]:
        return list(dict.fromkeys(bid.name for stoff in self.stoffe for bid in stoff.bids if bid.mark in marks))

    def as_json(self) -> dict[str, object]:
        return {
            "tolerance_percent": f"{self.tolerance:f}",
            "incomplete": self.bidders(Mark.MISSING),
            "to_clarify": self.bidders(Mark.HIGH, Mark.LOW),
            "materials": [
                {"material": stoff.material, "unit": stoff.unit, "bids": [b.as_json("bidder") for b in stoff.bids]}
                for stoff in self.stoffe
            ],
        }


def basiswert_1(quotes: Sequence[tuple[str, Decimal]], places: int | None = None) -> Basiswert1:
    """The arithmetic mean, by default to as many places as the prices have. A supplier may be nameless."""
    least = figure("suppliers")
    if len(quotes) < least.value:
        raise InputError(
            f"Basiswert 1 braucht die Preise von mindestens {least.value} Lieferanten ({least.source}), hier "
            f"{counted(len(quotes), 'Preis', 'Preise')}. Holen Sie weitere ein; gelingt das nicht, bleibt "
            "Formblatt 225a."
        )
    require("Die Zahl der Preise", Decimal(len(quotes)), most=MOST_QUOTES)
    require("Die Zahl der Nachkommastellen", Decimal(places or 0), zero=True, most=MOST_PLACES)
    named = [(" ".join(name.split()) or f"Lieferant {n}", price) for n, (name, price) in enumerate(quotes, 1)]
    for at, (name, price) in enumerate(named):
        require(f"Der Preis von {name}", price)
        if name.casefold() in (earlier.casefold() for earlier, _ in named[:at]):
            raise InputError(f"„{name}“ ist zweimal genannt. Geben Sie je Lieferant einen Preis an.")
    prices = [price for _, price in named]
    total = sum(prices, Decimal(0))
    mean = rounded(Fraction(total) / len(prices), places_of(*prices, at_least=2) if places is None else places)
    return Basiswert1(_compared(named, figure("bid_tolerance_percent").value), total, mean)


def compare_bids(bids: Sequence[Bid], tolerance: Decimal | None = None) -> Comparison:
    """Every bidder owes a price for every Stoff, so a row that is absent is a missing price too."""
    tolerance = figure("bid_tolerance_percent").value if tolerance is None else tolerance
    require("Die zulässige Abweichung in Prozent", tolerance, zero=True, most=1000)
    bidders = list(dict.fromkeys(bid.bidder for bid in bids))
    prices = {(bid.material, bid.bidder): bid.price for bid in bids}
    units = {bid.material: bid.unit for bid in bids if bid.unit}
    stoffe = (
        StoffBids(name, units.get(name), _compared([(b, prices.get((name, b))) for b in bidders], tolerance))
        for name in dict.fromkeys(bid.material for bid in bids)
    )
    return Comparison(tolerance, tuple(stoffe))


def _compared(prices: Sequence[tuple[str, Decimal | None]], tolerance: Decimal) -> tuple[Compared, ...]:
    """Against the median, which one wild price cannot drag along; of two prices, each against the other."""
    given = [price for _, price in prices if price]
    middle = median(given) if len(given) > 2 else None

    def compare(name: str, price: Decimal | None) -> Compared:
        if price is None:
            return Compared(name, None, Mark.MISSING)
        others = [] if middle else [other for who, other in prices if other and who != name]
        if not (reference := middle or (median(others) if others else None)):
            return Compared(name, price, Mark.ALONE if price else Mark.LOW)
        deviation = 100 * (Fraction(price) / Fraction(reference) - 1)
        mark = Mark.OK if abs(deviation) <= Fraction(tolerance) else Mark.HIGH if deviation > 0 else Mark.LOW
        return Compared(name, price, mark, reference, rounded(deviation, 2))

    return tuple(compare(name, price) for name, price in prices)
