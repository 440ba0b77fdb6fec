"""Every check, by what it needs to see. Copies are sorted out before (copies.py), sums checked after (totals.py)."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, NamedTuple

from ..model.finding import Finding
from ..model.papers import Direction
from .case import Case, Link
from .rules import (
    cancelled,
    lists,
    loads,
    papers,
    positions,
    replacements,
    series,
    sheets,
    tickets,
    timesheets,
    vehicles,
)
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
        lists.odd_row,
        positions.contradicting_oz,
        positions.doubtful_goods,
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
    # Signature and Tara guard against paying too much, which these cannot.
    Direction.RETURN: (
        *_COUNTED,
        lists.odd_row,
        papers.implausible_delivery,
        positions.contradicting_oz,
        positions.doubtful_goods,
        cancelled.cancelled,
        tickets.weights_mismatch,
        tickets.uneven_split,
        tickets.missing_scan,
        loads.not_added,
    ),
    Direction.CONTROL: (papers.unsure_reading, loads.not_added),
    Direction.OTHER: (papers.unsure_reading, loads.not_added),
    "aufmassblatt": (
        *_COUNTED,
        replacements.replaced_by_itself,
        sheets.possible_deduction,
        sheets.open_remark,
        sheets.unsigned_sheet,
        sheets.unnumbered_sheet,
        sheets.sheet_calculation,
    ),
    "stundenlohnzettel": (*_READ, timesheets.missing_particulars, timesheets.timesheet_deadline),
    "unknown": (papers.unknown_document,),
    "refused": (papers.unknown_document,),
}


def checks_of(case: Case[Any]) -> tuple[PaperCheck, ...]:
    """By a ticket's direction, if it is no delivery; else by the paper's kind."""
    return OF_ONE_PAPER.get(getattr(case.paper, "direction", "")) or OF_ONE_PAPER[case.paper.kind]


class GroupCheck(NamedTuple):
    """Each check sees the papers of one kind that share a key, oldest first and without copies.

    It must not look at `Case.decided`, or the memo would miss a change.
    """

    kind: str
    key: Callable[[Case[Any]], Hashable]  # None leaves a paper out
    checks: tuple[Callable[[Sequence[Case[Any]]], Iterable[Finding]], ...]
    sees_other_sites: bool = False  # list rows for other sites too
    links: Callable[[Sequence[Case[Any]]], Iterable[Link | Finding]] | None = None  # runs first; the checks see them


OF_A_GROUP = (
    GroupCheck("wiegeschein", series.by_series, (series.number_series,), sees_other_sites=True),
    GroupCheck(
        "wiegeschein", vehicles.by_vehicle, (vehicles.repeated_tare, vehicles.impossible_trip, vehicles.weighed_twice)
    ),
    GroupCheck("wiegeschein", loads.by_returned_number, (loads.repeated_return,)),
    GroupCheck(
        "wiegeschein",
        loads.all_tickets,
        (loads.cited_by_a_storno, loads.arrived_full, vehicles.few_control_weighings),
        links=loads.link_loads,
    ),
    GroupCheck(
        "aufmassblatt",
        sheets.all_sheets,
        (
            replacements.superseded,
            replacements.replaced_lines,
            sheets.duplicate_sheet_number,
            sheets.double_measurement,
            sheets.repeated_sheet,
            sheets.sheet_gap,
        ),
        links=replacements.link_successors,
    ),
)
