"""The queue of papers to review, decisions on several at once, and taking the last ones back."""

from collections import Counter

from fastapi import APIRouter, Response

from ...model.decision import Verb
from ...model.errors import InputError
from ..visit import Visit, Visiting
from . import history, verdicts
from .stamps import Stamp, Stamper
from .worklist import Choices, Filter, paged, waiting_cases, worth

router = APIRouter()


@router.get("/pruefen")
def show(visit: Visiting) -> Response:
    return _page(visit)


@router.post("/pruefen")
def decide_ticked(visit: Visiting) -> Response:
    try:
        stamps = _stamps(visit)
        if visit.text("action") == "reject":
            notice = verdicts.reject(visit, stamps)
        else:
            notice = verdicts.decide_together(visit, Verb.ACCEPT, stamps, visit.text("reason_accept"))
    except InputError as error:
        return _page(visit, error)
    return visit.redirect("/pruefen", notice, **Filter.of(visit.request.query_params).query)


@router.post("/zuruecknehmen")
def take_back(visit: Visiting) -> Response:
    stamps = _stamps(visit)
    notice = verdicts.decide_together(visit, Verb.UNDO, stamps, None)
    for lesson in visit.project.lessons():
        if str(lesson.number) in visit.texts("lesson"):
            visit.project.forget(lesson.number, by=visit.signer())
    return visit.redirect(f"/belege/{stamps[0].document}" if len(stamps) == 1 else "/pruefen", notice)


def _stamps(visit: Visit) -> list[Stamp]:
    return [Stamp.parse(text) for text in dict.fromkeys(visit.texts("case"))]


def _page(visit: Visit, error: InputError | None = None) -> Response:
    state, query = visit.state, visit.request.query_params
    cases, chosen = waiting_cases(visit.site, state), Filter.of(query)
    shown = chosen.cases(cases)
    return visit.page(
        "web/cases/queue.html",
        error=error,
        page=paged(shown, query.get("seite", "")),
        first=shown[0] if shown else None,
        worth=worth(shown),
        waiting=len(cases),
        documents=len(state.assessment.documents),
        chosen=chosen,
        choices=Choices.among([case.checked for case in cases]),
        codes=Counter(code for case in cases for code in case.codes).most_common(),
        stamp=Stamper(state),
        reasons={verb: history.recent_reasons(state, verb) for verb in (Verb.ACCEPT, Verb.REJECT)},
    )
