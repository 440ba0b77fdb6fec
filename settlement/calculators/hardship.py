"""A rise in price split between the parties under § 313 BGB, with no Selbstbehalt (Erlass vom 22.06.2022, IV.3)."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from ...model.calculators import Purchase
from ...model.contract import Contract, Formblatt
from ...model.errors import Fault, InputError
from ...model.german import format_date
from ...model.rounding import rounded
from ..amounts import ZERO, product_in_cents
from .thresholds import day, figure, places_of, require


@dataclass(frozen=True, slots=True)
class Split:
    purchase: Purchase
    counts: bool  # its work came after the outbreak of the war
    unit_price: Decimal
    amount: Decimal  # what the client pays on top of the calculated price

    def as_json(self) -> dict[str, object]:
        purchase = self.purchase
        return {
            "date": purchase.date and purchase.date.isoformat(),
            **{name: f"{getattr(purchase, name):f}" for name in ("quantity", "price", "actual")},
            "counts": self.counts,
            "unit_price": f"{self.unit_price:f}",
            "amount": f"{self.amount:f}",
        }


@dataclass(frozen=True, slots=True, kw_only=True)
class StoffHardship:
    material: str
    splits: tuple[Split, ...]
    calculated: Decimal  # the cost of the purchases that count, as calculated and as paid
    paid: Decimal
    rise: Decimal | None  # in percent; None if nothing counts
    exceeded: bool

    @property
    def amount(self) -> Decimal:
        return sum((split.amount for split in self.splits), ZERO)

    def as_json(self) -> dict[str, object]:
        return {
            "material": self.material or None,
            "rise_percent": None if self.rise is None else f"{self.rise:f}",
            "exceeded": self.exceeded,
            "amount": f"{self.amount:f}",
            "purchases": [split.as_json() for split in self.splits],
        }


@dataclass(frozen=True, slots=True, kw_only=True)
class Hardship:
    share: Decimal  # the client's, in percent
    threshold: Decimal
    stoffe: tuple[StoffHardship, ...]
    warnings: tuple[str, ...]  # why the decree may not cover this contract

    @property
    def amount(self) -> Decimal:
        return sum((stoff.amount for stoff in self.stoffe), ZERO)

    @property
    def unrounded(self) -> Decimal:
        """Half a cent on 100,000 litres is 500 €, so the note says what rounding the prices did."""
        counting = [s.purchase for stoff in self.stoffe if stoff.exceeded for s in stoff.splits if s.counts]
        rise = sum(Fraction(p.quantity) * Fraction(p.actual - p.price) for p in counting)
        return rounded(rise * Fraction(self.share) / 100, 2)

    @property
    def unit_price(self) -> Decimal | None:
        """Only where the purchases that count have one in common."""
        prices = {split.unit_price for stoff in self.stoffe for split in stoff.splits if split.counts}
        return prices.pop() if len(prices) == 1 else None

    def as_json(self) -> dict[str, object]:
        return {
            "unit_price": None if self.unit_price is None else f"{self.unit_price:f}",
            "amount": f"{self.amount:f}",
            "amount_unrounded": f"{self.unrounded:f}",
            "share_percent": f"{self.share:f}",
            "threshold_percent": f"{self.threshold:f}",
            "materials": [stoff.as_json() for stoff in self.stoffe],
            "warnings": list(self.warnings),
        }


def refuse_retroactive(contract: Contract | None) -> None:
    if contract and contract.klausel.formblatt is Formblatt.RETROACTIVE:
        message = (
            "Für diesen Vertrag ist die Stoffpreisgleitklausel nachträglich vereinbart. Daneben gibt es keine "
            "Preisanpassung nach § 313 BGB (Erlass vom 22.06.2022, IV.4.1). Rechnen Sie über die Klausel ab."
        )
        raise InputError(Fault(message, "vertrag.toml"))


def hardship(
    purchases: Sequence[Purchase],
    *,
    share: Decimal | None = None,
    threshold: Decimal | None = None,
    contract: Contract | None = None,
    submitted: dt.date | None = None,
) -> Hardship:
    refuse_retroactive(contract)
    share = figure("hardship_share_percent").value if share is None else share
    threshold = figure("hardship_threshold_percent").value if threshold is None else threshold
    require("Der Anteil des Auftraggebers in Prozent", share, zero=True, most=100)
    require("Die Schwelle in Prozent", threshold, zero=True, most=1000)
    by_material: defaultdict[str, list[Purchase]] = defaultdict(list)
    for purchase in purchases:
        require("Der kalkulierte Preis", purchase.price)
        require("Der tatsächliche Preis", purchase.actual)
        # A dated row may be a return of goods.
        require("Die Menge", abs(purchase.quantity) if purchase.date else purchase.quantity, zero=bool(purchase.date))
        by_material[purchase.material].append(purchase)
    stoffe = tuple(_of_one_stoff(name, own, share, threshold) for name, own in by_material.items())
    return Hardship(share=share, threshold=threshold, stoffe=stoffe, warnings=tuple(_warnings(contract, submitted)))


def _counts(purchase: Purchase) -> bool:
    return not purchase.date or purchase.date > day("hardship_after").value


def _of_one_stoff(material: str, purchases: Sequence[Purchase], share: Decimal, threshold: Decimal) -> StoffHardship:
    """The threshold is held against the Stoff's whole cost, so that cheap purchases offset dear ones."""
    counting = [purchase for purchase in purchases if _counts(purchase)]
    calculated = sum(Fraction(p.quantity) * Fraction(p.price) for p in counting)
    paid = sum(Fraction(p.quantity) * Fraction(p.actual) for p in counting)
    rise = 100 * (Fraction(paid) / calculated - 1) if calculated > 0 else None
    exceeded = rise is not None and rise > Fraction(threshold)
    places = places_of(*(price for p in purchases for price in (p.price, p.actual)), at_least=2)
    return StoffHardship(
        material=material,
        splits=tuple(_split(p, share if exceeded and _counts(p) else Decimal(0), places) for p in purchases),
        calculated=rounded(Fraction(calculated), 2),
        paid=rounded(Fraction(paid), 2),
        rise=None if rise is None else rounded(rise, 2),
        exceeded=exceeded,
    )


def _split(purchase: Purchase, share: Decimal, places: int) -> Split:
    """The whole difference is split, not only the part above the threshold: 100 and 200 give 150."""
    price = Fraction(purchase.price)
    unit_price = rounded(price + (Fraction(purchase.actual) - price) * Fraction(share) / 100, places)
    amount = product_in_cents(unit_price - purchase.price, purchase.quantity) if share else ZERO
    return Split(purchase, _counts(purchase), unit_price, amount)


def _warnings(contract: Contract | None, submitted: dt.date | None) -> Iterator[str]:
    if submitted and submitted >= day("existing_before").value:
        yield f"Die Submission am {format_date(submitted)} liegt für Abschnitt IV des Erlasses zu spät."
    if contract:
        listed = ", ".join(stoff.name for stoff in contract.stoffe)
        yield (
            f"Dieser Vertrag hat eine Klausel nach Formblatt {contract.klausel.formblatt} ({listed}) und fällt damit "
            "nicht unter Abschnitt IV des Erlasses. Was über die Klausel gleitet, darf hier nicht noch einmal stehen."
        )
