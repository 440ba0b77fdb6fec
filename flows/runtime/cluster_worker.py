"""What runs on a Dask worker."""

import tempfile
import threading
import weakref
from importlib.metadata import version
from pathlib import Path

from ...extractors.pool.page_pool import PagePool
from ...model.reading import Hints, PageReading

_lock = threading.Lock()
_pools: list[PagePool] = []


class Scan:
    """A file's bytes. They are put on the worker's own disk when a page is read, and removed when Dask lets go."""

    def __init__(self, content: bytes) -> None:
        self._content = content
        self._path: Path | None = None

    def __reduce__(self) -> tuple[type["Scan"], tuple[bytes]]:
        return Scan, (self._content,)

    def __sizeof__(self) -> int:
        return len(self._content)

    def path(self, folder: str) -> Path:
        with _lock:
            if not self._path:
                with tempfile.NamedTemporaryFile(dir=folder, delete=False) as file:
                    weakref.finalize(self, Path(file.name).unlink, missing_ok=True)
                    file.write(self._content)
                self._path = Path(file.name)
            return self._path


def installed_version() -> str:
    return version("gleitwerk")


def read_on_worker(scan: Scan, number: int, hints: Hints) -> PageReading:
    """In a process of its own, with the same limits as at home: a bad page does not take the Dask worker down."""
    from distributed import get_worker

    worker = get_worker()
    with _lock:
        if not _pools:
            _pools.append(PagePool(worker.state.nthreads))
    return _pools[0].read(scan.path(worker.local_directory), number, hints)
