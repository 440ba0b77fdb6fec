"""The sums that a file states: the Nachlass that they give each position, and whether our own sum agrees."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from ...model.rounding import rounded, to_cents

# A Nachlass in euros becomes a rate. Eight places keep the cent on ten million euros.
RATE_PLACES = 8


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Sum:
    """That of a Titel, a Los or the whole Leistungsverzeichnis."""

    parent: "Sum | None" = None
    stated: Decimal | None = None  # before the Nachlass
    percent: Decimal | None = None  # the Nachlass; negative for an Aufgebot
    amount: Decimal | None = None  # the same in euros
    agreed: Decimal | None = None  # a Pauschalsumme, or the sum after the Nachlass

    def after_discount(self, total: Decimal) -> Decimal:
        if self.percent or self.amount:
            return to_cents(Fraction(total) * (1 - Fraction(self.percent or 0) / 100)) - (self.amount or 0)
        return self.agreed if self.agreed and self.agreed != self.stated else total

    def share_paid(self, ours: Decimal) -> Fraction:
        """A Nachlass in euros is spread over the group's positions by their worth."""
        total = self.stated or ours
        if self.percent and not self.amount:
            return 1 - Fraction(self.percent) / 100
        return Fraction(self.after_discount(total)) / Fraction(total) if total else Fraction(1)

    @property
    def is_stated(self) -> bool:
        return any(one.stated or one.percent or one.amount or one.agreed for one in self.chain())

    def chain(self) -> list["Sum"]:
        return [self, *(self.parent.chain() if self.parent else ())]


def own_sums(amounts: Iterable[tuple[Sum, Decimal]]) -> Mapping[Sum, Decimal]:
    """Each group's sum before its own Nachlass, and after those of the groups within it."""
    sums: defaultdict[Sum, Decimal] = defaultdict(Decimal)
    for group, amount in amounts:
        sums[group] += amount
    groups = {outer for group in sums for outer in group.chain()}
    for group in sorted(groups, key=lambda group: -len(group.chain())):
        if group.parent:
            sums[group.parent] += group.after_discount(sums[group])
    return sums


def nachlass_percent(group: Sum, sums: Mapping[Sum, Decimal]) -> Decimal:
    """Of the group and of all around it, one upon the other."""
    paid = Fraction(1)
    for outer in group.chain():
        paid *= outer.share_paid(sums.get(outer, Decimal(0)))
    return Decimal(f"{rounded(100 * (1 - paid), RATE_PLACES).normalize():f}")
