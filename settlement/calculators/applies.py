"""Whether a tender is to carry the clause (Richtlinien zu 225 Nr. 2.1; Erlass vom 22.06.2022, II.1 to II.3)."""

import datetime as dt
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from fractions import Fraction

from ...model.errors import InputError
from ...model.german import format_date, format_decimal, format_euro
from ...model.month import Month
from .thresholds import day, figure, names, require


class Rules(StrEnum):
    VHB = "vhb"
    DECREE = "2022"


@dataclass(frozen=True, slots=True, kw_only=True)
class Tender:
    months: Decimal
    material_cost: Decimal
    contract_sum: Decimal
    rules: Rules = Rules.VHB
    exception: bool = False  # a reasoned case of especially high risk
    other_material: bool = False  # one that the decree does not name
    on: dt.date | None = None  # the day of the tender

    @property
    def lowered(self) -> bool:
        return self.rules is Rules.DECREE and not self.other_material


@dataclass(frozen=True, slots=True)
class Condition:
    name: str
    given: str
    wanted: str
    met: bool
    source: str

    def __str__(self) -> str:
        verdict = "erfüllt" if self.met else "nicht erfüllt"
        return f"{self.name}: {self.given}, verlangt {self.wanted}: {verdict} ({self.source})."


@dataclass(frozen=True, slots=True)
class Applicability:
    tender: Tender
    conditions: tuple[Condition, ...]
    remarks: tuple[str, ...]

    @property
    def applies(self) -> bool:
        return all(condition.met for condition in self.conditions)

    def as_json(self) -> dict[str, object]:
        return {"applies": self.applies, "reasons": [*map(str, self.conditions), *self.remarks]}


def applies(tender: Tender) -> Applicability:
    require("Die Zahl der Monate", tender.months, zero=True, most=600)
    require("Der Betrag der Stoffkosten", tender.material_cost, zero=True)
    require("Die Auftragssumme", tender.contract_sum)
    if tender.material_cost > tender.contract_sum:
        raise InputError("Die Stoffkosten sind höher als die Auftragssumme. Prüfen Sie, ob beide vertauscht sind.")
    conditions = [_period(tender), _share(tender)]
    if tender.rules is Rules.DECREE:
        conditions.append(_cost(tender))
        conditions += [_in_force(tender.on)] if tender.on else []
    return Applicability(tender, tuple(conditions), tuple(_remarks(tender)))


def _months(count: Decimal) -> str:
    return f"{format_decimal(count)} {'Monat' if count == 1 else 'Monate'}"


def _period(tender: Tender) -> Condition:
    least = figure("decree_months" if tender.lowered else "months_exception" if tender.exception else "months")
    name = f"Zeit von der Angebotsabgabe bis {'zum Abrechnungszeitpunkt' if tender.lowered else 'zur Fertigstellung'}"
    wanted = f"mindestens {_months(least.value)}"
    return Condition(name, _months(tender.months), wanted, tender.months >= least.value, least.source)


def _share(tender: Tender) -> Condition:
    least = figure("decree_share_percent" if tender.lowered else "share_percent")
    share = 100 * Fraction(tender.material_cost) / Fraction(tender.contract_sum)
    # Cut off, not rounded: 0,9999 % must not print as the 1 % that it misses.
    shown = f"{format_decimal(Decimal(int(share * 1000)) / 1000, 3)}\u00a0%"
    wanted = f"mindestens {format_decimal(least.value)}\u00a0%"
    return Condition("Anteil an der Auftragssumme", shown, wanted, share >= Fraction(least.value), least.source)


def _cost(tender: Tender) -> Condition:
    floor, cost = figure("decree_cost"), tender.material_cost
    wanted = f"mehr als {format_euro(floor.value)}"
    return Condition("Stoffkosten", format_euro(cost), wanted, cost > floor.value, floor.source)


def _in_force(on: dt.date) -> Condition:
    first, last = day("decree_first_day").value, day("decree_last_day")
    wanted = f"{format_date(first)} bis {format_date(last.value)}"
    return Condition("Tag der Vergabe", format_date(on), wanted, first <= on <= last.value, last.source)


def _remarks(tender: Tender) -> Iterator[str]:
    usual, exceptional = figure("months"), figure("months_exception")
    if tender.rules is Rules.DECREE:
        last, materials = day("decree_last_day").value, names("decree_materials")
        yield (
            f"Der Erlass ist am {last.day}. {Month.of(last).name} ausgelaufen ({format_date(last)}). "
            "Für spätere Vergaben gelten wieder allein die Richtlinien zu 225."
        )
        if tender.on and tender.on < (first := day("decree_first_day").value):
            yield f"Lief das Verfahren am {format_date(first)} noch, gilt der Erlass auch dafür (Abschnitt III)."
        yield f"Die abgesenkten Schwellen gelten nur für: {', '.join(materials.value)} ({materials.source})."
    if not tender.lowered and exceptional.value <= tender.months < usual.value:
        yield (
            f"Unter {usual.value} Monaten kann die Klausel ab {exceptional.value} Monaten als Ausnahme vereinbart "
            f"werden, wenn das Wagnis fester Preise besonders hoch ist. Das ist zu begründen ({exceptional.source})."
        )
    if not tender.lowered:
        yield (
            "Nicht berechnet ist, ob der Preis des Stoffes besonders schwankt und das Risiko nicht kalkulierbar ist "
            "(Richtlinien zu 225, Nr. 2.1 a), und für welche Positionen die Klausel in Frage kommt (Nr. 2.2)."
        )
