"""Reads pages in worker processes, so that all cores work and a bad page costs only itself."""

import os
import threading
from pathlib import Path
from typing import Self, cast

import psutil

from ...model.reading import Hints, PageReading
from ..failure import failed_page
from ..files import limits
from .child import Child, Failed

_NO_HINTS = Hints()


class PoolClosed(RuntimeError):
    """The pool was closed while a page waited. That page is unread, not unreadable."""


def usable_cores() -> int:
    """All cores that this process may use, as far as the memory feeds them."""
    affinity = getattr(psutil.Process(), "cpu_affinity", None)
    cores = len(affinity()) if affinity else os.cpu_count() or 1
    return max(1, min(cores, psutil.virtual_memory().total // 2**30))


class PagePool:
    def __init__(
        self,
        workers: int | None = None,
        *,
        seconds: float = limits.MAX_PAGE_SECONDS,
        memory: int = limits.MAX_WORKER_BYTES,
    ) -> None:
        self.size = workers or usable_cores()
        self._limits = seconds, memory
        self._turns = threading.Semaphore(self.size)
        self._lock = threading.Lock()
        self._idle: list[Child] = []
        self._all: set[Child] = set()
        self._closed = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def read(self, path: Path | bytes, number: int, hints: Hints = _NO_HINTS) -> PageReading:
        """Blocks until a worker has read the page. Raises OSError where the file cannot be opened."""
        with self._turns:
            worker = self._take()
            try:
                answer = worker.ask((path, number, hints), *self._limits)
            except BaseException as error:
                worker.end()
                with self._lock:
                    self._all.discard(worker)
                if self._closed and isinstance(error, Exception):
                    raise PoolClosed from None
                if isinstance(error, Failed):
                    return failed_page(number, f"Das Lesen dieser Seite {error}")
                raise
            with self._lock:
                self._idle.append(worker)
        if isinstance(answer, OSError):
            raise answer
        return cast(PageReading, answer)

    def start(self, count: int) -> None:
        """Lets up to `count` workers load their engines while the caller does something else."""
        with self._lock:
            for _ in range(0 if self._closed else min(count, self.size) - len(self._all)):
                worker = Child("read")
                self._all.add(worker)
                self._idle.append(worker)

    def close(self) -> None:
        with self._lock:
            self._closed = True
            workers, self._all = self._all, set()
        for worker in workers:
            worker.end()

    def _take(self) -> Child:
        with self._lock:
            if self._closed:
                raise PoolClosed
            while self._idle:
                worker = self._idle.pop()
                if worker.process.poll() is None:
                    return worker
                self._all.discard(worker)
                worker.end()
            worker = Child("read")
            self._all.add(worker)
            return worker
