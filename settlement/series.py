"""A Stoff's index by month, all on one base year."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from ..model.index import IndexValue
from ..model.month import Month
from ..model.rounding import rounded
from ..model.settlement import UsedIndex
from .revisions import Bases


def exact(index: UsedIndex) -> Fraction:
    value = Fraction(index.published.value)
    if index.link_own and index.link_other:
        return value * Fraction(index.link_own.value) / Fraction(index.link_other.value)
    return value


@dataclass(frozen=True, slots=True)
class Series:
    base_year: int | None
    own: Mapping[Month, IndexValue]
    link: Month | None = None
    newer: Mapping[Month, IndexValue] | None = None

    def at(self, month: Month) -> UsedIndex | None:
        """None for a month that is not published: an index is never guessed or carried forward."""
        if self.link and self.newer and month > self.link and month in self.newer:
            published, own, other = self.newer[month], self.own[self.link], self.newer[self.link]
            value = rounded(Fraction(published.value) * Fraction(own.value) / Fraction(other.value), 4)
            return UsedIndex(published=published, link_own=own, link_other=other, value=value)
        found = self.own.get(month)
        return UsedIndex(published=found, value=found.value) if found else None


def choose_series(
    bases: Bases, needed: Sequence[Month], verkettung: Month | None, successors: Bases | None = None
) -> Series | None:
    """The newest base that holds the needed months; failing that, the newest that reaches them chained.

    Destatis recalculates the months of a new base, so no factor converts between bases unless the
    parties have agreed on a month. Values typed without a base count as the oldest. With `successors`,
    the values under a new GP number, the chain leads to those.
    """
    years = _newest_first(bases)
    candidates = []
    for place, year in enumerate(years):
        later = {other: bases[other] for other in years[:place]} if successors is None else successors
        newer = [later[other] for other in _newest_first(later) if verkettung in later[other]]
        linked = newer and verkettung in bases[year]
        candidates.append(Series(year, bases[year], verkettung, newer[0]) if linked else Series(year, bases[year]))
    whole = [series for series in candidates if all(month in series.own for month in needed)]
    chained = [series for series in candidates if all(series.at(month) for month in needed)]
    return next(iter(whole or chained), None)


def _newest_first(bases: Bases) -> list[int | None]:
    return sorted(bases, key=lambda year: year or 0, reverse=True)
