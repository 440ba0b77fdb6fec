"""What was learnt from reviewers, and removing it."""

from fastapi import APIRouter, Response

from ..visit import Visiting
from .teaching import lesson_text

router = APIRouter()


@router.get("/gelernt")
def lessons(visit: Visiting) -> Response:
    return visit.page(
        "web/cases/lessons.html",
        lessons=[(one, lesson_text(one, visit.state)) for one in reversed(visit.project.lessons())],
    )


@router.post("/gelernt/{number}/entfernen")
def forget(visit: Visiting, number: int) -> Response:
    visit.project.forget(number, by=visit.signer())
    return visit.redirect("/gelernt", "Entfernt. Belege, die davon abhingen, sind neu geprüft.")
