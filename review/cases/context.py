"""The other papers that help to judge one: the vehicle's trips, the neighbouring numbers, its twin, like cases."""

import datetime as dt
import heapq
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import islice

from ...checks.names.keys import supplier_key, vehicle_key
from ...model.document import Checked, Status
from ...model.finding import Code
from ...model.papers import Wiegeschein
from ...project.state import State
from .paper_form import PaperForm
from .worklist import Case, blocking_codes, supplier_of

AROUND = 4
MOST_LIKE_CASES = 200

_PAIRED = (Code.DUPLICATE_NUMBER, Code.LIST_MISMATCH, Code.DOUBLE_MEASUREMENT, Code.DUPLICATE_SCAN, Code.SUPERSEDED)
_ABOUT_THE_VEHICLE = {Code.STORED_TARE, Code.REPEATED_TARE, Code.IMPOSSIBLE_TRIP, Code.WEIGHTS_MISMATCH}
_ABOUT_THE_NUMBER = {Code.NUMBER_ORDER, Code.DUPLICATE_NUMBER, Code.MISSING_SCAN, Code.IMPLAUSIBLE_DATE}


@dataclass(frozen=True, slots=True)
class Company:
    """Tickets in order, this one among them. `telling` says that the finding is about them."""

    heading: str
    tickets: list[Checked]
    telling: bool


@dataclass(frozen=True, slots=True)
class Comparison:
    label: str
    ours: str
    theirs: str


def company(state: State, checked: Checked) -> list[Company]:
    paper = checked.document.paper
    if not isinstance(paper, Wiegeschein):
        return []
    codes, unsure = {finding.code for finding in checked.findings}, set(checked.document.unsure)
    plate, supplier = vehicle_key(paper.plate or ""), supplier_key(paper.supplier or "")
    trips, series = [], []
    for one in state.assessment.documents.values():
        other = one.document.paper
        if type(other) is Wiegeschein and one is not checked and one.status is not Status.DUPLICATE:
            if plate and vehicle_key(other.plate or "") == plate:
                trips.append((other, one))
            if supplier and paper.number and other.number and supplier_key(other.supplier or "") == supplier:
                series.append((other, one))
    found = [
        Company(
            f"Taras des Fahrzeugs {paper.plate}",
            _around(paper, checked, trips, lambda t: (t.date or dt.date.min, t.time or dt.time.min)),
            bool(codes & _ABOUT_THE_VEHICLE or unsure & {"tare_kg", "stored_tare"}),
        ),
        Company(
            f"Benachbarte Nummern von {paper.supplier}",
            _around(paper, checked, series, lambda t: (len(t.number or ""), t.number)),
            bool(codes & _ABOUT_THE_NUMBER or unsure & {"number", "date", "time"}),
        ),
    ]
    return sorted((one for one in found if len(one.tickets) > 1), key=lambda one: not one.telling)


def _around(
    paper: Wiegeschein,
    checked: Checked,
    others: Sequence[tuple[Wiegeschein, Checked]],
    order: Callable[[Wiegeschein], tuple[object, ...]],
) -> list[Checked]:
    here = order(paper)
    keys = [order(other) for other, _ in others]
    before = heapq.nlargest(AROUND, (n for n in reversed(range(len(keys))) if keys[n] < here), key=keys.__getitem__)
    after = heapq.nsmallest(AROUND, (n for n, key in enumerate(keys) if key >= here), key=keys.__getitem__)
    return [*(others[n][1] for n in reversed(before)), checked, *(others[n][1] for n in after)]


def twin(state: State, checked: Checked) -> Checked | None:
    """The paper that this one clashes with or repeats."""
    findings = sorted((*checked.findings, *checked.overridden), key=lambda finding: not finding.blocking)
    paired = [finding for finding in findings if finding.code in _PAIRED]
    if checked.status is Status.REVIEW:
        paired = [finding for finding in paired if finding.blocking]
    ids = [id for finding in paired for id in (*finding.documents, *finding.related)] + [checked.copy_of]
    documents = state.assessment.documents
    return next((documents[id] for id in ids if id and id != checked.document.id and id in documents), None)


def compare(checked: Checked, other: Checked) -> list[Comparison]:
    ours, theirs = _texts(checked), _texts(other)
    rows = [Comparison(label, ours.get(label, ""), theirs.get(label, "")) for label in ours | theirs]
    return sorted((row for row in rows if row.ours or row.theirs), key=lambda row: row.ours == row.theirs)


def _texts(checked: Checked) -> dict[str, str]:
    texts = {}
    for group in PaperForm(checked.document.paper, {}).groups():
        for count, row in enumerate(group.rows if group.place == "main" else (), 1):
            if group.table:
                texts[f"Zeile {count}"] = " · ".join(one.text for one in row[:5] if one.text)
            else:
                texts |= {one.label: one.text for one in row if one.widget != "flag"}
    return texts


def like_cases(cases: Sequence[Case], checked: Checked) -> list[Case]:
    """Waiting papers of the same kind and supplier, held back by the same findings."""
    codes, supplier, kind = set(blocking_codes(checked)), supplier_of(checked), checked.document.paper.kind
    if not codes or codes & {Code.UNSURE_READING, Code.UNKNOWN_DOCUMENT, Code.DUPLICATE_NUMBER}:
        return []
    alike = (
        case
        for case in cases
        if supplier_of(case.checked) == supplier
        and case.checked is not checked
        and set(case.codes) == codes
        and case.checked.document.paper.kind == kind
    )
    return list(islice(alike, MOST_LIKE_CASES))
