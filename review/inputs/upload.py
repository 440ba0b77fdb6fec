"""Uploading scans and tables, and downloading or removing the tables again."""

import contextlib
import hashlib

from fastapi import APIRouter, HTTPException, Response
from fastapi.responses import FileResponse, JSONResponse
from starlette.datastructures import UploadFile

from ...formats.files import MAX_FILE_BYTES as MAX_TABLE_BYTES
from ...formats.storage import sha256_of
from ...model.errors import Fault, InputError
from ...model.month import Month
from ...report.pdf.render import render
from ..failures import as_input_error
from ..visit import Visit, Visiting
from ..wording import reworded
from .files import find_table, free_path, keep_copy, safe_name, store
from .intake import intake_values
from .misplaced import refuse_by_name
from .table_upload import HOMES, Answers, Preview, Question, take_table

router = APIRouter()

_PAGE_OF = {"indizes": "/indizes", "mengen": "/mengen", "lieferlisten": "/luecken"}


@router.get("/hochladen")
def form(visit: Visiting) -> Response:
    return _page(visit)


@router.post("/hochladen/{home}")
def upload(visit: Visiting, home: str) -> Response:
    """The script sends one file at a time and wants JSON; a plain form sends several and gets a page.

    With `preview=1`, a table of quantities or weighings is not taken in but answered with how it would be understood.
    """
    if home not in ("scans", *HOMES):
        raise HTTPException(404)
    done, faults, question = [], [], None
    for file in visit.files("file"):
        try:
            refuse_by_name(safe_name(file.filename or ""), home)
            done.append(_take_scan(visit, file) if home == "scans" else _take_table(visit, home, file))
        except Preview as preview:
            html = render("web/inputs/understood.html", table=preview.table, before=True)
            return JSONResponse({"message": "Noch nicht übernommen.", "question": None, "preview": html}, 202)
        except (InputError, OSError) as error:
            faults += as_input_error(error).faults
            question = error if isinstance(error, Question) else None
    if done:
        visit.request_intake()
    refusal = InputError(faults or "Es ist keine Datei gewählt.") if faults or not done else None
    if "application/json" not in visit.request.headers.get("accept", ""):
        return _page(visit, refusal, done) if refusal else visit.redirect("/hochladen", " ".join(done))
    asks = {"month": question.month, "rival": question.rival, "both": question.both} if question else None
    return JSONResponse({"message": reworded(refusal or " ".join(done)), "question": asks}, 422 if refusal else 200)


def _take_scan(visit: Visit, file: UploadFile) -> str:
    name, site = safe_name(file.filename or ""), visit.site
    if not file.size:
        raise InputError(Fault("Die Datei ist leer. Scannen Sie das Papier noch einmal.", name))
    sha256 = hashlib.file_digest(file.file, "sha256").hexdigest()  # pyright: ignore
    if site.folder.contract.is_file():
        known = site.project.ledger.file(sha256)
        if known and site.project.archive.original(known.sha256, known.name).is_file():
            return f"Liegt schon im Archiv, als {known.name}."
    with site.editing:
        with contextlib.suppress(OSError):  # none of that name waits, or intake has just taken it
            if sha256_of(site.folder.inbox / name) == sha256:
                return "Liegt schon im Eingang."
        store(file.file, free_path(site.folder.inbox / name))
    return "Hochgeladen."


def _take_table(visit: Visit, home: str, file: UploadFile) -> str:
    name = safe_name(file.filename or "")
    if (file.size or 0) > MAX_TABLE_BYTES:
        raise InputError(Fault("Eine Tabelle darf höchstens 50 MB groß sein. Teilen Sie sie auf.", name))
    if home == "mengen" and not visit.site.folder.contract.is_file():
        raise InputError("Mengen brauchen ihre Positionen. Legen Sie zuerst den Vertrag an.")
    try:
        month = Month.parse(visit.text("month")) if visit.text("month") else None
    except ValueError as error:
        raise Question(str(error), month=True) from None
    answers = Answers(month, visit.texts("replace"), bool(visit.text("keep_both")), visit.text("preview") == "1")
    return take_table(visit.site, home, name, file.file, answers)


def _page(visit: Visit, error: InputError | None = None, done: list[str] | None = None) -> Response:
    return visit.page("web/inputs/upload.html", error=error, done=done or [], **intake_values(visit))


@router.get("/dateien")
def download_table(visit: Visiting) -> Response:
    try:
        path = find_table(visit.site.folder, visit.text("file"))
    except InputError:
        raise HTTPException(404) from None
    return FileResponse(path, media_type="application/octet-stream", filename=path.name)


@router.post("/dateien/entfernen")
def remove_table(visit: Visiting) -> Response:
    name = visit.text("file")
    with visit.site.editing:
        path = find_table(visit.site.folder, name)
        keep_copy(visit.site.folder, path)
        path.unlink()
    notice = f"{name} zählt nicht mehr. Eine Kopie liegt im Projektordner unter archiv/ersetzt."
    return visit.redirect(_PAGE_OF[name.partition("/")[0]], notice)
