"""The shared inbox. It keeps what it took in a folder of its own, as a project does, until each page has its place."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

from ...extractors.sheets.join import join_pages
from ...model.errors import Fault, InputError
from ...model.papers import Refused
from ...model.reading import Hints, PageReading, Reading
from ..store.archive import Archive
from ..store.folder import Folder
from ..store.form_store import FormStore
from ..store.ledger import Ledger, StoredFile, StoredPage
from ..store.locks import locked
from ..store.scans import page_id
from ..store.sharing import Sharing


class PostFolder(Folder):
    __slots__ = ()

    @property
    def inbox(self) -> Path:
        return self.root

    @property
    def archive(self) -> Path:
        return self.root / ".gleitwerk"  # intake passes over names with a dot


@dataclass(frozen=True, slots=True)
class Piece:
    """What travels as one: a page, the pages of one sheet, or a file that could not be opened."""

    file: StoredFile
    pages: tuple[int, ...]
    readings: tuple[Reading, ...]

    @property
    def id(self) -> str:
        return page_id(self.file.sha256, self.pages[0])

    @property
    def sites(self) -> list[str]:
        return list(dict.fromkeys(site for one in self.readings if (site := getattr(one.paper, "site", None))))


class Post:
    def __init__(self, root: Path, hints: Callable[[], Hints] = Hints) -> None:
        self.folder = PostFolder(root.resolve())
        self.archive, self.ledger = Archive(self.folder.archive), Ledger(self.folder.ledger)
        self.sharing = Sharing(self.ledger.database)
        self.hints = hints
        self._waiting: tuple[object, list[Piece]] = (None, [])

    def check(self, projects: Sequence[Path]) -> None:
        """Intake clears away all that it finds, so a folder named by mistake must not be touched."""
        root = self.folder.root
        if not root.is_dir():
            raise InputError(Fault("Den gemeinsamen Eingang gibt es nicht. Legen Sie den Ordner an.", str(root)))
        served = (folder for folder in projects if folder.is_relative_to(root) or root.is_relative_to(folder))
        around = (folder for folder in root.parents if Folder(folder).contract.exists())
        within = (path.parent for path in root.glob("**/vertrag.toml"))
        if project := next(served, None) or next(around, None) or next(within, None):
            message = f"Der gemeinsame Eingang überschneidet sich mit dem Projekt {project}. Nennen Sie einen eigenen."
            raise InputError(Fault(message, str(root)))

    def store_page(self, sha256: str, page: PageReading) -> None:
        if page.image:
            self.archive.store_page_image(sha256, page.number, page.image)
        self.ledger.add_page(sha256, page)

    def lock(self, job: str, seconds: float = 600) -> AbstractContextManager[None]:
        return locked(self.folder.archive, job, seconds)

    def waiting(self) -> list[Piece]:
        """In the order of the stacks. A file's pages come only once all are read, since a sheet may go on."""
        progress, known = self.ledger.progress(), self._waiting
        if known[0] != progress:
            known = self._waiting = (progress, list(self._pieces()))
        return known[1]

    def _pieces(self) -> Iterator[Piece]:
        files = self.ledger.files()  # first, so that the unread pages of each are known below
        unread = {sha256 for sha256, _ in self.ledger.unread()}
        pages = FormStore(self.ledger.database).pages(self.sharing.held_pages())
        pages.sort(key=lambda page: (page.sha256, page.number))
        held = {sha256: list(own) for sha256, own in groupby(pages, lambda page: page.sha256)}
        aside = {one.sha256 for one in self.sharing.set_aside()}
        for file in files:
            if file.refusal and file.sha256 not in aside:
                yield Piece(file, (0,), (Reading(paper=Refused(reason=file.refusal)),))
            elif file.sha256 in held and file.sha256 not in unread:
                yield from _pieces_of(file, held[file.sha256])


def _pieces_of(file: StoredFile, pages: Sequence[StoredPage]) -> Iterator[Piece]:
    readings = {page.number: page.readings for page in pages}
    groups: list[set[int]] = []
    for paper in join_pages([reading for own in readings.values() for reading in own]):
        numbers = {paper.page, *paper.more_pages}
        if groups and groups[-1] & numbers:
            groups[-1] |= numbers
        else:
            groups.append(numbers)
    for group in map(sorted, groups):
        yield Piece(file, tuple(group), tuple(reading for number in group for reading in readings[number]))
