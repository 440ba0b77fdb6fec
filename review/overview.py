"""The first page of a project: what is due, what waits, and how quantities and indices stand."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from fastapi import APIRouter, Response

from ..model.contract import Contract, Position, Stoff
from ..model.entry import Entry
from ..model.finding import Code
from ..model.index import IndexValue
from ..model.month import Month
from ..model.oz import OZ
from ..model.settlement import Settlement
from ..settlement.basiswerte import price_month, reference_month
from .billing.cautions import implausible_figures, index_cautions, omissions, open_questions, other_notes
from .cases.worklist import waiting_cases, worth
from .curves import index_curve, series_of
from .inputs.intake import intake_values
from .visit import Visiting

router = APIRouter()


@dataclass(frozen=True, slots=True)
class Built:
    position: Position
    accepted: Decimal
    waiting: Decimal

    @property
    def percent(self) -> Decimal | None:
        return 100 * self.accepted / self.position.menge if self.position.menge else None


@dataclass(frozen=True, slots=True)
class Curve:
    stoff: Stoff
    values: dict[Month, Decimal]
    reference: Month
    used: set[Month]

    @property
    def newest(self) -> Month:
        return max(self.values)

    @property
    def change(self) -> Decimal:
        """In percent, from the reference month to the newest."""
        return 100 * (self.values[self.newest] / self.values[self.reference] - 1)


@router.get("/")
def overview(visit: Visiting) -> Response:
    project = visit.project
    state, indices = visit.state, project.indices()
    settlement, cases = project.settle(state=state), waiting_cases(visit.site, state)
    warnings = [*open_questions(settlement), *implausible_figures(state, settlement), *omissions(project, state)]
    accepted = _totals(state.assessment.entries)
    waiting = _totals([entry for case in cases for entry in case.checked.entries])
    return visit.page(
        "web/overview.html",
        contract=state.contract,
        settlement=settlement,
        closed=state.closed,
        warnings=warnings,
        about_indices=list(index_cautions(state, settlement, any_index=bool(indices))),
        notes=other_notes(settlement, warnings),
        cases=cases,
        worth=worth(cases),
        documents=len(state.assessment.documents),
        built=[Built(one, accepted[one.oz], waiting[one.oz]) for one in state.contract.listed],
        curves=[_curve(stoff, state.contract, indices, settlement) for stoff in state.contract.stoffe],
        deadlines=[one for one in state.assessment.findings if one.code is Code.TIMESHEET_DEADLINE],
        **intake_values(visit),
    )


def _totals(entries: Sequence[Entry]) -> defaultdict[OZ, Decimal]:
    totals: defaultdict[OZ, Decimal] = defaultdict(Decimal)
    for entry in entries:
        totals[entry.oz] += entry.amount
    return totals


def _curve(stoff: Stoff, contract: Contract, indices: Sequence[IndexValue], settlement: Settlement) -> Curve:
    series, reference = series_of(stoff, contract, indices), reference_month(stoff, contract.klausel)
    first = min(price_month(stoff, contract.klausel), reference).plus(-3)
    values = {month: value for month, value in index_curve(series).items() if month >= first} if series else {}
    return Curve(stoff, values, reference, {line.month for line in settlement.lines if line.material == stoff.name})
