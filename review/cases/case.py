"""One document: its scan beside its fields, and the decisions on it."""

from collections.abc import Mapping, Sequence

from fastapi import APIRouter, HTTPException, Response
from fastapi.responses import FileResponse

from ...checks.decisions import acceptance_obstacle
from ...model.decision import Verb
from ...model.document import Checked, Status
from ...model.errors import Conflict, InputError
from ...model.fields import with_fields
from ...model.finding import Code
from ...model.papers import Paper, Unknown
from ...project.store.sharing import Sharing
from ..notices import Notice
from ..visit import Visit, Visiting
from . import context, history, spot_check, teaching, verdicts
from .paper_form import Input, PaperForm
from .paper_layout import CHOICES, LAYOUTS
from .stamps import Stamp, Stamper
from .worklist import Filter, blocking_codes, stakes_of, waiting_cases

router = APIRouter()

# With one of these, Enter confirms the reading; with any other finding it asks for the reason to accept.
_TO_CONFIRM = {Code.UNSURE_READING, Code.NO_POSITION, Code.UNKNOWN_DOCUMENT, Code.SPOT_CHECK, Code.IN_CLARIFICATION}


@router.get("/belege/{id}")
def show(visit: Visiting, id: str) -> Response:
    checked = _find(visit, id)
    return _page(visit, checked, _form(visit, checked, {}))


@router.post("/belege/{id}")
def decide(visit: Visiting, id: str) -> Response:
    if visit.text("action", "confirm") in ("confirm", "annotate") and not _query(visit, "neu"):
        visit.state = visit.project.state_to_correct(id)
    checked, state = _find(visit, id), visit.state
    posted = {name: value for name, value in visit.form.items() if isinstance(value, str)}
    form = _form(visit, checked, posted)
    following = _following(visit, checked)
    try:
        stamp = Stamp.parse(visit.text("stamp"))
        if Stamper(state).unchanged(stamp).document.id != id:
            raise HTTPException(404)
        shown, notice = _act(visit, checked, stamp, form, posted)
    except Conflict as error:
        # The fields show the other reviewer's values, or a second Enter would write over them after all.
        del visit.state
        now = _find(visit, id)
        mine = _form(visit, now, posted).differences()
        return _page(visit, now, _form(visit, now, {}), error=error, unsaved=mine)
    except InputError as error:
        return _page(visit, checked, form, error=error)
    notice = spot_check.with_consequences(notice, state, visit.project.state())
    if verdicts.is_picked(visit, checked) and shown == id:
        return _to_next_pick(visit, id, notice)
    return _onward(visit, shown, following if checked.status is Status.REVIEW else None, notice)


def _act(
    visit: Visit, checked: Checked, stamp: Stamp, form: PaperForm, posted: Mapping[str, str]
) -> tuple[str, Notice]:
    """Also gives the id of the document that the notice is about."""
    action = visit.text("action", "confirm")
    others = [Stamp.parse(text) for text in dict.fromkeys(visit.texts(f"with_{action}"))]
    if action == "undo":
        return stamp.document, verdicts.decide_together(visit, Verb.UNDO, [stamp], None)
    if action == "reject":
        return stamp.document, verdicts.decide_with_reason(visit, Verb.REJECT, [stamp, *others])
    given = verdicts.Submission(checked, stamp, form.paper, form.changes(), posted)
    if _query(visit, "neu"):
        return verdicts.add(visit, given)
    if action == "clarify":
        return stamp.document, verdicts.clarify(visit, given, others)
    if action == "accept":
        return stamp.document, verdicts.accept(visit, given, others)
    return stamp.document, verdicts.confirm(visit, given, only_notes=action == "annotate")


def _onward(visit: Visit, id: str, following: list[str] | None, notice: Notice) -> Response:
    """To the next case, unless this one still needs the reviewer or was opened from outside the queue."""
    documents, query = visit.project.state().assessment.documents, Filter.of(visit.request.query_params).query
    if id not in documents:
        return visit.redirect("/belege", notice)
    if following is None or _stays(visit, documents[id]):
        return visit.redirect(f"/belege/{id}", notice, **query)
    if "stichprobe" in query:
        return _to_next_pick(visit, id, notice)
    waiting = (one for one in following if one in documents and documents[one].status is Status.REVIEW)
    return visit.redirect(f"/belege/{one}" if (one := next(waiting, None)) else "/pruefen", notice, **query)


def _stays(visit: Visit, now: Checked) -> bool:
    action = visit.text("action")
    return action == "undo" or (now.status is Status.REVIEW and action != "clarify")


def _to_next_pick(visit: Visit, id: str, notice: Notice) -> Response:
    """A fault has just added picks, so they are looked up afresh."""
    state = visit.project.state()
    onward = [id] if _stays(visit, state.assessment.documents[id]) else spot_check.picks_after(state, id)
    onward = [one for one in onward if one == id or one not in state.marks]
    return (
        visit.redirect(f"/belege/{onward[0]}", notice, stichprobe=1)
        if onward
        else visit.redirect("/stichprobe", notice)
    )


def _following(visit: Visit, checked: Checked) -> list[str]:
    """The queue from the case after this one, and round to those that were skipped. What is in Klärung rests."""
    chosen, own = Filter.of(visit.request.query_params), checked.document.id
    if chosen.stichprobe:
        return spot_check.picks_after(visit.state, own)
    cases = chosen.cases(waiting_cases(visit.site, visit.state))
    ids = [case.id for case in cases if not case.mark or chosen.wants_marked or case.id == own]
    return ids[ids.index(own) + 1 :] + ids[: ids.index(own)] if own in ids else ids


def _find(visit: Visit, id: str) -> Checked:
    if checked := visit.state.assessment.documents.get(id):
        return checked
    raise HTTPException(404)


def _query(visit: Visit, name: str) -> str:
    """`neu` is the kind of a further paper on this page, `als` the kind that this one really is."""
    kind = visit.request.query_params.get(name, "")
    return kind if kind in LAYOUTS else ""


def _form(visit: Visit, checked: Checked, posted: Mapping[str, str]) -> PaperForm:
    document = checked.document
    if kind := _query(visit, "neu"):
        return PaperForm(with_fields(Unknown(), {"kind": kind}), posted)
    paper: Paper = with_fields(document.paper, {"kind": kind}) if (kind := _query(visit, "als")) else document.paper
    pointed = [name for finding in checked.findings if finding.blocking for name in finding.fields]
    if verdicts.is_picked(visit, checked):
        pointed += spot_check.to_compare(paper)
    return PaperForm(paper, posted, {*document.unsure, *pointed}, document.boxes)


def _page(
    visit: Visit, checked: Checked, form: PaperForm, error: InputError | None = None, unsaved: Sequence[Input] = ()
) -> Response:
    state, project, document = visit.state, visit.project, checked.document
    chosen = Filter.of(visit.request.query_params)
    cases, following, other = waiting_cases(visit.site, state), _following(visit, checked), context.twin(state, checked)
    codes, stamper = blocking_codes(checked), Stamper(state)
    return visit.page(
        "web/cases/case.html",
        error=error,
        unsaved=unsaved,
        checked=checked,
        document=document,
        contract=state.contract,
        form=form,
        stamp=stamper,
        adding=_query(visit, "neu"),
        as_kind=_query(visit, "als"),
        kinds=list(LAYOUTS),
        choices=CHOICES,
        query=chosen.query,
        following=following,
        stake=stakes_of(visit.site, state).of(checked),
        codes=codes,
        needs_verdict=bool(codes) and _TO_CONFIRM.isdisjoint(codes),
        mark=state.marks.get(document.id),
        picked=verdicts.is_picked(visit, checked),
        counts_unseen=verdicts.counts_unseen(visit, checked),
        good_is_new=lambda: teaching.is_new_good(state, document.paper),
        obstacle=acceptance_obstacle(checked),
        pages=len(project.page_images(document)),
        words=project.ledger.words(document.sha256, document.page) if document.sha256 else (),
        company=context.company(state, checked),
        twin=other,
        twin_pages=len(project.page_images(other.document)) if other else 0,
        comparison=context.compare(checked, other) if other else [],
        like=context.like_cases(cases, checked),
        steps=history.steps(state, document.id),
        reasons=history.recent_reasons(state),
    )


@router.get("/belege/{id}/seite/{number}")
def page_image(visit: Visiting, id: str, number: int) -> Response:
    images = visit.project.page_images(_find(visit, id).document)
    if not 1 <= number <= len(images):
        raise HTTPException(404)
    return FileResponse(images[number - 1], media_type="image/jpeg", headers={"Cache-Control": "private, no-cache"})


@router.get("/belege/{id}/original")
def original(visit: Visiting, id: str) -> Response:
    """Only ever as a download: it came from outside."""
    document = _find(visit, id).document
    path = visit.project.original(document)
    if not path or not path.is_file():
        raise HTTPException(404)
    if not visit.may_manage and document.sha256 in Sharing(visit.project.ledger.database).shared_files():
        return page_image(visit, id, 1)  # the stack holds other sites' papers
    name = document.file.replace("\\", "/").rpartition("/")[2]
    named = name if name.lower().endswith(path.suffix) else name + path.suffix
    return FileResponse(path, media_type="application/octet-stream", filename=named)
