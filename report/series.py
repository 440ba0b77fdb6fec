"""The index series that a settlement drew on."""

from dataclasses import dataclass
from decimal import Decimal
from itertools import groupby

from ..model.index import IndexValue
from ..model.month import Month
from .dossier import Dossier

FLAG_NAMES = {"p": "vorläufig", "r": "berichtigt", "s": "geschätzt", "()": "eingeschränkt aussagefähig"}


@dataclass(frozen=True, slots=True, kw_only=True)
class Series:
    """One GP number on one base."""

    materials: tuple[str, ...]
    used: tuple[IndexValue, ...]
    curve: dict[Month, Decimal]  # with the months between the used ones
    reference: Month | None


def series_of(dossier: Dossier) -> list[Series]:
    by_series = groupby(dossier.used_indices, key=lambda value: (value.gp, value.base_year))
    return [_series(dossier, tuple(used)) for _, used in by_series]


def _series(dossier: Dossier, used: tuple[IndexValue, ...]) -> Series:
    first, last = used[0], used[-1]
    between = [
        value
        for value in dossier.indices
        if (value.gp, value.base_year) == (first.gp, first.base_year) and first.month < value.month < last.month
    ]
    between.sort(key=lambda value: value.stand.isoformat() if value.stand else "")
    references = (basis.reference_index.published for basis in dossier.settlement.bases)
    return Series(
        materials=tuple(stoff.name for stoff in dossier.contract.stoffe if first.gp in stoff.gp_numbers),
        used=used,
        curve={value.month: value.value for value in (*between, *used)},
        reference=next((value.month for value in references if value in used), None),
    )
