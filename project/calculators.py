"""The calculators that draw on a project. None of them writes anything."""

import datetime as dt
from decimal import Decimal

from ..checks.rules.timesheets import last_day_to_return
from ..model.calculators import TimesheetDeadline
from ..model.document import Status
from ..model.finding import Code, Weight
from ..model.papers import Stundenlohnzettel
from ..settlement.calculators.forecast import Forecast, forecast
from .project import Project


def project_forecast(project: Project, swing: Decimal | None = None) -> Forecast:
    state = project.state()
    return forecast(
        state.contract,
        state.after_cuts(state.assessment.entries),
        project.indices(),
        project.settle(state=state),
        swing,
    )


def timesheet_deadlines(project: Project, today: dt.date) -> list[TimesheetDeadline]:
    """Each Stundenlohnzettel once, the earliest deadline first."""
    state = project.state()
    contract, rows = state.contract, []
    for checked in state.assessment.documents.values():
        paper = checked.document.paper
        if not isinstance(paper, Stundenlohnzettel) or checked.status is Status.DUPLICATE:
            continue
        received = paper.received_on or checked.document.arrived
        last = received and last_day_to_return(received, contract.bundesland)
        findings = (*checked.findings, *checked.overridden)
        missing = tuple(field for f in findings if f.code is Code.MISSING_FIELD for field in f.fields)
        unchecked = contract.weight(Code.MISSING_FIELD) is Weight.OFF or checked.status is Status.REJECTED
        row = TimesheetDeadline(
            checked=checked,
            missing=None if unchecked else missing,
            received=received,
            assumed=not paper.received_on,
            last_day=last,
            expired=bool(last and last < today),
        )
        rows.append(row)
    return sorted(rows, key=lambda row: row.last_day or dt.date.min)
