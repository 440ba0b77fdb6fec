"""A position and the total as a GAEB file states them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from .german import format_euro
from .oz import OZ
from .rounding import to_cents


@dataclass(frozen=True, slots=True, kw_only=True)
class LVItem:
    oz: OZ
    text: str | None = None
    quantity: Decimal | None = None
    unit: str | None = None  # as the file spells it
    unit_price: Decimal | None = None  # after the position's own discount
    in_total: bool = True  # whether it counts towards the Auftragssumme
    free_quantity: bool = False  # the bidder's to determine; it counts only where the stated total includes it
    rejected: bool = False  # a Nachtrag that was refused or withdrawn
    nachlass_prozent: Decimal = Decimal(0)  # on the sums that it belongs to; not in `unit_price`

    @property
    def total(self) -> Decimal | None:
        return None if self.quantity is None or self.unit_price is None else to_cents(self.quantity * self.unit_price)


@dataclass(frozen=True, slots=True, kw_only=True)
class LVTotal:
    """A file's net sum, before a Nachlass on the whole, beside the one that its positions give."""

    file: str
    stated: Decimal
    ours: Decimal | None  # None for an Angebot without its Ausschreibung, which has the quantities
    agrees: bool

    @property
    def message(self) -> str:
        said = f"{self.file} nennt die Summe {format_euro(self.stated)}"
        if self.ours is None:
            return f"{said}. Sie lässt sich nicht nachrechnen, weil Mengen oder Preise fehlen."
        if self.agrees:
            return f"{said}; die Positionen ergeben mit Zuschlägen und Nachlässen dasselbe."
        return (
            f"{said}, die Positionen ergeben aber {format_euro(self.ours)}. Prüfen Sie Bedarfs- und Wahlpositionen, "
            "Nachträge und Nachlässe: Auf Menge und Einheitspreis beruht die Bagatelle."
        )


@dataclass(frozen=True, slots=True)
class LV:
    items: Sequence[LVItem] = ()
    totals: Sequence[LVTotal] = ()  # of each file that gives the prices and states a sum
    head: Mapping[str, tuple[str, str]] = field(default_factory=dict)  # text and file, by the key of [vertrag]
