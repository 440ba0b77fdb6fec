"""Every check, by what it needs to see. Copies are sorted out before (copies.py), sums checked after (totals.py)."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, NamedTuple

from ..model.finding import Finding
from .case import Case
from .rules import cancelled, papers, positions, series, sheets, tickets, timesheets, vehicles
from .terms import Terms

PaperCheck = Callable[[Case[Any], Terms], Iterable[Finding]]

_READ: tuple[PaperCheck, ...] = (papers.unsure_reading, papers.wrong_site, papers.implausible_date)
_COUNTED: tuple[PaperCheck, ...] = (
    *_READ,
    papers.undated,
    papers.implausible_einbau,
    positions.no_quantity,
    positions.no_position,
    positions.unit_mismatch,
    positions.other_kind,
)

OF_ONE_PAPER: dict[str, tuple[PaperCheck, ...]] = {
    "wiegeschein": (
        *_COUNTED,
        positions.contradicting_oz,
        cancelled.cancelled,
        tickets.stored_tare,
        tickets.weights_mismatch,
        tickets.uneven_split,
        tickets.unsigned_ticket,
        tickets.missing_scan,
        tickets.overload,
        tickets.short_control_weighing,
        tickets.missing_values,
        tickets.missing_statements,
    ),
    "aufmassblatt": (
        *_COUNTED,
        sheets.replaced_by_itself,
        sheets.unsigned_sheet,
        sheets.unnumbered_sheet,
        sheets.sheet_calculation,
    ),
    "stundenlohnzettel": (*_READ, timesheets.missing_particulars, timesheets.timesheet_deadline),
    "unknown": (papers.unknown_document,),
    "refused": (papers.unknown_document,),
}


class GroupCheck(NamedTuple):
    """Each check sees the papers of one kind that share a key, oldest first and without copies.

    It must not look at `Case.decided`, or the memo would miss a change.
    """

    kind: str
    key: Callable[[Case[Any]], Hashable]  # None leaves a paper out
    checks: tuple[Callable[[Sequence[Case[Any]]], Iterable[Finding]], ...]
    sees_other_sites: bool = False  # list rows for other sites too


OF_A_GROUP = (
    GroupCheck("wiegeschein", series.by_series, (series.number_series,), sees_other_sites=True),
    GroupCheck("wiegeschein", vehicles.by_vehicle, (vehicles.repeated_tare, vehicles.impossible_trip)),
    GroupCheck("wiegeschein", vehicles.by_net_only_scale, (vehicles.few_control_weighings,)),
    GroupCheck(
        "aufmassblatt",
        sheets.all_sheets,
        (
            sheets.superseded,
            sheets.duplicate_sheet_number,
            sheets.double_measurement,
            sheets.repeated_sheet,
            sheets.sheet_gap,
        ),
    ),
)
