"""Finds a project's backups, and makes one a project again without losing what came after it."""

import contextlib
import datetime as dt
import re
import shutil
import uuid
from dataclasses import dataclass, field
from pathlib import Path

from ...model.errors import Fault, InputError
from ...model.sharing import Departure
from ..packages.strays import CANCELLED
from ..project import Project
from ..store.folder import Folder
from ..store.form_store import FormStore
from ..store.inbox import inbox_files
from ..store.ledger import Ledger, now
from ..store.sharing import Sharing
from ..upkeep.backup import back_up
from .transfer import deliver, depart, receive

_BACKUP = re.compile(r"(.+)-Sicherung-([0-9]{4}-[0-9]{2}-[0-9]{2}-[0-9]{6})")
_RESTORED = re.compile(r" \(wiederhergestellt [^()]*\)$")


@dataclass(frozen=True, slots=True)
class Kept:
    folder: Path
    project: str  # the name of its folder
    at: dt.datetime


@dataclass(slots=True)
class Restored:
    folder: Path
    faults: list[Fault] = field(default_factory=list)
    scans: int = 0  # that came after the backup, and now wait in eingang/
    packages: int = 0  # issued after it; the project asks to adopt them


def backups_in(folder: Path) -> list[Kept]:
    """The newest first."""
    found = []
    for path in folder.glob("*-Sicherung-*"):
        with contextlib.suppress(ValueError):
            if (match := _BACKUP.fullmatch(path.name)) and Folder(path).contract.is_file():
                found.append(Kept(path, first_name(match[1]), dt.datetime.strptime(match[2], "%Y-%m-%d-%H%M%S")))
    return sorted(found, key=lambda kept: kept.at, reverse=True)


def first_name(name: str) -> str:
    """Of a project's folder, before it was restored."""
    return _RESTORED.sub("", name)


def restore(kept: Kept, parent: Path, old: Path | None) -> Restored:
    """Into a new folder below `parent`. The backup and the `old` project stay as they are."""
    target = parent / kept.project
    if target.exists() or target == old:
        target = parent / f"{kept.project} (wiederhergestellt {now():%Y-%m-%d %H%M%S})"
    parent.mkdir(parents=True, exist_ok=True)
    copy = back_up(Project(kept.folder), target)
    restored = Restored(copy.folder, copy.faults)
    if old:
        project, shared = Project(copy.folder), set[str]()
        with contextlib.suppress(InputError, OSError):  # then the stacks come whole, and the checks sort them out
            shared = _later_transfers(Project(old), project)
        restored.scans = _later_scans(Folder(old), project, shared)
        restored.packages = _later_packages(Folder(old), Folder(copy.folder))
    return restored


def _later_transfers(old: Project, project: Project) -> set[str]:
    """Of a shared stack only the project's own pages come again, and those that have left since do not.

    Gives those stacks.
    """
    ours, theirs = Sharing(project.ledger.database), Sharing(old.ledger.database)
    shared = theirs.shared_files()
    deliver(old)
    for gone in theirs.departures_after(""):
        page = gone.sha256, gone.page
        if project.ledger.readings(*page) and not old.ledger.readings(*page):
            depart(project, gone.sha256, {gone.page: gone.readings}, None, gone.by)
    ours.mark_delivered(one.token for one in ours.undelivered() if one not in theirs.undelivered())
    for page in FormStore(old.ledger.database).pages(theirs.held_pages()):
        if page.sha256 in shared and not project.ledger.readings(page.sha256, page.number):
            again = Departure(
                token=uuid.uuid4().hex, sha256=page.sha256, page=page.number, readings=page.readings, to=None, by=None,
                at=now(),
            )  # fmt: skip
            receive(project, old, [again])
    return shared - {sha256 for sha256, _ in old.ledger.unread()}


def _later_scans(old: Folder, project: Project, shared: set[str]) -> int:
    """By the files themselves, since a damaged ledger may be why the backup is needed."""
    names: dict[str, str] = {}
    with contextlib.suppress(InputError):
        names = {file.sha256: file.name for file in Ledger(old.ledger).files()}
    known = shared | {file.sha256 for file in project.ledger.files()}
    later = [path for path in sorted(old.archive.glob("originale/*/[!.]*")) if path.stem not in known]
    for number, path in enumerate([*later, *inbox_files(old.inbox)], 1):
        name = re.sub(r'[<>:"|?*\\]', "_", names.get(path.stem, path.name).rpartition("/")[2])
        target = project.folder.inbox / name
        shutil.copyfile(path, target.with_stem(f"{target.stem} ({number})") if target.exists() else target)
    return len(later)


def _later_packages(old: Folder, new: Folder) -> int:
    later = [path for path in sorted(old.packages.glob("[0-9]*")) if not (new.packages / path.name).exists()]
    for path in later:
        (shutil.copytree if path.is_dir() else shutil.copyfile)(path, new.packages / path.name)
    return sum(path.is_dir() and not path.name.endswith(CANCELLED) for path in later)
