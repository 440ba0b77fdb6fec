"""What a paper says. A field that is absent or could not be read is None."""

import datetime as dt
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from typing import Literal

from .oz import OZ
from .quantity import Quantity


class Scale(StrEnum):
    LORRY = "lorry"
    LOADER = "loader"
    BELT = "belt"
    NONE = "none"  # a Lieferschein that states a quantity but no weighing


class Direction(StrEnum):
    """What a ticket does to its position. Its masses are positive in each case."""

    DELIVERY = "delivery"  # adds; so does a disposal, under a position for that
    RETURN = "return"  # Rücklieferung or Gutschrift: deducts
    CONTROL = "control"  # the Kontrollwägung of a load that has its own ticket
    OTHER = "other"  # freight, a surcharge, or something carried away that no position is for

    @property
    def sign(self) -> int:
        return 1 if self is Direction.DELIVERY else -1 if self is Direction.RETURN else 0


DIRECTION_NAMES = {
    Direction.DELIVERY: "Lieferung",
    Direction.RETURN: "Rücklieferung oder Gutschrift",
    Direction.CONTROL: "Kontrollwägung",
    Direction.OTHER: "Abfuhr, Fracht oder Zuschlag",
}


class Statement(StrEnum):
    """Sentences that HVA B-StB 3.2 (22) and (23) want printed on a ticket."""

    CALIBRATED = "calibrated"  # geeichte Waage
    PROGRAMMABLE = "programmable"  # Messwerte aus frei programmierbarer Zusatzeinrichtung
    INSPECTABLE = "inspectable"  # Eichspeicher or Alibidrucker can be inspected


@dataclass(frozen=True, slots=True)
class Share:
    """The part of a ticket's net mass that went into one position."""

    oz: OZ
    net_kg: int


@dataclass(frozen=True, slots=True, kw_only=True)
class Wiegeschein:
    kind: Literal["wiegeschein"] = "wiegeschein"
    number: str | None = None
    date: dt.date | None = None
    time: dt.time | None = None  # of the last weighing
    supplier: str | None = None
    site: str | None = None
    material: str | None = None
    plate: str | None = None
    gross_kg: int | None = None
    tare_kg: int | None = None
    net_kg: int | None = None
    stored_tare: bool = False
    signed: bool = False  # by the recipient
    cancelled: bool = False  # marked STORNO, storniert or ungültig
    oz: OZ | None = None
    scale: Scale = Scale.LORRY
    scale_id: str | None = None  # tells apart the number series of a supplier's scales
    buckets: int | None = None
    statements: tuple[Statement, ...] = ()
    operator_signed: bool = False
    disposal: bool = False  # the lorry arrived full, HVA B-StB 3.2 (27)
    quantity: Decimal | None = None  # with `unit`, where the paper states something other than a mass
    unit: str | None = None
    direction: Direction = Direction.DELIVERY
    refers_to: str | None = None  # the number of the delivery that a return or Kontrollwägung belongs to
    delivered_on: dt.date | None = None  # that delivery's day, in whose month a return deducts
    # Given by a reviewer, never read:
    installed_on: dt.date | None = None
    split: tuple[Share, ...] = ()
    control_kg: int | None = None  # net mass at a Kontrollwägung

    @property
    def booked_kg(self) -> int | None:
        """The Netto as a list shows it: with a minus on a return."""
        return self.net_kg and self.net_kg * (self.direction.sign or 1)

    @property
    def delivered(self) -> Quantity | None:
        if self.net_kg is not None:
            return Quantity(Decimal(self.net_kg), "kg")
        if self.quantity is not None and self.unit:
            return Quantity(self.quantity, self.unit)
        return None


@dataclass(frozen=True, slots=True, kw_only=True)
class SheetLine:
    oz: OZ | None = None
    quantity: Decimal | None = None
    unit: str | None = None
    from_m: Decimal | None = None
    to_m: Decimal | None = None
    text: str | None = None
    calculation: str | None = None  # the left side of "250,00 x 7,50 = 1.875,00", as printed
    dimensions: str | None = None  # "250,00 x 7,50", where the line states these and no quantity, HVA B-StB 3.2 (8)
    replaced_by: str | None = None  # the sheet that replaces this line alone, HVA B-StB 3.2 (17)


@dataclass(frozen=True, slots=True, kw_only=True)
class Aufmassblatt:
    kind: Literal["aufmassblatt"] = "aufmassblatt"
    number: str | None = None
    date: dt.date | None = None
    site: str | None = None
    signed: bool = False  # by both sides
    replaced_by: str | None = None
    replaces: str | None = None  # "ersetzt Blatt Nr. 1"
    invalid: bool = False  # marked "ungültig"
    remark: str | None = None  # words on it that may change a quantity or its month, and were not understood
    lines: tuple[SheetLine, ...] = ()
    installed_on: dt.date | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Worker:
    name: str | None = None
    group: str | None = None  # Berufs-, Lohn- oder Gehaltsgruppe
    hours: Decimal | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Stundenlohnzettel:
    kind: Literal["stundenlohnzettel"] = "stundenlohnzettel"
    number: str | None = None
    date: dt.date | None = None
    site: str | None = None
    work: str | None = None
    workers: tuple[Worker, ...] = ()
    received_on: dt.date | None = None  # starts the six Werktage of HVA B-StB 3.2 (30)


@dataclass(frozen=True, slots=True, kw_only=True)
class Unknown:
    """Some other paper, or a page on which reading failed; `reason` then says how."""

    kind: Literal["unknown"] = "unknown"
    reason: str | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Refused:
    kind: Literal["refused"] = "refused"
    reason: str


Paper = Wiegeschein | Aufmassblatt | Stundenlohnzettel | Unknown | Refused

KIND_NAMES = {
    "wiegeschein": "Wiegeschein",
    "aufmassblatt": "Aufmaßblatt",
    "stundenlohnzettel": "Stundenlohnzettel",
    "unknown": "Unbekanntes Papier",
    "refused": "Nicht lesbare Datei",
}


def title(paper: Paper) -> str:
    """`Wiegeschein 4711`: how messages and lists name a paper."""
    number = getattr(paper, "number", None)
    return f"{KIND_NAMES[paper.kind]} {number}" if number else KIND_NAMES[paper.kind]
