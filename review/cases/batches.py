"""Deciding all cases of a filter in one step, and taking such a step back."""

import hashlib
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from fastapi import APIRouter, HTTPException, Response

from ...checks.decisions import acceptance_obstacle
from ...model.decision import Decision, Verb, in_force
from ...model.document import Checked
from ...model.errors import Conflict, InputError
from ...model.finding import Code
from ...model.german import counted
from ..visit import Visit, Visiting
from . import history, verdicts
from .stamps import Stamp, Stamper
from .worklist import Case, Filter, paged, waiting_cases, weight_kg, worth

router = APIRouter()

BATCH = "stapel-"  # and its number: in a notice, this stands for the stamps of all its papers


@dataclass(frozen=True, slots=True)
class Selection:
    verb: Verb
    cases: list[Case]
    left_out: Counter[str]  # by why
    stamps: list[Stamp]

    @property
    def digest(self) -> str:
        return hashlib.sha256(" ".join(sorted(map(str, self.stamps))).encode()).hexdigest()


@dataclass(frozen=True, slots=True)
class Batch:
    first: Decision
    size: int
    standing: list[Checked]
    undone: bool


@router.get("/pruefen/alle")
def ask(visit: Visiting) -> Response:
    return _page(visit, _selection(visit))


@router.post("/pruefen/alle")
def decide(visit: Visiting) -> Response:
    chosen = _selection(visit)
    try:
        if visit.text("digest") != chosen.digest:
            raise Conflict("Die Fälle dieses Filters haben sich inzwischen geändert. Nichts ist entschieden.")
        notice = verdicts.decide_with_reason(visit, chosen.verb, chosen.stamps)
    except InputError as error:
        return _page(visit, chosen, error)
    if batch := visit.project.history(chosen.stamps[0].document)[-1].batch:
        notice = replace(notice, undo=(f"{BATCH}{batch}",))
    return visit.redirect("/pruefen", notice)


@router.get("/stapel")
def show(visit: Visiting) -> Response:
    return _list(visit)


@router.post("/stapel")
def take_back(visit: Visiting) -> Response:
    number = visit.text("case").removeprefix(BATCH)
    try:
        undone = visit.project.undo_batch(
            int(number) if number.isdecimal() and len(number) < 10 else 0, by=visit.signer()
        )
    except InputError as error:
        return _list(visit, error)
    return visit.redirect("/pruefen", f"Für {counted(len(undone), 'Beleg', 'Belege')} zurückgenommen.")


def _selection(visit: Visit) -> Selection:
    query = visit.request.query_params
    if query.get("aktion") not in (Verb.ACCEPT, Verb.REJECT, Verb.CLARIFY):
        raise HTTPException(404)
    verb, chosen, stamper = Verb(query["aktion"]), Filter.of(query), Stamper(visit.state)
    judged = [(case, _why_not(case, verb, chosen)) for case in chosen.cases(waiting_cases(visit.site, visit.state))]
    cases = [case for case, why in judged if not why]
    return Selection(verb, cases, Counter(why for _, why in judged if why), [stamper(case.checked) for case in cases])


def _why_not(case: Case, verb: Verb, chosen: Filter) -> str | None:
    if case.mark and not chosen.wants_marked:
        return "schon in Klärung"
    if verb is Verb.ACCEPT and Code.UNSURE_READING in case.codes:
        return "unsicher gelesen"
    if verb is Verb.ACCEPT and acceptance_obstacle(case.checked):
        return "ohne anrechenbare Menge oder OZ"
    return None


def _page(visit: Visit, chosen: Selection, error: InputError | None = None) -> Response:
    papers = [case.checked for case in chosen.cases]
    return visit.page(
        "web/cases/batch.html",
        error=error,
        selection=chosen,
        chosen=Filter.of(visit.request.query_params),
        kinds=Counter(one.document.paper.kind for one in papers).most_common(),
        codes=Counter(code for case in chosen.cases for code in case.codes).most_common(),
        weight_kg=weight_kg(papers),
        worth=worth(chosen.cases),
        reasons=history.recent_reasons(visit.state),
    )


def _batches(decisions: Sequence[Decision], visit: Visit) -> list[Batch]:
    """Newest first."""
    documents, standing = visit.state.assessment.documents, {one.number for one in in_force(decisions)}
    steps: dict[int, list[Decision]] = {}
    for decision in decisions:
        if decision.batch and decision.verb is not Verb.UNDO:
            steps.setdefault(decision.batch, []).append(decision)
    batches = []
    for own in reversed(steps.values()):
        ids = [one.document for one in own if one.number in standing]
        batches.append(Batch(own[0], len(own), [documents[id] for id in ids if id in documents], not ids))
    return batches


def _list(visit: Visit, error: InputError | None = None) -> Response:
    page = paged(_batches(visit.state.decisions, visit), visit.text("seite"))
    return visit.page("web/cases/batches.html", error=error, page=page, weight_kg=weight_kg, prefix=BATCH)
