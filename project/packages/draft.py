"""pakete/Entwurf, which each new draft replaces."""

import contextlib
import json
import uuid
from dataclasses import replace
from datetime import datetime
from pathlib import Path

from ...formats.contract.toml_text import without_comments
from ...formats.storage import remove_tree, sha256_of, when_free
from ...model.errors import Fault, InputError
from ...report.dossier import Dossier
from ..store.archive import Archive
from . import manifest
from .files import CHECKSUMS, CONTRACT, SCANS, originals_of, write_files

DRAFT = "Entwurf"


class DraftInUse(InputError):
    """Windows does not rename a folder while a program holds one of its files open."""


def write_draft(packages: Path, archive: Archive, dossier: Dossier, contract: bytes) -> Path:
    draft = packages / DRAFT
    new, old = _hidden(packages), _hidden(packages)
    _clear(packages)
    if _is_current(draft, dossier, contract):
        return draft
    try:
        write_files(archive, dossier, contract, new)
        _set_aside(draft, old)
        when_free(new.rename, draft)
        _drop_zip(draft)
    finally:
        if old.exists() and not draft.exists():
            when_free(old.rename, draft)
        _clear(packages)
    return draft


def drop_draft(packages: Path) -> None:
    """A draft is out of date once a package is issued or cancelled. One that is open stays until the next."""
    with contextlib.suppress(DraftInUse, OSError):
        _set_aside(packages / DRAFT, _hidden(packages))
    _clear(packages)
    _drop_zip(packages / DRAFT)


def _drop_zip(draft: Path) -> None:
    """Or an old draft would be sent in place of the new."""
    with contextlib.suppress(OSError):
        draft.with_suffix(".zip").unlink()


def _hidden(packages: Path) -> Path:
    """A new name each time, so that remains which cannot be removed are in nobody's way."""
    return packages / f".{DRAFT}.{uuid.uuid4().hex[:8]}"


def _clear(packages: Path) -> None:
    for folder in list(packages.glob(f".{DRAFT}.*")):
        remove_tree(folder)


def _set_aside(draft: Path, old: Path) -> None:
    try:
        when_free(draft.rename, old)
    except FileNotFoundError:
        pass
    except PermissionError:
        message = (
            "Der Entwurf lässt sich nicht ersetzen, weil eine seiner Dateien geöffnet ist oder das Schreibrecht fehlt. "
            "Er bleibt auf dem alten Stand. Schließen Sie die Datei und versuchen Sie es erneut."
        )
        raise DraftInUse(Fault(message, f"pakete/{DRAFT}")) from None


def _is_current(draft: Path, dossier: Dossier, contract: bytes) -> bool:
    """It says the same apart from its time. The scans are only looked for: hashing them would cost seconds."""
    try:
        content = (draft / manifest.NAME).read_bytes()
        top = json.loads(content)
        files, scans = top["files"], {SCANS, CHECKSUMS, *originals_of(dossier)}
        return (
            content == manifest.dossier_to_json(replace(dossier, at=datetime.fromisoformat(top["at"])), files)
            and (draft / CONTRACT).read_bytes() == without_comments(contract)
            and all((draft / name).is_file() for name in scans)
            and all(sha256_of(draft / name) == files[name] for name in files.keys() - scans)
        )
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return False
