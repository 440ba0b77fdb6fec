"""The index values that a package used, against those of the client's own file."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from ..model.index import IndexValue
from .revisions import latest_values


@dataclass(frozen=True, slots=True)
class IndexCheck:
    used: IndexValue
    own: IndexValue | None  # None where the file lacks this month on this base

    @property
    def differs(self) -> bool:
        return self.own is not None and self.own.value != self.used.value


def check_indices(used: Iterable[IndexValue], own: Sequence[IndexValue]) -> list[IndexCheck]:
    """Values of two base years are never compared. One that states no base is taken to be on the other's newest."""
    checks = []
    for value in used:
        bases, _ = latest_values(other for other in own if other.gp == value.gp)
        years = (value.base_year, None) if value.base_year else sorted(bases, key=lambda year: -(year or 0))[:1]
        found = (bases[year][value.month] for year in years if value.month in bases.get(year, ()))
        checks.append(IndexCheck(value, next(found, None)))
    return checks


def with_own_values(indices: Iterable[IndexValue], checks: Iterable[IndexCheck]) -> tuple[IndexValue, ...]:
    own = {(c.used.gp, c.used.base_year, c.used.month): c.own for c in checks if c.differs}
    return tuple(
        replace(other, base_year=value.base_year)
        if (other := own.get((value.gp, value.base_year, value.month)))
        else value
        for value in indices
    )
