"""Reads pages in worker processes, so that all cores work and a bad page costs only itself.

The workers are plain subprocesses. multiprocessing would import the caller's main module again, cannot start
from a daemon process, and cannot end one hanging worker without breaking its pool.
"""

import os
import pickle
import queue
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import IO, Self, cast

import psutil

from ...model.errors import InputError
from ...model.reading import Hints, PageReading
from ..failure import failed_page
from ..files import limits

_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OMP_THREAD_LIMIT", "OPENBLAS_NUM_THREADS"), "1")
_NO_HINTS = Hints()
_GONE = object()
_START_SECONDS = 300


class PoolClosed(RuntimeError):
    """The pool was closed while a page waited. That page is unread, not unreadable."""


class _Failed(Exception):
    """Carries the German cause."""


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
        self._idle: list[_Worker] = []
        self._all: set[_Worker] = set()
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
                if isinstance(error, _Failed):
                    return failed_page(number, str(error))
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
                worker = _Worker()
                self._all.add(worker)
                self._idle.append(worker)

    def close(self) -> None:
        with self._lock:
            self._closed = True
            workers, self._all = self._all, set()
        for worker in workers:
            worker.end()

    def _take(self) -> "_Worker":
        with self._lock:
            if self._closed:
                raise PoolClosed
            while self._idle:
                worker = self._idle.pop()
                if worker.process.poll() is None:
                    return worker
                self._all.discard(worker)
                worker.end()
            worker = _Worker()
            self._all.add(worker)
            return worker


class _Worker:
    def __init__(self) -> None:
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", f"{__package__}.worker", str(os.getpid())],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | _ONE_THREAD,
            # Ctrl-C goes to the terminal's whole group; only the parent is to act on it.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        self._requests = cast(IO[bytes], self.process.stdin)
        self._answers: queue.SimpleQueue[object] = queue.SimpleQueue()
        self._ready = False
        threading.Thread(target=self._listen, daemon=True).start()

    def ask(self, request: object, seconds: float, memory: int) -> object:
        if not self._ready:
            self._await_start()
        with suppress(OSError, ValueError):  # a dead worker shows in its answer
            pickle.dump(request, self._requests)
            self._requests.flush()
        # Counted in steps, so that a laptop's sleep is not taken for a hanging page.
        waited, step = 0.0, min(0.25, seconds)
        while waited < seconds:
            started = time.monotonic()
            with suppress(queue.Empty):
                answer = self._answers.get(timeout=step)
                if answer is _GONE:
                    raise _Failed("Das Lesen dieser Seite ist abgestürzt.")
                return answer
            waited += min(time.monotonic() - started, 1)
            if waited >= 1 and self._memory() > memory:
                raise _Failed(f"Das Lesen dieser Seite brauchte mehr als {memory // 2**20} MB Speicher.")
        raise _Failed(f"Das Lesen dieser Seite dauerte länger als {seconds:g} Sekunden.")

    def end(self) -> None:
        for process in reversed(self._family()):
            with suppress(psutil.Error):
                process.kill()
        self.process.wait()
        with suppress(OSError):
            self._requests.close()

    def _await_start(self) -> None:
        """A broken installation is no fault of the page, and must not be stored as its reading."""
        try:
            answer = self._answers.get(timeout=_START_SECONDS)
        except queue.Empty:
            answer = _GONE
        if answer is not None:
            detail = f" ({answer})" if isinstance(answer, str) else ""
            raise InputError(
                f"Die Texterkennung lässt sich nicht starten{detail}. "
                "Versuchen Sie es noch einmal; hilft das nicht, installieren Sie Gleitwerk neu."
            )
        self._ready = True

    def _listen(self) -> None:
        with cast(IO[bytes], self.process.stdout) as pipe, suppress(Exception):
            while True:
                self._answers.put(pickle.load(pipe))
        self._answers.put(_GONE)

    def _family(self) -> list[psutil.Process]:
        """With its children: Tesseract, and on Windows the interpreter behind a venv's launcher."""
        with suppress(psutil.Error):
            if self.process.poll() is None:
                process = psutil.Process(self.process.pid)
                return [process, *process.children(recursive=True)]
        return []

    def _memory(self) -> int:
        with suppress(psutil.Error):
            return sum(process.memory_info().rss for process in self._family())
        return 0
