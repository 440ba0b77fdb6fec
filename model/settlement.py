"""The result of the clause, with every figure that led to it."""

import datetime as dt
from dataclasses import dataclass
from decimal import Decimal

from .finding import Code, Finding
from .index import IndexValue
from .month import Month
from .oz import OZ

# The keys of a line in `settle --json` that scripts rely on.
LINE_KEYS = (
    "material",
    "oz",
    "month",
    "quantity",
    "unit",
    "index",
    "basiswert_2",
    "basiswert_3",
    "amount",
    "documents",
)


@dataclass(frozen=True, slots=True, kw_only=True)
class UsedIndex:
    """An index on a Stoff's base. Chained, it is `published × link_own / link_other`, unrounded."""

    published: IndexValue
    link_own: IndexValue | None = None
    link_other: IndexValue | None = None
    value: Decimal  # the published value; a chained one to 4 places, for display only


@dataclass(frozen=True, slots=True, kw_only=True)
class Basis:
    """Basiswert 2 = basiswert × reference_index / price_index."""

    material: str
    price_index: UsedIndex
    reference_index: UsedIndex
    basiswert_2: Decimal


@dataclass(frozen=True, slots=True, kw_only=True)
class Line:
    """One Stoff, OZ and month. Basiswert 3 = Basiswert 2 × index / the Stoff's reference_index."""

    material: str
    listed_as: str | None = None  # see Stoff
    oz: OZ
    month: Month
    proven: Decimal  # what the documents add up to, in the position's unit
    counted: Decimal  # that, after limit or lump sum
    faktor: Decimal
    quantity: Decimal  # counted × faktor, in the Stoff's unit
    unit: str
    index: UsedIndex  # of an earlier month where `verzug_nach` capped it
    basiswert_2: Decimal
    basiswert_3: Decimal
    amount: Decimal
    documents: tuple[str, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class Waiting:
    """A quantity of Stoff whose index is not there yet."""

    material: str
    oz: OZ
    month: Month
    quantity: Decimal
    unit: str
    documents: tuple[str, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class BagatelleRow:
    oz: OZ
    quantity: Decimal
    einheitspreis: Decimal
    total: Decimal  # before the Nachlass
    nachlass_prozent: Decimal = Decimal(0)
    above: bool = False  # a second row of its OZ: the quantity above 110 %, at its own price


@dataclass(frozen=True, slots=True, kw_only=True)
class SubcontractorCap:
    """Of a subcontracted position's positive amounts, `claimed`, only `counted` enter `mehr`."""

    oz: OZ
    claimed: Decimal
    counted: Decimal


@dataclass(frozen=True, slots=True, kw_only=True)
class Settlement:
    until: Month | None  # None while there are no quantities at all
    final: bool
    mehr: Decimal
    minder: Decimal
    bagatelle: Decimal
    selbstbeteiligung: Decimal
    erstattung: Decimal
    previously_billed: Decimal
    due: Decimal
    in_review: int
    lines: tuple[Line, ...]
    waiting: tuple[Waiting, ...]
    bases: tuple[Basis, ...]
    bagatelle_rows: tuple[BagatelleRow, ...]
    caps: tuple[SubcontractorCap, ...]
    notes: tuple[str, ...]  # German; each says where a rule or our reading of it moved the amount
    findings: tuple[Finding, ...]  # about the indices and the contract
    nachlass: Decimal = Decimal("0.00")  # on the sum of `bagatelle_rows`
    unpaid: Decimal = Decimal("0.00")  # of `previously_billed`, by the recorded payments

    @property
    def previously_paid(self) -> Decimal:
        """What `due` deducts: each earlier invoice as paid, where that is recorded, else as billed."""
        return self.previously_billed - self.unpaid

    @property
    def bagatelle_base(self) -> Decimal:
        return sum((row.total for row in self.bagatelle_rows), Decimal(0)) - self.nachlass

    open_questions: int = 0  # what they put in doubt is left out

    @property
    def oddities(self) -> list[Finding]:
        """The findings about figures that may be slips."""
        return [finding for finding in self.findings if finding.code in (Code.ODD_CONTRACT, Code.ODD_INDEX)]

    @property
    def waiting_months(self) -> list[Month]:
        return sorted({waiting.month for waiting in self.waiting})

    def as_json(self) -> dict[str, object]:
        """What `settle --json` prints."""
        totals = (
            "mehr",
            "minder",
            "bagatelle",
            "selbstbeteiligung",
            "erstattung",
            "previously_billed",
            "previously_paid",
            "due",
        )
        return {
            "until": self.until and str(self.until),
            "final": self.final,
            **{name: f"{getattr(self, name):f}" for name in totals},
            "waiting_months": [str(month) for month in self.waiting_months],
            "in_review": self.in_review,
            "open_questions": self.open_questions,
            "lines": [_line_as_json(line) for line in self.lines],
            "notes": [*self.notes, *(finding.message for finding in self.oddities)],
        }


def _line_as_json(line: Line) -> dict[str, object]:
    published = line.index.published
    return {
        "material": line.listed_as or line.material,
        "oz": str(line.oz),
        "month": str(line.month),
        "quantity": f"{line.quantity:f}",
        "unit": line.unit,
        "index": f"{line.index.value:f}",
        "basiswert_2": f"{line.basiswert_2:f}",
        "basiswert_3": f"{line.basiswert_3:f}",
        "amount": f"{line.amount:f}",
        "documents": list(line.documents),
        "index_month": str(published.month),
        "index_source": published.source,
        "index_base_year": published.base_year,
    }


@dataclass(frozen=True, slots=True, kw_only=True)
class Payment:
    """What the client has paid in all on one package, net. Appended, never edited: the last one holds."""

    serial: int
    amount: Decimal
    by: str
    at: dt.datetime
    reason: str | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Issued:
    """A numbered, frozen package."""

    serial: int  # counts every issue, cancelled ones too, so no invoice number is used twice
    title: str  # "Abschlag 2", "Schluss"
    folder: str  # its name in pakete/
    by: str
    at: dt.datetime
    settlement: Settlement
    cancelled_by: str | None = None
    cancelled_at: dt.datetime | None = None
    cancel_reason: str | None = None
    payment: Payment | None = None

    @property
    def paid(self) -> Decimal | None:
        return self.payment.amount if self.payment else None

    @property
    def deducted(self) -> Decimal:
        return self.payment.amount if self.payment else self.settlement.due
