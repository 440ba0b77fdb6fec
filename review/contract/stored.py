"""vertrag.toml as it lies in the project, and replacing it where nobody else has done so meanwhile."""

import hashlib

from ...formats.contract.edit import new_contract_text
from ...formats.contract.read import read_contract_text
from ...formats.storage import write_atomically
from ...model.errors import Conflict
from ..inputs.files import keep_copy
from ..visit import Visit


def stored_text(visit: Visit) -> str:
    path = visit.site.folder.contract
    return read_contract_text(path) if path.exists() else new_contract_text()


def version(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def require_unchanged(visit: Visit, stored: str) -> None:
    if visit.text("version") != version(stored):
        raise Conflict(
            "Der Vertrag wurde inzwischen von jemand anderem geändert. Ihre Eingabe ist nicht gespeichert: "
            "Öffnen Sie den Vertrag in einem neuen Tab und tragen Sie sie dort ein."
        )


def write_contract(visit: Visit, text: str) -> None:
    folder = visit.site.folder
    with visit.site.editing:
        require_unchanged(visit, stored := stored_text(visit))
        folder.make_subfolders()
        if text != stored:
            if folder.contract.exists():
                keep_copy(folder, folder.contract)
            write_atomically(folder.contract, text.encode())
    visit.request_intake()
