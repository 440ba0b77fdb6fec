"""The files of each package: which there are, and serving them."""

import shutil
import tempfile
from pathlib import Path

from fastapi import APIRouter, HTTPException, Response
from fastapi.responses import FileResponse
from starlette.background import BackgroundTask

from ...project.packages.draft import DRAFT
from ...project.packages.write import cancellation_folder, zip_package
from ..inputs.files import is_inside
from ..visit import Visit, Visiting

router = APIRouter()

OFFERED = {
    "Abrechnung.pdf": "Abrechnung (PDF)",
    "Abrechnung.html": "im Browser",
    "Abrechnung.xlsx": "Excel",
    "Belege.pdf": "Belege (PDF)",
    "Ueberladungen.pdf": "Überladungen (PDF)",
    "Storno.pdf": "Storno (PDF)",
    "xrechnung.xml": "XRechnung",
}
# The report has inline styles and pictures. In a sandbox it has no scripts and none of the visitor's rights.
_REPORT_POLICY = (
    "sandbox allow-downloads; default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; "
    "form-action 'none'; base-uri 'none'; frame-ancestors 'none'"
)
_SHOWN_INLINE = {
    ".html": ("text/html", _REPORT_POLICY),
    ".pdf": ("application/pdf", "script-src 'none'; frame-ancestors 'none'"),  # browsers' viewers are plug-ins
}


def offered_files(visit: Visit, name: str) -> list[tuple[str, str]]:
    return [(file, text) for file, text in OFFERED.items() if _file(visit, name, file)]


def _folder(visit: Visit, name: str) -> Path | None:
    """Only a folder that the ledger knows; `name` never becomes a path by itself."""
    project = visit.project
    known = [project.folder.packages / DRAFT]
    for issue in project.ledger.issued():
        known += [project.folder.packages / issue.folder, cancellation_folder(project, issue)]
    return next((path for path in known if path.name == name and is_inside(project.folder, path)), None)


def _file(visit: Visit, name: str, file: str) -> Path | None:
    path = folder / file if file in OFFERED and (folder := _folder(visit, name)) else None
    return path if path and path.is_file() and is_inside(visit.site.folder, path) else None


@router.get("/pakete/{name}.zip")
def download_zip(visit: Visiting, name: str) -> Response:
    if not (folder := _folder(visit, name)) or not folder.is_dir():
        raise HTTPException(404)
    scratch = Path(tempfile.mkdtemp(prefix="gleitwerk-"))
    clear = BackgroundTask(shutil.rmtree, scratch, ignore_errors=True)
    try:
        with visit.project.lock("package"):  # the draft must not be replaced half way
            zip_package(folder, scratch / "paket.zip")
    except BaseException:
        shutil.rmtree(scratch, ignore_errors=True)
        raise
    return FileResponse(scratch / "paket.zip", media_type="application/zip", filename=f"{name}.zip", background=clear)


@router.get("/pakete/{name}/{file}")
def package_file(visit: Visiting, name: str, file: str) -> Response:
    if not (path := _file(visit, name, file)):
        raise HTTPException(404)
    if path.suffix not in _SHOWN_INLINE:
        return FileResponse(path, media_type="application/octet-stream", filename=f"{name}_{file}")
    media_type, policy = _SHOWN_INLINE[path.suffix]
    return FileResponse(
        path, media_type=media_type, filename=f"{name}_{file}", content_disposition_type="inline",
        headers={"Content-Security-Policy": policy},
    )  # fmt: skip
