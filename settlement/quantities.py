"""Which quantities of a position count in which month (Formblatt 225 Nr. 2.2)."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cache

from ..model.contract import Formblatt, Klausel, Position, Zeitpunkt
from ..model.entry import Entry
from ..model.month import Month
from ..model.rounding import rounded


@dataclass(frozen=True, slots=True)
class Monthly:
    month: Month
    proven: Decimal
    counted: Decimal
    documents: tuple[str, ...]


def settlement_day(entry: Entry, zeitpunkt: Zeitpunkt) -> date:
    """Nr. 3.2: a later day of Einbau does not move a Stoff that is settled on Lieferung."""
    return entry.date if zeitpunkt is Zeitpunkt.LIEFERUNG else entry.installed_on or entry.date


def is_covered(day: date, klausel: Klausel) -> bool:
    """A retroactive clause covers only work after its Stichtag (Erlass vom 22.06.2022, IV.4.3)."""
    return klausel.formblatt is not Formblatt.RETROACTIVE or day > klausel.stichtag


def entries_to_months(entries: Iterable[Entry], zeitpunkt: Zeitpunkt, klausel: Klausel) -> list[Monthly]:
    by_month: defaultdict[tuple[int, int], list[Entry]] = defaultdict(list)
    for entry in entries:
        day = settlement_day(entry, zeitpunkt)
        if is_covered(day, klausel):
            by_month[day.year, day.month].append(entry)
    months = []
    for key, group in sorted(by_month.items()):
        total = sum((entry.amount for entry in group), Decimal(0))
        months.append(Monthly(Month(*key), total, total, tuple(sorted({entry.document for entry in group}))))
    return months


def summed(entries: Iterable[Entry], klausel: Klausel) -> list[Entry]:
    """One entry for all that settle alike, for whoever settles them many times over."""

    @cache
    def period(day: date | None) -> object:
        return day and (day.year, day.month, is_covered(day, klausel))

    alike: defaultdict[object, list[Entry]] = defaultdict(list)
    for entry in entries:
        alike[entry.oz, period(entry.date), period(entry.installed_on)].append(entry)
    return [replace(group[0], amount=sum(entry.amount for entry in group)) for group in alike.values()]


def counted_months(months: Sequence[Monthly], position: Position, final: bool) -> list[Monthly]:
    if position.pauschal and final:
        return scaled_to(months, position.menge)
    limits = [limit for limit in (position.limit, position.menge if position.pauschal else None) if limit is not None]
    return limited_to(months, min(limits)) if limits else list(months)


def limited_to(months: Sequence[Monthly], limit: Decimal) -> list[Monthly]:
    """By running total, so that a later negative correction first uses up what was over the limit."""
    limited, total = [], Decimal(0)
    for monthly in months:
        before, total = total, total + monthly.proven
        limited.append(replace(monthly, counted=min(total, limit) - min(before, limit)))
    return limited


def scaled_to(months: Sequence[Monthly], menge: Decimal) -> list[Monthly]:
    """A lump sum is paid on its agreed quantity; the papers only say when it was built."""
    total = sum(monthly.proven for monthly in months)
    if total <= 0:
        return [replace(monthly, counted=Decimal(0)) for monthly in months]
    *earlier, last = [monthly for monthly in months if monthly.proven]
    scaled = [replace(m, counted=rounded(Fraction(m.proven) * Fraction(menge) / Fraction(total), 3)) for m in earlier]
    return [*scaled, replace(last, counted=menge - sum(monthly.counted for monthly in scaled))]
