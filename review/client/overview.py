"""An opened package: claimed against checked, the two counter-checks, and what goes back to the contractor."""

import tempfile
from pathlib import Path

from fastapi import APIRouter, HTTPException, Response
from fastapi.responses import FileResponse

from ...formats.client_answer import answer_to_json
from ...formats.indices.read import read_indices
from ...model.errors import InputError
from ...model.index import IndexValue
from ...project.inspection.opened import COPY
from ...project.packages.files import PDF, SCANS, WORKBOOK
from ...report.calculators.note import note_to_pdf
from ...report.vermerk.package import indices_grid, indices_summary, package_vermerk, reread_summary, totals_grid
from ..failures import as_input_error
from ..inputs.files import safe_name, store
from ..visit import download
from .visit import HOME, Inspecting, Inspector

router = APIRouter(prefix=HOME + "/{key}")

_OFFERED = (PDF, SCANS, WORKBOOK)


@router.get("")
def show(visit: Inspecting) -> Response:
    return _page(visit)


@router.get("/lesung")
def progress(visit: Inspecting) -> Response:
    return _page(visit, template="web/client/rereading.html")


@router.post("/lesung")
def read_anew(visit: Inspecting) -> Response:
    visit.inspection.rereading.start()
    return visit.redirect("")


@router.post("/indizes")
def own_indices(visit: Inspecting) -> Response:
    """Without a file, the package's values hold again."""
    values: list[IndexValue] = []
    names = []
    try:
        for file in visit.files("file"):
            names.append(name := safe_name(file.filename or ""))
            with tempfile.TemporaryDirectory(prefix="gleitwerk-") as scratch:
                store(file.file, Path(scratch, name))
                values += read_indices(Path(scratch, name), name)
        visit.inspection.use_indices(values, ", ".join(names))
    except (InputError, OSError) as error:
        return _page(visit, as_input_error(error))
    return visit.redirect("")


@router.get("/abschluss")
def conclude(visit: Inspecting) -> Response:
    inspection, claimed = visit.inspection, visit.inspection.claimed
    stem = f"{claimed.title} {claimed.invoice_number}".replace("/", "-").replace("\\", "-")
    try:
        if visit.text("action") == "answer":
            content = answer_to_json(inspection.answer(visit.signer()))
            return download(content, safe_name(f"Antwort {stem}.json"), "application/json")
        vermerk = note_to_pdf(package_vermerk(inspection.result(), visit.signer()), claimed.contract)
    except InputError as error:
        return _page(visit, error)
    return download(vermerk, safe_name(f"Prüfvermerk {stem}.pdf"), "application/pdf")


@router.get("/datei/{name}")
def package_file(visit: Inspecting, name: str) -> Response:
    """Only as a download: it is the other party's file."""
    if name not in _OFFERED or not (path := visit.inspection.folder / COPY / name).is_file():
        raise HTTPException(404)
    return FileResponse(path, media_type="application/octet-stream", filename=name)


def _page(visit: Inspector, error: InputError | None = None, template: str = "web/client/overview.html") -> Response:
    inspection = visit.inspection
    result, lines = inspection.result(), inspection.dossier.settlement.lines
    items = [inspection.items_of(line) for line in lines]
    places = {
        inspection.dossier.refs_of(item.subject): visit.url(f"/zeile/{number}", beleg=place)
        for number, own in reversed(list(enumerate(items, 1)))
        for place, item in enumerate(own, 1)
    }
    return visit.page(
        template,
        error=error,
        result=result,
        lines=list(zip(lines, items, strict=True)),
        marks={mark.subject: mark for mark in result.marks},
        places=places,
        totals=totals_grid(result),
        indices=indices_grid(result),
        about_indices=indices_summary(result),
        about_reading=reread_summary(result),
        offered=_OFFERED,
    )
