"""What a waiting paper is worth. An estimate that orders the queue; it never enters a settlement."""

from collections.abc import Sequence
from decimal import Decimal

from ...model.contract import Contract, Nachweis, Stoff
from ...model.document import Checked
from ...model.index import IndexValue
from ...model.month import Month
from ...model.oz import OZ
from ...model.papers import Aufmassblatt, Wiegeschein
from ...model.quantity import Quantity, conversion
from ...settlement.basiswerte import basis, carried_forward
from ..curves import index_curve, series_of


class Stakes:
    def __init__(self, contract: Contract, indices: Sequence[IndexValue]) -> None:
        self._contract = contract
        self._moves = [(stoff, _price_moves(stoff, contract, indices)) for stoff in contract.stoffe]
        self._rates: dict[tuple[OZ, Month | None], Decimal | None] = {}

    def of(self, checked: Checked) -> Decimal | None:
        """Mehr- or Minderaufwand, unsigned and before the Selbstbeteiligung. None where nothing tells."""
        if checked.entries:
            parts = [(e.amount, self._rate(e.oz, Month.of(e.installed_on or e.date))) for e in checked.entries]
            known = [abs(amount) * rate for amount, rate in parts if rate is not None]
        else:
            known = [worth for worth in self._without_position(checked) if worth is not None]
        return sum(known, Decimal(0)) if known else None

    def _without_position(self, checked: Checked) -> list[Decimal | None]:
        paper = checked.document.paper
        if isinstance(paper, Wiegeschein) and paper.delivered:
            return [self._at_most(paper.delivered, paper.oz, Nachweis.WIEGESCHEIN, paper.date and Month.of(paper.date))]
        if isinstance(paper, Aufmassblatt):
            month = paper.date and Month.of(paper.date)
            measured = [(Quantity(x.quantity, x.unit), x.oz) for x in paper.lines if x.quantity and x.unit]
            return [self._at_most(quantity, oz, Nachweis.AUFMASS, month) for quantity, oz in measured]
        return []

    def _at_most(self, quantity: Quantity, oz: OZ | None, nachweis: Nachweis, month: Month | None) -> Decimal | None:
        """Under the dearest position that it could belong to."""
        possible = [position for position in self._contract.listed if position.nachweis is nachweis]
        worths = [
            abs(quantity.amount) * factor * rate
            for position in [position for position in possible if position.oz == oz] or possible
            if (factor := conversion(quantity.unit, position.einheit))
            and (rate := self._rate(position.oz, month)) is not None
        ]
        return max(worths, default=None)

    def _rate(self, oz: OZ, month: Month | None) -> Decimal | None:
        """Euros for one unit of the position. The newest index stands in for one that is not out yet."""
        if (oz, month) not in self._rates:
            listing = [(stoff, moves) for stoff, moves in self._moves if oz in stoff.faktoren]
            rates = [stoff.faktoren[oz] * moves.get(month, moves[None]) for stoff, moves in listing if moves]
            self._rates[oz, month] = sum(rates, Decimal(0)) if rates or not listing else None
        return self._rates[oz, month]


def _price_moves(stoff: Stoff, contract: Contract, indices: Sequence[IndexValue]) -> dict[Month | None, Decimal]:
    """|Basiswert 3 − Basiswert 2| by month, and under None the newest."""
    series = series_of(stoff, contract, indices)
    start = series and basis(stoff, contract.klausel, series)
    moves: dict[Month | None, Decimal] = {}
    if series and start:
        for index in filter(None, map(series.at, index_curve(series))):
            price = carried_forward(start.basiswert_2, index, start.reference_index, stoff.nachkommastellen)
            moves[index.published.month] = moves[None] = abs(price - start.basiswert_2)
    return moves
