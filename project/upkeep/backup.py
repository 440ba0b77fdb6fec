"""A copy of a project that is itself a project, made while others go on working."""

import contextlib
import os
import shutil
import uuid
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from ...extractors.files.names import is_litter
from ...formats.storage import PARTIAL, replacing, sync_folder, when_free
from ...model.errors import Fault, InputError
from ..project import Project
from ..store.archive import Archive
from ..store.folder import Folder
from ..store.ledger import Ledger, now
from .doctor import archive_faults

_SCAN_SECONDS = 60  # for a virus scanner to finish with the new copy


@dataclass(slots=True)
class Backup:
    folder: Path
    files: int = 0
    size: int = 0
    faults: list[Fault] = field(default_factory=list)  # what the copy lacks


def back_up(project: Project, target: Path | None = None) -> Backup:
    """`target` is the new folder; if it exists, the copy goes into it under a dated name.

    The order makes the copy consistent. A paper moves from the inbox to the archive, then into the ledger, and only
    then leaves the inbox; so we copy the inbox, then the ledger, then the archive, and each paper is in the copy.
    """
    source = project.folder
    project.ledger.progress()  # refuses a ledger that is damaged or too new
    backup = Backup(_free_target(source.root, target))
    copy = Folder(backup.folder.with_name(f".{uuid.uuid4().hex[:8]}{PARTIAL}"))
    try:
        copy.archive.mkdir(parents=True)
        copy.make_subfolders()
        _copy_tree(source.inbox, copy.inbox, backup)
        with project.lock("package"):  # the ledger and pakete/ must agree on what is issued
            if source.ledger.exists():
                project.ledger.database.copy_to(copy.ledger)
            _copy_tree(source.root, copy.root, backup, without={source.inbox, source.archive})
        _copy_tree(source.archive, copy.archive, backup, without=_working_files(source))
        backup.faults += archive_faults(Archive(copy.archive), Ledger(copy.ledger).files())
    except BaseException:
        shutil.rmtree(copy.root, ignore_errors=True)
        raise
    try:
        when_free(copy.root.rename, backup.folder, _SCAN_SECONDS)
    except OSError:
        message = f"Die Sicherung ist fertig, ließ sich aber nicht umbenennen. Nennen Sie sie „{backup.folder.name}“."
        backup.faults.append(Fault(message, str(copy.root)))
        backup.folder = copy.root
    sync_folder(backup.folder.parent)
    return backup


def _free_target(root: Path, given: Path | None) -> Path:
    target = (given or root.parent).resolve()
    if target.is_relative_to(root):
        raise InputError(
            Fault("Die Sicherung darf nicht im Projekt liegen. Wählen Sie einen anderen Ort.", str(target))
        )
    if target.is_dir():
        target /= f"{root.name}-Sicherung-{now():%Y-%m-%d-%H%M%S}"
    if target.exists():
        raise InputError(Fault("Das gibt es schon, und es bleibt unverändert. Wählen Sie einen Ordner.", str(target)))
    return target


def _working_files(folder: Folder) -> set[Path]:
    patterns = (f"{folder.ledger.name}*", "*.lock", "activity.json", "laufend")
    return {folder.ledger.with_name(f"{folder.ledger.name}-journal")} | {
        path for pattern in patterns for path in folder.archive.glob(pattern)
    }


def _copy_tree(source: Path, target: Path, backup: Backup, without: set[Path] | None = None) -> None:
    for path in _files(source, without or set(), backup):
        try:
            incoming = path.open("rb")
        except FileNotFoundError:  # taken in since it was listed
            continue
        except OSError:
            backup.faults.append(Fault("Die Datei ist gesperrt oder nicht lesbar und fehlt.", str(path)))
            continue
        copy = target / path.relative_to(source)
        with incoming, replacing(copy) as outgoing:
            shutil.copyfileobj(incoming, outgoing)
            status = os.fstat(incoming.fileno())
        with contextlib.suppress(OSError):
            os.utime(copy, ns=(status.st_atime_ns, status.st_mtime_ns))
        backup.files += 1
        backup.size += status.st_size


def _files(root: Path, without: set[Path], backup: Backup) -> Iterator[Path]:
    """Follows links, as the readers of the tables do: an indizes/ shared by several projects belongs in the copy."""

    def note(error: OSError) -> None:
        if not isinstance(error, FileNotFoundError):
            backup.faults.append(Fault("Der Ordner ist nicht lesbar und fehlt.", str(error.filename)))

    seen: set[Path] = set()
    for parent, folders, names in os.walk(root, onerror=note, followlinks=True):
        seen.add(Path(parent).resolve())
        wanted = [name for name in (*folders, *names) if not (name.startswith(".") and name.endswith(PARTIAL))]
        paths = [path for name in wanted if (path := Path(parent, name)) not in without]
        yield from (path for path in paths if path.is_file() and not is_litter(path.name))
        folders[:] = [path.name for path in paths if path.is_dir() and path.resolve() not in seen]
