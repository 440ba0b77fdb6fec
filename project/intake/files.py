"""One file into archive and ledger: a scan or a refused file, with all the files that it holds."""

import contextlib
import re
from dataclasses import dataclass, field
from pathlib import Path

from ...extractors.files.containers import kind_of
from ...extractors.pool.opener import Opener
from ...extractors.unpack.member import Allowance
from ...formats.storage import sha256_of
from ...model.errors import UnreadableFile
from ..store.archive import Archive
from ..store.ledger import Ledger, StoredFile, now
from ..store.scans import pages_of_open_sheet

_EARLIER_VERSIONS = 3  # a scanner may give every scan one name; only the last few can have grown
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
    opener: Opener
    added: list[StoredFile] = field(default_factory=list)

    def examine(self, path: Path, name: str, sha256: str, allowance: Allowance, depth: int = 0) -> StoredFile:
        """What the ledger is to say of it; the files inside it are filed on the way.

        Raises UnreadableFile, since whether to refuse or to wait is the caller's choice.
        """
        if (home := _home_of(name)) and not _is_scan(path):
            raise Misplaced(home)
        contents = self.opener.open(path, name, allowance, depth)
        try:
            homes = [_home_of(part.name) for part in contents.parts]
            if homes and all(homes) and not (contents.pages or contents.failure):
                raise Misplaced(f"{homes[0]} (Die Datei enthält nur {', '.join(p.name for p in contents.parts[:3])}.)")
            for part in contents.parts:
                self._file_part(part.path, f"{name}/{part.name}", allowance, depth + 1)
        finally:
            for part in contents.parts:
                part.path.unlink(missing_ok=True)
        if contents.failure:
            raise UnreadableFile(contents.failure)
        first = 1 + self._pages_known(path, name, contents.pages)
        return StoredFile(sha256=sha256, name=name, pages=contents.pages, first_page=first, arrived=now())

    def keep(self, path: Path, file: StoredFile) -> None:
        """The copy first: the ledger never names a file that the archive lacks."""
        self.archive.store(path, file.sha256, file.name)
        with self.ledger.database.transaction():
            if added := self.ledger.add_file(file):
                self.ledger.mark_unread((file.sha256, page) for page in pages_of_open_sheet(self.ledger, file))
        self.added += [file] if added else []

    def _file_part(self, path: Path, name: str, allowance: Allowance, depth: int) -> None:
        sha256 = sha256_of(path)
        try:
            file = self.ledger.file(sha256) or self.examine(path, name, sha256, allowance, depth)
        except UnreadableFile as error:
            file = refused(sha256, name, error)
        self.keep(path, file)

    def _pages_known(self, path: Path, name: str, pages: int) -> int:
        """How many of its first pages were taken already, from a file of this name that has since grown."""
        shorter = [file for file in self.ledger.files_named(name)[-_EARLIER_VERSIONS:] if 0 < file.pages < pages]
        known = 0
        with contextlib.suppress(UnreadableFile, OSError):  # then all are read, and the checks find the doubles
            ours = self.opener.fingerprints(path) if shorter else []
            for file in shorter:
                if self.opener.fingerprints(self.archive.original(file.sha256, file.name)) == ours[: file.pages]:
                    known = max(known, file.pages)
        return known


def refused(sha256: str, name: str, error: UnreadableFile) -> StoredFile:
    return StoredFile(sha256=sha256, name=name, refusal=str(error), arrived=now())


def _home_of(name: str) -> str | None:
    return next((advice for pattern, advice in _HOMES.items() if re.search(pattern, name.lower())), None)


def _is_scan(path: Path) -> bool:
    with path.open("rb") as file:
        return kind_of(file.read(1024)) is not None
