"""The page "Vordrucke": what was learnt of each form, its open questions, and mending or forgetting it."""

import io
from collections.abc import Sequence
from dataclasses import dataclass, replace

from fastapi import APIRouter, HTTPException, Response
from PIL import Image, ImageDraw

from ...model.decision import Topic
from ...model.document import Checked, Status
from ...model.errors import InputError
from ...model.form import BASIS_NAMES, FORGET, Form, FormField
from ...model.german import counted
from ...model.reading import Box
from ..notices import Notice
from ..visit import Visit, Visiting
from .worklist import Filter, waiting_cases

router = APIRouter()

_AROUND = (0.17, 0.025)  # of the page's longer side: what a crop shows beside its value, so that the label is seen
_PATIENCE = 0.1  # seconds for which a page waits before it shows the progress
_MARK = "#d98a00"
QUESTIONS = {
    "number": "Welche Nummer ist die des Belegs?",
    "date": "Welches Datum ist das der Lieferung?",
    "net_kg": "Welches Gewicht ist das Netto?",
    "quantity": "Welche Zahl ist die gelieferte Menge?",
    "signed": "In welchem Feld unterschreibt der Empfänger?",
}


@dataclass(frozen=True, slots=True)
class Shown:
    form: Form
    papers: Sequence[Checked]  # without further copies

    @property
    def name(self) -> str:
        return self.form.supplier or getattr(self.papers[0].document.paper, "supplier", None) or "Vordruck ohne Namen"

    @property
    def passing(self) -> int:
        return sum(paper.status is Status.ACCEPTED for paper in self.papers)

    @property
    def waiting(self) -> list[Checked]:
        return [paper for paper in self.papers if paper.status is Status.REVIEW]

    def held_by(self, field: FormField) -> list[Checked]:
        return [paper for paper in self.waiting if field.name in paper.document.unsure]

    @property
    def questions(self) -> list[FormField]:
        """One that holds a single paper is quicker settled on that paper."""
        return [field for field in self.form.questions if field.options and len(self.held_by(field)) > 1]


def shown_forms(visit: Visit) -> list[Shown]:
    documents = visit.state.assessment.documents
    found = (
        Shown(form, [one for id in form.members if (one := documents.get(id)) and not one.copy_of])
        for form in visit.project.forms()
        if form.kind or form.forgotten
    )
    return [one for one in found if one.papers]


@router.get("/vordrucke")
def overview(visit: Visiting) -> Response:
    return visit.page("web/cases/forms.html", forms=shown_forms(visit))


@router.get("/vordrucke/{id}")
def show(visit: Visiting, id: str) -> Response:
    return _page(visit, _find(visit, id))


@router.post("/vordrucke/{id}")
def teach(visit: Visiting, id: str) -> Response:
    shown = _find(visit, id)
    try:
        if visit.text("action") == FORGET:
            lesson = visit.project.teach(Topic.FORM, shown.form.id, FORGET, by=visit.signer())
        else:
            document, _, corners = visit.text("place").partition(" ")
            if document not in shown.form.members or not (box := _box(corners)):
                raise InputError("Wählen Sie eine der gezeigten Stellen.")
            lesson = visit.project.teach(Topic.FORM, document, visit.text("field"), by=visit.signer(), box=box)
    except InputError as error:
        return _page(visit, shown, error)
    forgotten = "Der Vordruck ist vergessen; seine Belege werden einzeln gelesen."
    notice = Notice(forgotten if lesson.meaning == FORGET else "Gemerkt.", forget=(lesson.number,))
    answered = [field.name for field in shown.questions] == [lesson.meaning]
    onward = "/pruefen" if answered else f"/vordrucke/{id}"
    return visit.redirect(onward, _with_change(visit, notice, visit.state.assessment.in_review))


@router.get("/lernt")
def learning(visit: Visiting) -> Response:
    """Reloads itself until the form has learnt, and then goes where the decision would have led."""
    background, query = visit.site.background, Filter.of(visit.request.query_params).query
    if not background.is_done(_PATIENCE):
        done, total = background.progress
        response = visit.page("web/cases/learning.html", done=done, total=total)
        response.headers["Refresh"] = "1"
        return response
    notice, before = visit.request.app.state.notices.take(visit.text("k")), visit.text("offen", "0")
    notice = notice and _with_change(visit, notice, int(before) if before.isdecimal() and len(before) < 9 else 0)
    if notice and (failure := background.take_failure()):
        notice = replace(notice, text=f"{notice.text} {failure}", warning=True)
    onward = visit.text("weiter") if visit.text("weiter").startswith("/") else "/pruefen"
    paper = visit.state.assessment.documents.get(onward.removeprefix("/belege/"))
    is_own = paper and notice and any(stamp.startswith(f"{paper.document.id}:") for stamp in notice.undo)
    if paper and paper.status is not Status.REVIEW and not is_own:
        cases = Filter.of(query).cases(waiting_cases(visit.site, visit.state))
        onward = f"/belege/{cases[0].id}" if cases else "/pruefen"
    return visit.redirect(onward, notice, **query)


def _with_change(visit: Visit, notice: Notice, waited: int) -> Notice:
    freed = waited - visit.project.state().assessment.in_review
    if freed < 0:
        return replace(notice, text=f"{notice.text} Dadurch {counted(-freed, 'Beleg', 'Belege')} mehr zu prüfen.")
    said = f" Damit {counted(freed, 'weiterer Fall', 'weitere Fälle')} erledigt." if freed else ""
    return replace(notice, text=notice.text + said)


@router.get("/vordrucke/{id}/ausschnitt")
def crop(visit: Visiting, id: str) -> Response:
    """A place on the paper `id`, framed, with what stands around it."""
    checked, box = visit.state.assessment.documents.get(id), _box(visit.text("stelle"))
    images = visit.project.page_images(checked.document) if checked else []
    if not images or not box:
        raise HTTPException(404)
    with Image.open(images[0]) as stored:
        page = stored.convert("RGB")
    left, top, right, bottom = (edge * side for edge, side in zip(box, page.size * 2, strict=True))
    ImageDraw.Draw(page).rectangle((left - 4, top - 4, right + 4, bottom + 4), outline=_MARK, width=3)
    across, down = (share * max(page.size) for share in _AROUND)
    window = (
        max(0, left - across),
        max(0, top - down),
        min(page.width, right + across / 4),
        min(page.height, bottom + down),
    )
    page.crop(window).save(content := io.BytesIO(), "JPEG", quality=85)
    return Response(content.getvalue(), media_type="image/jpeg", headers={"Cache-Control": "private, no-cache"})


def _find(visit: Visit, id: str) -> Shown:
    """By any of its papers, since a cleaner scan can come to stand for the form."""
    for shown in shown_forms(visit):
        if id in shown.form.members:
            return shown
    raise HTTPException(404)


def _page(visit: Visit, shown: Shown, error: InputError | None = None) -> Response:
    documents = visit.state.assessment.documents
    taught_on = [documents[id].document for id in shown.form.taught_on if id in documents]
    values = {"shown": shown, "taught_on": taught_on, "bases": BASIS_NAMES, "questions": QUESTIONS}
    return visit.page("web/cases/form.html", status=None, error=error, **values)


def _box(text: str) -> Box | None:
    try:
        box = Box(*map(float, text.split(",")))
    except (TypeError, ValueError):
        return None
    return box if 0 <= box.left < box.right <= 1 and 0 <= box.top < box.bottom <= 1 else None
