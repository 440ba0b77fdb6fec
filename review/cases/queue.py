"""The queue of papers to review, decisions on several at once, and taking the last ones back."""

from collections import Counter

from fastapi import APIRouter, Response

from ...model.decision import Verb
from ...model.errors import InputError
from ...model.spot_check import still_open
from ...project.intake.activity import read_activity
from ...project.spot_checks import urging
from ..visit import Visit, Visiting
from . import batches, history, verdicts
from .forms import QUESTIONS, shown_forms
from .spot_check import unseen_of
from .stamps import Stamp, Stamper
from .worklist import Choices, Filter, paged, waiting_cases, weight_kg, worth

router = APIRouter()


@router.get("/pruefen")
def show(visit: Visiting) -> Response:
    return _page(visit)


@router.post("/pruefen")
def decide_ticked(visit: Visiting) -> Response:
    try:
        verb = Verb(action) if (action := visit.text("action")) in (Verb.REJECT, Verb.CLARIFY) else Verb.ACCEPT
        notice = verdicts.decide_with_reason(visit, verb, _stamps(visit))
    except InputError as error:
        return _page(visit, error)
    return visit.redirect("/pruefen", notice, **Filter.of(visit.request.query_params).query)


@router.post("/zuruecknehmen")
def take_back(visit: Visiting) -> Response:
    if visit.text("case").startswith(batches.BATCH):
        return batches.take_back(visit)
    stamps = _stamps(visit)
    only_lessons = visit.texts("lesson") and not stamps
    notice = "Zurückgenommen." if only_lessons else verdicts.decide_together(visit, Verb.UNDO, stamps, None)
    for lesson in visit.project.lessons():
        if str(lesson.number) in visit.texts("lesson"):
            visit.project.forget(lesson.number, by=visit.signer())
    if len(stamps) != 1:
        return visit.redirect("/pruefen", notice)
    picked = stamps[0].document in still_open(visit.project.state().spot_checks)
    return visit.redirect(f"/belege/{stamps[0].document}", notice, stichprobe=int(picked))


def _stamps(visit: Visit) -> list[Stamp]:
    return [Stamp.parse(text) for text in dict.fromkeys(visit.texts("case"))]


def _page(visit: Visit, error: InputError | None = None) -> Response:
    state, query = visit.state, visit.request.query_params
    cases, chosen = waiting_cases(visit.site, state), Filter.of(query)
    shown = chosen.cases(cases)
    asking = [] if chosen.query else [form for form in shown_forms(visit) if form.questions]
    held = [{one.document.id for field in form.questions for one in form.held_by(field)} for form in asking]
    folded = set[str]().union(*held) - state.marks.keys()
    return visit.page(
        "web/cases/queue.html",
        error=error,
        reading=read_activity(visit.site.folder).running,
        page=paged([case for case in shown if case.id not in folded], query.get("seite", "")),
        total=len(shown),
        asking=[
            (form, len(ids), worth([case for case in cases if case.id in ids]))
            for form, ids in zip(asking, held, strict=True)
        ],
        questions=QUESTIONS,
        first=shown[0] if shown else None,
        worth=worth(shown),
        weight_kg=weight_kg(case.checked for case in shown),
        waiting=len(cases),
        marked=len(state.marks),
        unseen=None if cases else unseen_of(visit),
        urging=urging,
        documents=len(state.assessment.documents),
        chosen=chosen,
        choices=Choices.among([case.checked for case in cases]),
        codes=Counter(code for case in cases for code in case.codes).most_common(),
        stamp=Stamper(state),
        reasons=history.recent_reasons(state),
    )
