"""Takes the files of `eingang/` into the archive. A file leaves only once its copy is verified and in the ledger."""

import contextlib
import errno
import shutil
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from ...extractors.files.limits import MAX_FILE_BYTES
from ...extractors.files.names import clean_name
from ...extractors.pool.opener import Opener
from ...extractors.unpack.member import Allowance
from ...formats.client_answer import MAX_ANSWER_BYTES, is_answer
from ...formats.storage import PARTIAL
from ...model.errors import IncompleteFile, InputError, UnreadableFile, is_path_too_long
from ...model.german import format_decimal
from ..packages.answers import take_answer
from ..project import Project
from ..store.archive import CopyDiffers
from ..store.folder import Folder
from ..store.inbox import inbox_entries
from ..store.ledger import StoredFile, now
from .files import Filing, Misplaced, refused
from .quiet import Look, is_stalled, open_for_writing, remove_if_unchanged, wait_for_quiet

_WRITING = "Die Datei wird noch geschrieben; der nächste Lauf versucht es erneut."
_INCOMPLETE = (
    "Die Datei ist noch unvollständig. Der nächste Lauf versucht es erneut; "
    "nach zehn Minuten ohne Änderung wird sie zurückgewiesen."
)
_LOCKED = "Die Datei ist gesperrt oder nicht lesbar. Schließen Sie sie in anderen Programmen, prüfen Sie die Rechte."
_STUCK = "Die Datei ist archiviert, lässt sich aber nicht entfernen. Schließen Sie sie, prüfen Sie die Rechte."
_NO_FILE = "Das ist eine Verknüpfung oder lässt sich nicht öffnen. Legen Sie die Dateien selbst in den Eingang."
_TOO_LONG = "Der Pfad ist zu lang. Kürzen Sie den Namen der Datei oder ihres Ordners."
_TOO_BIG = f"Die Datei ist größer als {format_decimal(MAX_FILE_BYTES // 2**20)} MB. Teilen Sie sie auf."


@dataclass(frozen=True, slots=True)
class Left:
    """A file that stays in `eingang/`."""

    name: str
    reason: str
    passing: bool = True  # may mend without a person

    def __str__(self) -> str:
        return f"eingang/{self.name}: {self.reason}"


@dataclass(slots=True)
class Taken:
    added: list[StoredFile] = field(default_factory=list)  # refused ones too
    known: list[StoredFile] = field(default_factory=list)  # under their new names
    left: list[Left] = field(default_factory=list)


class _Stays(Exception):
    def __init__(self, reason: str, passing: bool = True) -> None:
        self.reason, self.passing = reason, passing


@contextlib.contextmanager
def working_on(folder: Folder) -> Iterator[None]:
    """For the holder of the intake lock. The scratch folder outlives a killed run, and so tells of its debris."""
    scratch = _scratch(folder)
    if scratch.exists():
        shutil.rmtree(scratch, ignore_errors=True)
        for pattern in (f".*{PARTIAL}", f"originale/*/.*{PARTIAL}", f"seiten/*/.*{PARTIAL}"):
            for debris in folder.archive.glob(pattern):
                with contextlib.suppress(OSError):
                    debris.unlink()
    scratch.mkdir(exist_ok=True)
    try:
        yield
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def take_in(project: Project, taken: Taken, *, patient: bool = False) -> None:
    """Call within `working_on`. Fills `taken` as it goes, so that a failure halfway still tells what was done."""
    with Opener(_scratch(project.folder)) as opener:
        _take_each(project, Filing(project.archive, project.ledger, opener, taken.added), taken, patient)


def _take_each(project: Project, filing: Filing, taken: Taken, patient: bool) -> None:
    inbox = project.folder.inbox

    @contextlib.contextmanager
    def handling(path: Path) -> Iterator[str]:
        name = clean_name(path.relative_to(inbox).as_posix())
        try:
            yield name
        except _Stays as stays:
            taken.left.append(Left(name, stays.reason, stays.passing))
        except CopyDiffers:
            taken.left.append(Left(name, _WRITING))
        except OSError as error:
            if _is_disk_full(error) or Path(error.filename or "").is_relative_to(project.folder.archive):
                raise
            if is_path_too_long(error):  # and so seems not to exist
                taken.left.append(Left(name, _TOO_LONG, passing=False))
            elif path.exists():  # else its owner took it back
                taken.left.append(Left(name, _LOCKED))

    looks: dict[Path, Look] = {}
    for path, is_file in inbox_entries(inbox):
        with handling(path):
            looks[path] = _first_look(path, is_file)
    wait_for_quiet(list(looks.values()))
    written = open_for_writing() if looks else set()
    for path, look in looks.items():
        with handling(path) as name:
            held = bool(written) and path.resolve() in written
            if held and not is_stalled(path, patient=True):
                raise _Stays(_WRITING)
            known = project.ledger.file(look.sha256)
            filing.keep(path, known or _examine(filing, path, name, look, patient))
            _clear_away(path, look, held)
            if known:
                taken.known.append(replace(known, name=name))


def _is_disk_full(error: OSError) -> bool:
    return error.errno in (errno.ENOSPC, errno.EFBIG, getattr(errno, "EDQUOT", errno.ENOSPC))


def _scratch(folder: Folder) -> Path:
    return folder.archive / "laufend"


def _first_look(path: Path, is_file: bool) -> Look:
    if not is_file:
        raise _Stays(_NO_FILE, passing=False)
    if path.stat().st_size > MAX_FILE_BYTES:  # not worth the time and the room that a copy would take
        raise _Stays(_TOO_BIG, passing=False)
    return Look.at(path)


def _examine(filing: Filing, path: Path, name: str, look: Look, patient: bool) -> StoredFile:
    if Look.at(path) != look:
        raise _Stays(_WRITING)
    if _is_taken_as_answer(filing, path, name):
        return StoredFile(sha256=look.sha256, name=name, arrived=now())
    try:
        return filing.examine(path, name, look.sha256, Allowance())
    except Misplaced as error:
        raise _Stays(str(error), passing=False) from None
    except UnreadableFile as error:
        if isinstance(error, IncompleteFile) and not is_stalled(path, patient=patient):
            raise _Stays(_INCOMPLETE) from None
        return refused(look.sha256, name, error)


def _is_taken_as_answer(filing: Filing, path: Path, name: str) -> bool:
    """A client's answer is archived like a scan, but has no pages."""
    with path.open("rb") as file:
        if not is_answer(start := file.read(1024)):
            return False
        try:
            take_answer(filing.ledger, start + file.read(MAX_ANSWER_BYTES), name)
        except InputError as error:
            raise _Stays(error.faults[0].message, passing=False) from None
    return True


def _clear_away(path: Path, look: Look, held: bool) -> None:
    if held:  # what its writer adds later would go nowhere
        raise _Stays(_STUCK)
    try:
        removed = remove_if_unchanged(path, look.sha256)
    except OSError:
        if not path.exists():
            return
        raise _Stays(_STUCK) from None
    if not removed:
        raise _Stays(_WRITING)
