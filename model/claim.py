"""A claim that was made elsewhere, and how it stands against the papers."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from difflib import SequenceMatcher

from .contract import Stoff
from .month import Month
from .oz import OZ
from .settlement import Settlement

CLAIM_FIELDS = {
    "oz": "OZ",
    "month": "Monat",
    "year": "Jahr",
    "material": "Stoff",
    "quantity": "Menge",
    "unit": "Einheit",
    "index": "Index",
    "basiswert_2": "Basiswert 2",
    "basiswert_3": "Basiswert 3",
    "amount": "Betrag",
    "mehr": "Mehraufwand",
    "minder": "Minderaufwand",
}
_TELLING = 5  # letters that two names share: "stahl", but not "mit" or "gut"


@dataclass(frozen=True, slots=True, kw_only=True)
class ClaimRow:
    oz: OZ
    month: Month
    quantity: Decimal
    unit: str | None = None
    material: str | None = None
    index: Decimal | None = None
    basiswert_2: Decimal | None = None
    basiswert_3: Decimal | None = None
    amount: Decimal | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Claim:
    file: str
    rows: tuple[ClaimRow, ...]
    notes: tuple[str, ...] = ()  # German: how the table was understood


@dataclass(frozen=True, slots=True, kw_only=True)
class Difference:
    field: str  # quantity, index, basiswert_2, basiswert_3 or amount
    claimed: Decimal
    proven: Decimal
    euros: Decimal  # its share of the line's difference; 0 where it only follows from another
    cause: str


@dataclass(frozen=True, slots=True, kw_only=True)
class AuditLine:
    material: str
    oz: OZ
    month: Month
    unit: str | None
    claimed_quantity: Decimal
    proven_quantity: Decimal
    claimed: Decimal
    proven: Decimal
    differences: tuple[Difference, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class Audit:
    file: str
    lines: tuple[AuditLine, ...]
    settlement: Settlement  # what the papers prove
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def claimed(self) -> Decimal:
        return sum((line.claimed for line in self.lines), Decimal("0.00"))

    @property
    def proven(self) -> Decimal:
        return sum((line.proven for line in self.lines), Decimal("0.00"))

    def as_json(self) -> Mapping[str, object]:
        differences = [
            {"oz": str(line.oz), "month": str(line.month), "field": one.field}
            | {"claimed": f"{one.claimed:f}", "proven": f"{one.proven:f}"}
            for line in self.lines
            for one in line.differences
        ]
        return {"claimed": f"{self.claimed:f}", "proven": f"{self.proven:f}", "differences": differences}


def likeness(name: str, stoff: Stoff) -> float:
    """`Asphalt` names Asphaltmischgut, and `Dieselkraftstoff` Diesel. 0 where they have nothing in common."""
    plain = (unicodedata.normalize("NFKC", text[:200]).casefold() for text in (name, stoff.listed_as or stoff.name))
    one, other = (re.sub(r"[\W_]", "", text) for text in plain)
    shared = SequenceMatcher(None, one, other, autojunk=False).find_longest_match().size
    return shared + (one == other) + shared / (len(other) + 1) if shared and shared >= min(_TELLING, len(other)) else 0


def stoffe_named(name: str, stoffe: Iterable[Stoff]) -> list[Stoff]:
    """Those that fit the name best."""
    scored = [(likeness(name, stoff), stoff) for stoff in stoffe]
    best = max((score for score, _ in scored), default=0)
    return [stoff for score, stoff in scored if score == best > 0]
