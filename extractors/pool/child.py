"""A worker process as its parent sees it: asked with a limit on time and memory, and ended with its children.

It is a plain subprocess. multiprocessing would import the caller's main module again, cannot start from a daemon
process, and cannot end one hanging worker without breaking its pool.
"""

import os
import pickle
import queue
import subprocess
import sys
import threading
import time
from contextlib import suppress
from typing import IO, Literal, cast

import psutil

from ...model.errors import InputError, loading_advice

ENVIRONMENT = dict.fromkeys(("OMP_NUM_THREADS", "OMP_THREAD_LIMIT", "OPENBLAS_NUM_THREADS"), "1")
# glibc hands each freed image back to the system, and fetching it again takes a tenth of a page's time.
ENVIRONMENT |= {"MALLOC_MMAP_THRESHOLD_": str(2**25), "MALLOC_TRIM_THRESHOLD_": str(2**26)}
_GONE = object()
_START_SECONDS = 300


class Failed(Exception):
    """Its text completes „Das Lesen dieser Seite …“."""


class Crashed(Failed):
    """By the request's fault, or because the system ended the process."""


class Child:
    def __init__(self, job: Literal["read", "open"]) -> None:
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", f"{__package__}.worker", str(os.getpid()), job],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | ENVIRONMENT,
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
                    raise Crashed("ist abgestürzt.")
                return answer
            waited += min(time.monotonic() - started, 1)
            if waited >= 1 and self._memory() > memory:
                raise Failed(f"brauchte mehr als {memory // 2**20} MB Speicher.")
        raise Failed(f"dauerte länger als {seconds:g} Sekunden.")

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
            raise InputError(f"Die Texterkennung lässt sich nicht starten{detail}. {loading_advice(detail)}")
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
