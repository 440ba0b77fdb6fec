"""Reads pages on a Dask cluster. A worker gets the file's bytes and gives back the reading; it needs no project.

The Prefect tasks stay with the coordinator, and only the reading of a page is submitted. So a worker needs no way
to the Prefect server either, which by default listens on the coordinator's 127.0.0.1 alone.
"""

import contextlib
import threading
import time
import uuid
import weakref
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from ...model.errors import Fault, InputError
from ...model.reading import Hints, PageReading
from .cluster_worker import Scan, installed_version, read_on_worker

if TYPE_CHECKING:
    from distributed import Future

NO_WORKER_SECONDS = 60
_CONNECT_SECONDS = 15


class Cluster:
    def __init__(self, address: str) -> None:
        try:
            from prefect_dask.task_runners import DaskTaskRunner
        except ImportError:
            raise _fault('Dafür fehlt ein Zusatzpaket. Installieren Sie es mit: pip install "prefect-dask"') from None
        self._stack = contextlib.ExitStack()
        self._sending = threading.Lock()
        self._sent: weakref.WeakValueDictionary[Path, Future] = weakref.WeakValueDictionary()
        self._last_sent: Future | None = None
        try:
            runner = DaskTaskRunner(address=address, client_kwargs={"timeout": _CONNECT_SECONDS})
            self._client: Any = self._stack.enter_context(runner).client
            self._client.wait_for_workers(1, timeout=NO_WORKER_SECONDS)
            self.size = max(1, sum(self._client.nthreads().values()))
            versions = set(self._client.run(installed_version).values())
        except Exception as error:
            self.close()
            message = (
                f"Unter „{address}“ antwortet kein Dask-Scheduler mit einem Worker, auf dem Gleitwerk installiert ist. "
                "Prüfen Sie Adresse und Worker."
            )
            raise _fault(message) from error
        if versions != {version("gleitwerk")}:
            self.close()
            raise _fault(f"Nicht jeder Worker hat Gleitwerk {version('gleitwerk')}. Installieren Sie diese Version.")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        with contextlib.suppress(Exception):
            self._stack.close()

    def read(self, path: Path, number: int, hints: Hints, /) -> PageReading:
        """If its worker dies, Dask gives the page to another."""
        scan = self._send(path)
        key = f"read-page-{uuid.uuid4().hex}"
        future = self._client.submit(read_on_worker, scan, number, hints, key=key)
        try:
            return self._await(future)
        except InputError:
            raise
        except Exception as error:
            message = "Der Cluster ist ausgefallen. Gelesene Seiten sind gespeichert; starten Sie den Lauf erneut."
            raise _fault(message) from error

    def _send(self, path: Path) -> "Future":
        """As a task's result, not scattered: Dask can then make it again after the loss of a worker."""
        with self._sending:
            future = self._sent.get(path)
            if future is None:
                key = f"scan-{uuid.uuid4().hex}"
                future = self._sent[path] = self._client.submit(Scan, path.read_bytes(), key=key)
            self._last_sent = future  # the next page is most likely of the same file
            return future

    def _await(self, future: "Future") -> PageReading:
        manned = time.monotonic()
        while time.monotonic() - manned < NO_WORKER_SECONDS:
            try:
                return future.result(timeout=5)
            except TimeoutError:
                if future.done():
                    return future.result()
                if self._client.nthreads():
                    manned = time.monotonic()
        raise ConnectionError("no worker is left")


def _fault(message: str) -> InputError:
    return InputError(Fault(message, "--dask"))
