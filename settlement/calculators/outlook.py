"""A running contract carried to its end: the remaining quantities and assumed indices, put through `settle`."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

from ...model.contract import Contract, Position, Stoff
from ...model.entry import Entry
from ...model.errors import InputError
from ...model.finding import Code
from ...model.index import IndexValue
from ...model.month import Month
from ...model.rounding import rounded
from ...model.settlement import Settlement
from ..basiswerte import stoff_indices
from ..quantities import is_covered, summed
from ..settle import settle
from .thresholds import places_of


@dataclass(frozen=True, slots=True)
class Remaining:
    position: Position
    built: Decimal
    quantity: Decimal


@dataclass(frozen=True, slots=True)
class Today:
    """The newest published value that a Stoff can use."""

    material: str
    index: IndexValue
    outdated: bool  # later months exist, on a base that does not serve this Stoff

    def changed_by(self, percent: Decimal) -> Decimal:
        """With the places that a published value would have."""
        value = self.index.value
        return rounded(Fraction(value) * (1 + Fraction(percent) / 100), places_of(value, at_least=1))


class Outlook:
    def __init__(self, contract: Contract, entries: Iterable[Entry], indices: Sequence[IndexValue]) -> None:
        # A contract may silence the finding on a missing index, but here it is the reason for a refusal.
        self._contract = replace(contract, weights={})
        self._indices = [value for value in indices if value.gp in contract.gp_numbers]
        self._built = summed(entries, contract.klausel)
        self._refuse_without_basis(indices)
        self.today = tuple(self._today(stoff) for stoff in contract.stoffe)
        self.remaining = tuple(self._remaining(position) for position in contract.listed)
        months = [Month.of(day) for entry in self._built for day in (entry.date, entry.installed_on) if day]
        self._future = max([*months, *(today.index.month for today in self.today)]).plus(1)

    def at(self, percent: Decimal, previously_billed: Decimal = Decimal(0)) -> Settlement:
        """The final settlement, if every index not yet published were today's, changed by `percent`."""
        day = self._future.last_day
        rest = [Entry(oz=r.position.oz, date=day, amount=r.quantity, document="") for r in self.remaining if r.quantity]
        assumed = {
            replace(today.index, month=month, value=today.changed_by(percent), flag=None)
            for today in self.today
            for month in _months_after(today.index.month, self._future)
        }
        entries, indices = [*self._built, *rest], [*self._indices, *assumed]
        try:
            return settle(self._contract, entries, indices, final=True, previously_billed=previously_billed)
        except InputError:
            raise _no_forecast(settle(self._contract, entries, indices)) from None

    def _refuse_without_basis(self, indices: Sequence[IndexValue]) -> None:
        start = settle(self._contract, [], indices)
        if len(start.bases) < len(self._contract.stoffe):
            raise _no_forecast(start)

    def _today(self, stoff: Stoff) -> Today:
        known = stoff_indices(stoff, self._contract.klausel, self._indices)
        series, loaded = known.series, (*known.bases.values(), *known.successors.values())
        months = sorted({month for values in loaded for month in values}, reverse=True)
        newest = next(index.published for month in months if series and (index := series.at(month)))
        return Today(stoff.name, newest, outdated=newest.month < months[0])

    def _remaining(self, position: Position) -> Remaining:
        """Work up to a Stichtag is done, though it does not glide. Only a lump sum is not used up by it."""
        own = (entry for entry in self._built if entry.oz == position.oz)
        klausel = self._contract.klausel
        amounts = (e.amount for e in own if not position.pauschal or is_covered(e.installed_on or e.date, klausel))
        built = sum(amounts, Decimal(0))
        return Remaining(position, built, max(position.menge - built, Decimal(0)))


def _months_after(first: Month, last: Month) -> list[Month]:
    return [first.plus(n + 1) for n in range((last.year - first.year) * 12 + last.month - first.month)]


def _no_forecast(settlement: Settlement) -> InputError:
    causes = " ".join(finding.message for finding in settlement.findings if finding.code is Code.INDEX_MISSING)
    return InputError(f"Für die Prognose fehlen Indexwerte. {causes}")
