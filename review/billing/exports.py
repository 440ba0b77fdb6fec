"""Lists for Excel and for other programs, as downloads."""

from fastapi import APIRouter, HTTPException, Response

from ...model.month import Month
from ...project.export.write import EXPORTS, export
from ..visit import Visiting, download

router = APIRouter()


@router.get("/export")
def download_list(visit: Visiting) -> Response:
    what, dot, suffix = visit.text("liste").partition(".")
    if what not in EXPORTS or dot + suffix not in EXPORTS[what].suffixes:
        raise HTTPException(404)
    content = export(visit.project, what, suffix, month=visit.text("monat") or None)
    month = f"_{Month.parse(visit.text('monat'))}" if visit.text("monat") else ""
    return download(content, f"{EXPORTS[what].title}_{visit.site.slug}{month}.{suffix}")
