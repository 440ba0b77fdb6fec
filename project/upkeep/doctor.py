"""Examines a project: its inputs, ledger, archive and packages. Changes nothing."""

import sqlite3
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from ...formats.storage import sha256_of
from ...model.errors import Fault, InputError, system_fault
from ...model.german import counted
from ..project import Project
from ..store.archive import Archive
from ..store.inbox import inbox_files
from ..store.ledger import StoredFile
from ..verify.package import verify_package

_RESTORE = "Stellen Sie die letzte Sicherung wieder her."


@dataclass(slots=True)
class Examination:
    key: str  # English, for --json
    title: str
    result: str = "in Ordnung"
    faults: list[Fault] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def examined(key: str, title: str, examine: Callable[[Examination], object]) -> Examination:
    """A refusal on the way is that examination's fault, and the others still take place."""
    examination = Examination(key, title)
    try:
        examine(examination)
    except InputError as error:
        examination.faults += error.faults
    except OSError as error:
        examination.faults.append(system_fault(error))
    return examination


def examine_project(project: Project) -> Iterator[Examination]:
    ledger = examined("ledger", "Datenbank", lambda found: _ledger(project, found))
    yield ledger
    if not ledger.faults:  # the others would only repeat it
        yield examined("inputs", "Vertrag und Tabellen", lambda _: project.settle())
        yield examined("archive", "Archiv", lambda found: _archive(project, found))
        yield examined("packages", "Pakete", lambda found: _packages(project, found))
        yield examined("inbox", "Eingang", lambda found: _inbox(project, found))


def archive_faults(archive: Archive, files: Iterable[StoredFile]) -> Iterator[Fault]:
    for file in files:
        path = archive.original(file.sha256, file.name)
        try:
            state = None if sha256_of(path) == file.sha256 else "ist verändert oder beschädigt"
        except FileNotFoundError:
            state = "fehlt"
        except OSError:
            state = "ist nicht lesbar"
        if state:
            message = (
                f"Das Original von „{file.name}“ {state}. Holen Sie es aus einer Sicherung, "
                "oder legen Sie dieselbe Datei noch einmal in den Eingang."
            )
            yield Fault(message, path.relative_to(archive.root.parent).as_posix())


def _ledger(project: Project, found: Examination) -> None:
    name, database = project.folder.name_of(project.folder.ledger), project.ledger.database
    if project.folder.ledger.exists() and not project.folder.ledger.stat().st_size and _originals(project):
        raise InputError(Fault(f"Die Datenbank ist leer, obwohl das Archiv Originale enthält. {_RESTORE}", name))
    if not project.folder.ledger.exists():
        if _originals(project):
            raise InputError(Fault(f"Die Datenbank fehlt, obwohl das Archiv Originale enthält. {_RESTORE}", name))
        found.result = "noch nicht angelegt"
        return
    try:
        sound = database.query("PRAGMA integrity_check") == [("ok",)]
        for load in (project.ledger.pages, project.ledger.decisions, project.ledger.issued):
            load()
    except (ValueError, sqlite3.Error):
        sound = False
    if not sound:
        raise InputError(Fault(f"Die Datenbank ist beschädigt. {_RESTORE}", name))


def _archive(project: Project, found: Examination) -> None:
    on_disk = _originals(project)  # listed first: a run may be adding more
    files = project.ledger.files()
    found.faults += archive_faults(project.archive, files)
    found.result = f"{counted(len(files), 'Original', 'Originale')} mit richtiger Prüfsumme"
    if strays := _strays(on_disk, files):
        found.notes.append(
            f"Die Datenbank kennt {counted(len(strays), 'Datei', 'Dateien')} im Archiv nicht, etwa "
            f"{project.folder.name_of(strays[0])}. Bleibt das nach einem Lauf so, kopieren Sie sie in den Eingang."
        )


def _originals(project: Project) -> list[Path]:
    return sorted(project.archive.root.glob("originale/*/[0-9a-f]*"))


def _strays(on_disk: Sequence[Path], files: Sequence[StoredFile]) -> list[Path]:
    known = {file.sha256 for file in files}
    return [path for path in on_disk if path.stem not in known]


def _packages(project: Project, found: Examination) -> None:
    issued = project.ledger.issued()
    found.result = f"{counted(len(issued), 'Paket', 'Pakete')} gestellt"
    for issue in issued:
        folder = project.folder.packages / issue.folder
        if not folder.is_dir():
            found.notes.append(f"pakete/{issue.folder} liegt nicht mehr im Projekt.")
        else:
            found.faults += (Fault(text, f"pakete/{issue.folder}") for text in verify_package(folder))


def _inbox(project: Project, found: Examination) -> None:
    files, pages = len(inbox_files(project.folder.inbox)), project.ledger.unread_count()
    found.result = f"{counted(files, 'Datei wartet', 'Dateien warten')}" if files else "leer"
    if pages:
        found.notes.append(
            f"Im Archiv noch ungelesen: {counted(pages, 'Seite', 'Seiten')}. Starten Sie „gleitwerk run“."
        )
