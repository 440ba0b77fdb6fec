"""Why a claim differs from the papers, as far as the figures tell."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

from ...model.claim import CLAIM_FIELDS, AuditLine, Difference
from ...model.contract import Contract
from ...model.entry import Entry
from ...model.german import format_decimal
from ...model.index import IndexValue
from ...model.month import Month
from ...model.quantity import printed_unit
from ...model.rounding import rounded
from ...model.settlement import Line

_CENTS = Decimal("0.05")  # no more is lost by rounding a few rows one by one


@dataclass(frozen=True, slots=True)
class Causes:
    contract: Contract
    indices: Sequence[IndexValue]
    in_review: Sequence[Entry]
    excess: Mapping[Any, Decimal]  # claimed less proven over all months, by Stoff and OZ

    def explained(self, line: AuditLine, price: Line | None, found: Sequence[Difference]) -> Iterator[Difference]:
        for place, one in enumerate(found):
            if one.field == "quantity":
                cause = self._quantity(line, price)
            elif place and not one.euros and one.field in ("basiswert_3", "amount"):
                roots = [earlier for earlier in found[:place] if earlier.euros] or found[:place]
                cause = f"Folgt aus: {', '.join(CLAIM_FIELDS[root.field] for root in roots)}."
            elif not price:
                cause = "Für diesen Monat liegt im Projekt kein Index vor."
            else:
                cause = self._figure(one, price)
            yield replace(one, cause=cause)

    def _quantity(self, line: AuditLine, price: Line | None) -> str:
        stoff = next((s for s in self.contract.stoffe if s.name == line.material and line.oz in s.faktoren), None)
        more = line.claimed_quantity - line.proven_quantity
        if line.oz not in self.contract.by_oz:
            return "Die OZ steht nicht im Vertrag."
        if not stoff:
            return "Das Verzeichnis nennt diesen Stoff bei dieser OZ nicht."
        if not self.excess[line.material, line.oz]:
            return "Die Summe der OZ stimmt; die Belege verteilen sie anders auf die Monate."
        if price and price.proven != price.counted and more > 0:
            return "Limit oder Pauschale begrenzt die Menge."
        if line.claimed_quantity and _is_rounded(line.claimed_quantity, line.proven_quantity):
            return "Die Menge ist gerundet."
        if more < 0:
            return "Belegt ist mehr, als gefordert wird." if line.claimed_quantity else "Belegt, aber nicht gefordert."
        own = (e for e in self.in_review if e.oz == line.oz and Month.of(e.installed_on or e.date) == line.month)
        if waiting := rounded(sum((entry.amount for entry in own), Decimal(0)) * stoff.faktoren[line.oz], 3):
            return f"Belege über {format_decimal(waiting)} {printed_unit(stoff.einheit)} sind noch zu prüfen."
        if line.proven_quantity:
            return f"Für {format_decimal(more)} {printed_unit(stoff.einheit)} fehlt ein anerkannter Beleg."
        return "Für diesen Monat fehlt ein anerkannter Beleg."

    def _figure(self, one: Difference, price: Line) -> str:
        if one.field == "amount":
            if one.claimed == -one.proven:
                return "Das Vorzeichen ist vertauscht."
            return "Anders gerundet." if abs(one.euros) <= _CENTS else "Nicht Menge × (Basiswert 3 − Basiswert 2)."
        if _is_rounded(one.claimed, one.proven) or _is_rounded(one.proven, one.claimed, _places(one.proven)):
            return "Anders gerundet als vereinbart."
        if one.field == "index":
            used = price.index.published
            same = [v for v in self.indices if v.gp == used.gp and v.value == one.claimed]
            near = [v for v in same if used.month.plus(-12) <= v.month <= used.month.plus(12)]
            other = min(near, key=lambda v: abs((v.month.first_day - used.month.first_day).days), default=None)
            if other and other.month == used.month:
                return "Das ist der Wert eines anderen Stands oder Basisjahrs."
            return f"Das ist der Index von {other.month.german}." if other else f"Nicht der Wert aus {used.source}."
        if one.field == "basiswert_3":
            return "Nicht mit dem Index dieses Monats fortgeschrieben."
        first = next(stoff.basiswert for stoff in self.contract.stoffe if stoff.name == price.material)
        return (
            "Basiswert 1 ist nicht fortgeschrieben." if one.claimed == first else "Folgt nicht aus Vertrag und Index."
        )


def _places(value: Decimal) -> int:
    return len(f"{value:f}".partition(".")[2])


def _is_rounded(short: Decimal, long: Decimal, places: int | None = None) -> bool:
    """To at least one place: 60 is no rounding of 60,4."""
    return rounded(long, max(1, _places(short.normalize())) if places is None else places) == short
