"""How far intake is, as a part of other pages, and starting it now."""

from typing import Any

from fastapi import APIRouter, Response

from ...project.intake.activity import read_activity
from ...project.store.inbox import inbox_files
from ..visit import Visit, Visiting
from .misplaced import stray_scans

router = APIRouter()


@router.get("/eingang")
def show(visit: Visiting) -> Response:
    """The part of a page that shows intake, which the browser asks for again every few seconds."""
    return visit.page("web/inputs/intake.html", **intake_values(visit))


@router.post("/eingang")
def start(visit: Visiting) -> Response:
    visit.request_intake()
    return visit.redirect("/", "Der Eingang wird gelesen.")


def intake_values(visit: Visit) -> dict[str, Any]:
    folder = visit.site.folder
    shown = visit.text("belege")  # how many documents the page around it knows of
    outdated = bool(shown) and shown != str(len(visit.state.assessment.documents))
    return {
        "activity": read_activity(folder),
        "unread": len(inbox_files(folder.inbox)),
        "strays": stray_scans(folder),
        "outdated": outdated,
        "has_contract": folder.contract.is_file(),
    }
