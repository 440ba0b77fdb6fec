"""Files → their papers, without a project: each page is read alone, and then judged among its siblings."""

import hashlib
import itertools
import tempfile
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from ..model.codec import from_json, to_json
from ..model.errors import UnreadableFile
from ..model.reading import Hints, Reading, Word
from .forms.look import Looks
from .pool.opener import Opener
from .pool.page_pool import PagePool
from .sheets.join import join_pages
from .siblings import Sibling, Siblings, can_join_a_form
from .unpack.member import Allowance

_Refusal = UnreadableFile | OSError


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
) -> list[tuple[Path, list[Reading] | _Refusal]]:
    """For each file its papers, or why it cannot be opened. One inside another goes by `mail.eml/scan.pdf`."""
    with tempfile.TemporaryDirectory() as scratch:
        found = _read_alone(files, Path(scratch), warn)
        papers = {
            f"{page.name}-{at}": Sibling(reading, page.words, page.looks)
            for _, pages in found
            if isinstance(pages, list)
            for page in pages
            for at, reading in enumerate(page.readings)
            if can_join_a_form(reading)
        }
        judged = dict(Siblings(papers, Hints()).judged())

    def joined(pages: list[_Page]) -> list[Reading]:
        return join_pages([judged.get(f"{p.name}-{at}", one) for p in pages for at, one in enumerate(p.readings)])

    return [(name, joined(pages) if isinstance(pages, list) else pages) for name, pages in found]


def _read_alone(
    files: Sequence[Path], scratch: Path, warn: Callable[[str], object]
) -> list[tuple[Path, list[_Page] | _Refusal]]:
    serials = itertools.count()

    def read(path: Path, serial: int, number: int) -> _Page:
        page = pool.read(path, number)
        if page.warning:
            warn(page.warning)
        name = f"{hashlib.sha256(page.image or b'').hexdigest()[:12]}-{serial}-{number}"
        (scratch / f"{name}.json").write_bytes(to_json(tuple[Word, ...], page.words).encode())
        (scratch / f"{name}.jpg").write_bytes(page.image or b"")
        return _Page(name, page.readings, scratch)

    def start(
        path: Path, name: Path, allowance: Allowance, depth: int
    ) -> Iterator[tuple[Path, list[Future[_Page]] | _Refusal]]:
        try:
            contents = opener.open(path, name.name, allowance, depth)
        except (UnreadableFile, OSError) as error:
            yield name, error
            return
        serial = next(serials)
        yield name, [threads.submit(read, path, serial, number) for number in range(1, contents.pages + 1)]
        for part in contents.parts:
            yield from start(part.path, Path(f"{name}/{part.name}"), allowance, depth + 1)
        if contents.failure:
            yield name, UnreadableFile(contents.failure)

    def finish(pages: list[Future[_Page]]) -> list[_Page] | OSError:
        try:
            return [page.result() for page in pages]
        except OSError as error:
            return error

    with PagePool() as pool, Opener(scratch) as opener:
        threads = ThreadPoolExecutor(pool.size)
        try:
            pool.start(1)
            started = [one for file in files for one in start(file, file, Allowance(), 0)]
            opener.close()
            return [(name, finish(one) if isinstance(one, list) else one) for name, one in started]
        finally:
            threads.shutdown(wait=False, cancel_futures=True)
