"""One file into archive and ledger: a scan, a refused file, or a zip or mail with all that it holds."""

import contextlib
import errno
import re
import uuid
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from ...extractors.files.containers import kind_of
from ...extractors.files.survey import count_pages, page_fingerprints
from ...extractors.files.unpack import Allowance, Member, members_of
from ...formats.storage import sha256_of
from ...model.errors import UnreadableFile
from ..store.archive import Archive
from ..store.ledger import Ledger, StoredFile, now

_EARLIER_VERSIONS = 3  # a scanner may give every scan one name; only the last few can have grown
_FATAL_ATTEMPTS = 3
_NOT_THE_FILE = {errno.EIO, errno.ESTALE, errno.ETIMEDOUT, errno.EHOSTDOWN, errno.EMFILE, errno.ENOMEM}
_HOMES = {
    r"\.(csv|tsv|xls[xmb]?|ods)$": (
        "Das ist eine Tabelle, kein Scan. Legen Sie Indexwerte nach indizes/, Mengen nach mengen/ "
        "und Listen des Lieferwerks nach lieferlisten/."
    ),
    r"\.(da?11|x31)$": "Das ist eine Mengenermittlung, kein Scan. Legen Sie sie nach mengen/.",
    r"\.[dpx]8[1-6]$": (
        "Das ist ein Leistungsverzeichnis, kein Scan. Legen Sie es neben vertrag.toml und nennen Sie es dort unter lv."
    ),
}


class Misplaced(UnreadableFile):
    """A good file that belongs in another folder."""


@dataclass(slots=True)
class Filing:
    """Every step can be repeated, so after a crash the file is simply filed again."""

    archive: Archive
    ledger: Ledger
    scratch: Path
    added: list[StoredFile] = field(default_factory=list)

    def examine(self, path: Path, name: str, sha256: str, allowance: Allowance, depth: int = 0) -> StoredFile:
        """What the ledger is to say of it; the members of a zip or mail are filed on the way.

        Raises UnreadableFile, since whether to refuse or to wait is the caller's choice.
        """
        if (home := _home_of(name)) and not _is_scan(path):
            raise Misplaced(home)
        with contextlib.ExitStack() as stack:
            members = members_of(path, name, stack)
            if members is None:
                with self._on_probation(sha256):
                    pages = _count_pages(path)
                    first = 1 + self._pages_known(path, name, pages)
                return StoredFile(sha256=sha256, name=name, pages=pages, first_page=first, arrived=now())
            homes = [_home_of(member.name) for member in members]
            if homes[0] and all(homes):
                raise Misplaced(f"{homes[0]} (Die Datei enthält nur {', '.join(m.name for m in members[:3])}.)")
            allowance.spend(members, path.stat().st_size, depth)
            if failed := list(self._file_members(members, name, allowance, depth)):
                listed = "; ".join(failed[:5]) + ("; und weitere" if failed[5:] else "")
                raise UnreadableFile(
                    f"Nicht alles ließ sich auspacken: {listed}. Legen Sie das einzeln in den Eingang."
                )
            return StoredFile(sha256=sha256, name=name, arrived=now())

    def keep(self, path: Path, file: StoredFile) -> None:
        """The copy first: the ledger never names a file that the archive lacks."""
        self.archive.store(path, file.sha256, file.name)
        if self.ledger.add_file(file):
            self.added.append(file)

    def _file_members(self, members: list[Member], outer: str, allowance: Allowance, depth: int) -> Iterator[str]:
        """Yields those that could not be unpacked."""
        for member in members:
            path = self.scratch / uuid.uuid4().hex
            try:
                member.write_to(path)
                self._file_member(path, f"{outer}/{member.name}", allowance, depth + 1)
            except UnreadableFile as error:
                yield f"{member.name} ist {error}"
            finally:
                path.unlink(missing_ok=True)

    def _file_member(self, path: Path, name: str, allowance: Allowance, depth: int) -> None:
        sha256 = sha256_of(path)
        try:
            file = self.ledger.file(sha256) or self.examine(path, name, sha256, allowance, depth)
        except UnreadableFile as error:
            file = refused(sha256, name, error)
        self.keep(path, file)

    @contextlib.contextmanager
    def _on_probation(self, sha256: str) -> Iterator[None]:
        """A file is opened in our own process. One that crashes it again and again must not bar all behind it."""
        tally = self.archive.root / f"{sha256[:20]}.opening"
        try:
            with tally.open("ab") as marks:
                earlier = marks.tell()
                marks.write(b"|")
            if earlier >= _FATAL_ATTEMPTS:
                raise UnreadableFile("Beim Öffnen der Datei ist Gleitwerk mehrmals abgestürzt. Scannen Sie sie neu.")
            yield
        except Exception:  # not Ctrl-C: that may be the answer to a file that hangs
            tally.unlink(missing_ok=True)
            raise
        tally.unlink()

    def _pages_known(self, path: Path, name: str, pages: int) -> int:
        """How many of its first pages were taken already, from a file of this name that has since grown."""
        shorter = [file for file in self.ledger.files_named(name)[-_EARLIER_VERSIONS:] if 0 < file.pages < pages]
        known = 0
        with contextlib.suppress(UnreadableFile, OSError):  # then all are read, and the checks find the doubles
            ours = page_fingerprints(path) if shorter else []
            for file in shorter:
                if page_fingerprints(self.archive.original(file.sha256, file.name)) == ours[: file.pages]:
                    known = max(known, file.pages)
        return known


def refused(sha256: str, name: str, error: UnreadableFile) -> StoredFile:
    return StoredFile(sha256=sha256, name=name, refusal=str(error), arrived=now())


def _count_pages(path: Path) -> int:
    """A refusal is for good, so a share that was away for a moment must not pass for a damaged file."""
    try:
        return count_pages(path)
    except UnreadableFile as error:
        if isinstance(error.__cause__, OSError) and error.__cause__.errno in _NOT_THE_FILE:
            raise error.__cause__ from None
        raise


def _home_of(name: str) -> str | None:
    return next((advice for pattern, advice in _HOMES.items() if re.search(pattern, name.lower())), None)


def _is_scan(path: Path) -> bool:
    with path.open("rb") as file:
        return kind_of(file.read(1024)) is not None
