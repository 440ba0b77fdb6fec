"""A Stoff's index over the months, as the settlement would take it."""

from collections.abc import Sequence
from decimal import Decimal

from ..model.contract import Contract, Stoff
from ..model.errors import InputError
from ..model.index import IndexValue
from ..model.month import Month
from ..settlement.basiswerte import stoff_indices
from ..settlement.series import Series


def series_of(stoff: Stoff, contract: Contract, indices: Sequence[IndexValue]) -> Series | None:
    """The series that the settlement takes; None while it has none, or two files contradict each other."""
    try:
        return stoff_indices(stoff, contract.klausel, indices).series
    except InputError:
        return None


def index_curve(series: Series) -> dict[Month, Decimal]:
    return {month: used.value for month in sorted({*series.own, *(series.newer or ())}) if (used := series.at(month))}
