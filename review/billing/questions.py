"""The open questions, answering one, and taking an answer back."""

from fastapi import APIRouter, Response

from ...model.errors import InputError
from ..visit import Visit, Visiting

router = APIRouter()


@router.get("/fragen")
def show(visit: Visiting) -> Response:
    return _page(visit)


@router.post("/fragen/{id}")
def answer(visit: Visiting, id: str) -> Response:
    try:
        if not visit.text("choice"):
            raise InputError("Wählen Sie eine der Antworten.")
        given = visit.project.answer(
            id, visit.text("choice"), by=visit.signer(), reason=visit.text("reason"), evidence=visit.text("evidence")
        )
    except InputError as error:
        return _page(visit, error, id)
    return visit.redirect("/fragen", f"Festgehalten: {given.chosen}.", art=visit.text("art"))


@router.post("/fragen/{id}/zuruecknehmen")
def take_back(visit: Visiting, id: str) -> Response:
    try:
        visit.project.take_back(id, by=visit.signer())
    except InputError as error:
        return _page(visit, error)
    return visit.redirect("/fragen", "Die Antwort ist zurückgenommen, die Frage wieder offen.", art=visit.text("art"))


def _page(visit: Visit, error: InputError | None = None, typed_for: str | None = None) -> Response:
    questions = visit.project.questions(visit.text("art") == "schluss", state=visit.state)
    return visit.page(
        "web/billing/questions.html",
        error=error,
        typed_for=typed_for,
        waiting=[question for question in questions if not question.answer],
        answered=[question for question in questions if question.answer],
    )
