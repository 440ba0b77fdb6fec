"""The ledger's files and pages as documents, loading only what is new."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from ...extractors.sheets.join import join_pages
from ...model.document import Document
from ...model.papers import Aufmassblatt, Refused
from ...model.reading import Reading
from .form_store import FormStore
from .ledger import Ledger, StoredFile

ID_DIGITS = 10
_LONGEST_SHEET = 100  # pages, with their blank backs


def page_id(sha256: str, page: int) -> str:
    """The id of the first paper on a page; further ones add `-2`, `-3`."""
    return f"{sha256[:ID_DIGITS]}-{page}"


def paper_id(sha256: str, page: int, index: int) -> str:
    return page_id(sha256, page) + (f"-{index + 1}" if index else "")


class Scans:
    def __init__(self, ledger: Ledger) -> None:
        self._ledger = ledger
        self._files: dict[str, StoredFile] = {}
        self._judged = FormStore(ledger.database)
        self._last_page = self._last_judgment = 0
        self._pages: dict[tuple[str, int], int] = {}  # the row of each page's last reading
        self._rows: dict[int, tuple[str, int]] = {}
        self._readings: defaultdict[str, dict[int, tuple[Reading, ...]]] = defaultdict(dict)
        self._by_file: dict[str, list[Document]] = {}
        self._taken_over: set[str] = set()
        self.documents: list[Document] = []

    def has_news(self, sha256: str | None) -> bool:
        """Whether a page of this file was stored since the last catching up."""
        return any(page.sha256 == sha256 for page in self._ledger.pages(self._last_page))

    def catch_up(self) -> None:
        # Last things first: a file is stored before its pages, and a page before it is judged.
        judgments = self._judged.judgments(self._last_judgment)
        pages = self._ledger.pages(self._last_page)
        files = self._ledger.files(len(self._files))
        self._files.update((file.sha256, file) for file in files)
        for page in pages:
            self._readings[page.sha256][page.number] = page.readings
            self._last_page = page.seq
            self._pages[page.sha256, page.number] = page.seq
            self._rows[page.seq] = page.sha256, page.number
        touched = {new.sha256 for new in (*files, *pages)}
        self._last_judgment += len(judgments)
        for judgment in judgments:
            sha256, number = self._rows[judgment.page_seq]
            if self._pages[sha256, number] == judgment.page_seq:
                old, at = self._readings[sha256][number], judgment.index
                self._readings[sha256][number] = (*old[:at], judgment.reading, *old[at + 1 :])
                touched.add(sha256)
        for sha256 in touched:
            # Unchanged documents stay the same objects, which lets the checks keep what they know.
            known = {document.id: document for document in self._by_file.get(sha256, ())}
            fresh = _documents(self._files[sha256], self._readings[sha256])
            self._by_file[sha256] = [known[new.id] if known.get(new.id) == new else new for new in fresh]
        for file in (self._files[sha256] for sha256 in touched):
            self._taken_over.update(self._repeated_by(file))
        every = (document for group in self._by_file.values() for document in group)
        self.documents = [document for document in every if document.id not in self._taken_over]

    def _repeated_by(self, file: StoredFile) -> Iterator[str]:
        """The sheet with which a shorter version of this file ended, once it has been read alike from this one."""
        ours = self._readings[file.sha256]
        if min(ours, default=file.first_page) >= file.first_page:
            return
        shorter = shorter_version(file, self._files.values())
        for document in self._by_file.get(shorter.sha256, ()) if shorter else ():
            theirs, pages = self._readings[document.sha256 or ""], (document.page, *document.more_pages)
            alike = all(page in ours and _rows(ours[page]) == _rows(theirs[page]) for page in pages)
            if alike and not self._ledger.has_decision_on(document.id):
                yield document.id


def shorter_version(file: StoredFile, files: Iterable[StoredFile]) -> StoredFile | None:
    """The file to which a scanner appended this one's new pages."""
    fitting = [other for other in files if other.name == file.name and 0 < other.pages == file.first_page - 1]
    return fitting[-1] if fitting else None


def pages_of_open_sheet(ledger: Ledger, file: StoredFile) -> tuple[int, ...]:
    """Of the pages that were known already, those of a sheet that may go on in the new ones. They are read again."""
    if file.first_page == 1 or not (shorter := shorter_version(file, ledger.files_named(file.name))):
        return ()
    numbers = range(max(1, shorter.pages - _LONGEST_SHEET), file.first_page)
    for last in join_pages([one for number in numbers for one in ledger.readings(shorter.sha256, number)])[-1:]:
        is_open = isinstance(last.paper, Aufmassblatt) and (last.continued or not last.paper.signed)
        if is_open and not ledger.has_decision_on(page_id(shorter.sha256, last.page)):
            return last.page, *last.more_pages
    return ()


def _rows(readings: Iterable[Reading]) -> list[object]:
    return [[(line.oz, line.quantity) for line in getattr(reading.paper, "lines", ())] for reading in readings]


def _documents(file: StoredFile, pages: Mapping[int, tuple[Reading, ...]]) -> Iterator[Document]:
    readings = [reading for number in sorted(pages) for reading in pages[number]]
    if file.refusal:
        readings = [Reading(paper=Refused(reason=file.refusal))]
    on_page: defaultdict[int, int] = defaultdict(int)
    for reading in join_pages(readings):
        on_page[reading.page] += 1
        yield Document(
            id=paper_id(file.sha256, reading.page, on_page[reading.page] - 1),
            file=file.name,
            page=reading.page,
            paper=reading.paper,
            sha256=file.sha256,
            unsure=reading.unsure,
            boxes=reading.boxes,
            area=reading.area,
            remarks=reading.remarks,
            quality=reading.quality,
            more_pages=reading.more_pages,
            arrived=file.arrived.date(),
        )
