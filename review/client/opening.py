"""Opening a package by upload, and the list of those that are open."""

import shutil
import tempfile
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from fastapi import APIRouter, Response
from starlette.datastructures import UploadFile

from ...extractors.files.names import is_litter
from ...model.errors import InputError
from ..failures import as_input_error
from ..inputs.files import safe_name
from ..visit import Calling, Guest
from .visit import HOME, shelf_of

router = APIRouter()

_DEEPEST = 4  # the chosen folder, the package in it, belege/ and a file


@router.get(HOME)
def show(guest: Calling) -> Response:
    return _page(guest)


@router.post(HOME)
def open_package(guest: Calling) -> Response:
    shelf, zipped, loose = shelf_of(guest), guest.files("zip")[:1], guest.files("folder")
    try:
        if not zipped and not loose:
            raise InputError("Wählen Sie die Zip-Datei eines Pakets oder seinen Ordner.")
        with tempfile.TemporaryDirectory(prefix="gleitwerk-") as scratch:
            paths = _stored(zipped or loose, Path(scratch))
            try:
                key = shelf.open(paths[0] if zipped else Path(scratch))
            except InputError as error:  # by the name that the user knows
                name = paths[0].relative_to(scratch).parts[0]
                raise InputError(
                    replace(f, file=name) if scratch in (f.file or "") else f for f in error.faults
                ) from None
    except (InputError, OSError) as error:
        return _page(guest, as_input_error(error))
    return guest.redirect(f"{HOME}/{key}")


def _stored(files: Sequence[UploadFile], folder: Path) -> list[Path]:
    """A browser sends each file of a folder under its path."""
    paths = []
    for file in files:
        *above, name = (file.filename or "").replace("\\", "/").split("/")[-_DEEPEST:]
        if not is_litter(name):
            path = folder.joinpath(*map(safe_name, above), safe_name(name))
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("wb") as stream:
                shutil.copyfileobj(file.file, stream)
            paths.append(path)
    if not paths:
        raise InputError("Das ist kein Paket. Wählen Sie seine Zip-Datei oder seinen Ordner.")
    return paths


@router.post(HOME + "/{key}/entfernen")
def remove(guest: Calling, key: str) -> Response:
    shelf_of(guest).remove(key)
    return guest.redirect(HOME, "Die Prüfung ist entfernt. Ihre eigene Datei des Pakets ist unberührt.")


def _page(guest: Guest, error: InputError | None = None) -> Response:
    return guest.page("web/client/open.html", error=error, opened=shelf_of(guest).labels())
