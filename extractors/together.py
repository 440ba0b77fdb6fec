"""Files → their papers, without a project: each page is read alone, and then judged among its siblings."""

import hashlib
import tempfile
from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from ..model.codec import from_json, to_json
from ..model.errors import UnreadableFile
from ..model.reading import Hints, Reading, Word
from .files.survey import count_pages
from .forms.look import Looks
from .pool.page_pool import PagePool
from .sheets.join import join_pages
from .siblings import Sibling, Siblings, can_join_a_form


@dataclass(frozen=True, slots=True)
class _Page:
    """Words and picture wait on disk, since a thousand pages would fill the memory."""

    name: str  # begins with a hash of its content, so that the order of the files changes nothing
    readings: tuple[Reading, ...]
    folder: Path

    def words(self) -> tuple[Word, ...]:
        return from_json(tuple[Word, ...], (self.folder / f"{self.name}.json").read_bytes())

    def looks(self) -> Looks:
        return Looks((self.folder / f"{self.name}.jpg").read_bytes, {})


def read_together(
    files: Sequence[Path], warn: Callable[[str], object] = str
) -> list[list[Reading] | UnreadableFile | OSError]:
    """For each file its papers, or why it cannot be opened."""
    with tempfile.TemporaryDirectory() as scratch:
        found = _read_alone(files, Path(scratch), warn)
        papers = {
            f"{page.name}-{at}": Sibling(reading, page.words, page.looks)
            for pages in found
            if isinstance(pages, list)
            for page in pages
            for at, reading in enumerate(page.readings)
            if can_join_a_form(reading)
        }
        judged = dict(Siblings(papers, Hints()).judged())
    return [
        join_pages([judged.get(f"{page.name}-{at}", one) for page in pages for at, one in enumerate(page.readings)])
        if isinstance(pages, list)
        else pages
        for pages in found
    ]


def _read_alone(
    files: Sequence[Path], scratch: Path, warn: Callable[[str], object]
) -> list[list[_Page] | UnreadableFile | OSError]:
    def read(at: int, number: int) -> _Page:
        page = pool.read(files[at], number)
        if page.warning:
            warn(page.warning)
        name = f"{hashlib.sha256(page.image or b'').hexdigest()[:12]}-{at}-{number}"
        (scratch / f"{name}.json").write_bytes(to_json(tuple[Word, ...], page.words).encode())
        (scratch / f"{name}.jpg").write_bytes(page.image or b"")
        return _Page(name, page.readings, scratch)

    def start(at: int) -> list[Future[_Page]] | UnreadableFile | OSError:
        try:
            return [threads.submit(partial(read, at, number)) for number in range(1, count_pages(files[at]) + 1)]
        except (UnreadableFile, OSError) as error:
            return error

    def finish(pages: list[Future[_Page]]) -> list[_Page] | OSError:
        try:
            return [page.result() for page in pages]
        except OSError as error:
            return error

    with PagePool() as pool:
        threads = ThreadPoolExecutor(pool.size)
        try:
            return [finish(one) if isinstance(one, list) else one for one in [*map(start, range(len(files)))]]
        finally:
            threads.shutdown(wait=False, cancel_futures=True)
