"""Basiswert 2 and 3 (Formblatt 225 Nr. 3.3, 3.4)."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from ..model.contract import Formblatt, Klausel, Position, Stoff
from ..model.index import IndexValue
from ..model.month import Month
from ..model.rounding import rounded
from ..model.settlement import Basis, UsedIndex
from .revisions import Bases, Revision, latest_values
from .series import Series, choose_series, exact

FINE_PLACES, MOST_PLACES = 4, 8  # of a Basiswert that is small, such as a litre's; of any


@dataclass(frozen=True, slots=True)
class StoffIndices:
    """All that is at hand for one Stoff, and the series that it takes."""

    anchors: tuple[Month, Month]  # of the price, and of reference
    bases: Bases
    successors: Bases  # under `gp_neu`
    revisions: list[Revision]
    series: Series | None


def price_month(stoff: Stoff, klausel: Klausel) -> Month:
    """When the contract's price was fixed. A `preisstand` after the Stichtag is the Erlass's Rückindizierung."""
    if stoff.gleitet_ab:
        return stoff.gleitet_ab
    if klausel.formblatt is Formblatt.F225 and klausel.versand:
        return klausel.versand
    if klausel.formblatt is Formblatt.RETROACTIVE and stoff.preisstand:
        return stoff.preisstand
    return klausel.eroeffnung


def reference_month(stoff: Stoff, klausel: Klausel) -> Month:
    """From when the price glides: a retroactive clause has a Zwischenbasiswert (Erlass IV.4.3)."""
    if stoff.gleitet_ab:
        return stoff.gleitet_ab
    return Month.of(klausel.stichtag) if klausel.formblatt is Formblatt.RETROACTIVE else klausel.eroeffnung


def stoff_indices(stoff: Stoff, klausel: Klausel, indices: Iterable[IndexValue]) -> StoffIndices:
    values = [value for value in indices if value.gp in stoff.gp_numbers]
    anchors = (price_month(stoff, klausel), reference_month(stoff, klausel))
    bases, revisions = latest_values(value for value in values if value.gp == stoff.gp)
    successors, more = latest_values(value for value in values if value.gp != stoff.gp)
    series = choose_series(bases, anchors, stoff.verkettung, successors if stoff.gp_neu else None)
    return StoffIndices(anchors, bases, successors, [*revisions, *more], series)


def enough_places(basiswert: Decimal, places: int) -> int:
    """`places`, or more where rounding to them would change the Basiswert itself: 1,412 €/l is no 1,41."""
    own = -int(basiswert.normalize().as_tuple().exponent)
    return places if own <= places else min(max(own, FINE_PLACES), MOST_PLACES)


def carried_forward(price: Decimal, to: UsedIndex, since: UsedIndex, places: int) -> Decimal:
    """Rounded before it is used, as in the example of HVA B-StB 3.2 (44)."""
    return rounded(Fraction(price) * exact(to) / exact(since), places)


def basis(stoff: Stoff, klausel: Klausel, series: Series) -> Basis | None:
    price, reference = series.at(price_month(stoff, klausel)), series.at(reference_month(stoff, klausel))
    if not price or not reference:
        return None
    basiswert_2 = carried_forward(stoff.basiswert, reference, price, stoff.nachkommastellen)
    return Basis(material=stoff.name, price_index=price, reference_index=reference, basiswert_2=basiswert_2)


def index_months(position: Position, month: Month) -> tuple[Month, ...]:
    """After a culpable delay the agreed month's index is the ceiling (Nr. 2.2), so both are needed."""
    return (month, position.verzug_nach) if position.verzug_nach and month > position.verzug_nach else (month,)


def index_for(position: Position, month: Month, series: Series) -> UsedIndex | None:
    months = index_months(position, month)
    found = [index for needed in months if (index := series.at(needed))]
    return min(found, key=exact) if len(found) == len(months) else None
