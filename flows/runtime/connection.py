"""Gets a process ready to run flows: the firm's Prefect server, or one of our own that ends with us."""

import contextlib
import gc
import os
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from dataclasses import dataclass
from importlib import import_module
from urllib.parse import urlsplit

from ...model.errors import InputError
from ..home import firms_api_url, log_file, log_to_file, prepare_environment
from .children import end_child, start_child

_START_SECONDS = 300
_FLUSH_SECONDS = 10
_undelivered = threading.Event()


@dataclass(frozen=True, slots=True)
class Connection:
    api_url: str
    server: subprocess.Popen[bytes] | None  # None for the firm's

    def wait(self) -> None:
        """Returns once the server answers."""
        from prefect.client.orchestration import get_client

        timeout = _START_SECONDS if self.server else 20
        try:
            with get_client(sync_client=True, httpx_settings={"timeout": timeout}) as client:
                client.api_version()
        except Exception as error:
            raise self.failure() from error

    def failure(self) -> InputError:
        if self.server:
            return _own_server_failed()
        host = urlsplit(self.api_url).netloc.rpartition("@")[2]  # without a password
        return InputError(
            f"PREFECT_API_URL: Der Prefect-Server {host} antwortet nicht oder weist die Anmeldung ab. "
            "Prüfen Sie die Adresse (sie endet auf /api), oder löschen Sie die Variable: Dann startet Gleitwerk "
            "einen eigenen."
        )


@contextlib.contextmanager
def connected(*, with_ui: bool = False, port: int = 0) -> Iterator[Connection]:
    """Enter before anything imports Prefect. Our server is then still starting: see `wait`."""
    with contextlib.ExitStack() as stack:
        stack.callback(_restore_environment, dict(os.environ))
        prepare_environment()
        url = firms_api_url()
        connection = Connection(url, None) if url else _start_server(stack, port, with_ui)
        os.environ["PREFECT_API_URL"] = connection.api_url
        _import_prefect()
        from prefect.context import refresh_global_settings_context

        refresh_global_settings_context()  # a second run in one process has another server
        try:
            yield connection
        finally:
            _flush_events(connection)


def leave_if_stuck(code: int) -> None:
    """At exit Prefect would offer each undelivered event to a lost server for ten seconds."""
    if _undelivered.is_set():
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(code)


def _restore_environment(earlier: dict[str, str]) -> None:
    for name in os.environ.keys() - earlier.keys():
        del os.environ[name]
    os.environ.update(earlier)


def _start_server(stack: contextlib.ExitStack, port: int, with_ui: bool) -> Connection:
    server = start_child("server", str(port), *(["ui"] if with_ui else []))
    stack.callback(end_child, server)
    assert server.stdout
    with server.stdout as pipe:
        answer = pipe.readline().strip()
    if not answer.isdigit():
        raise _own_server_failed(f" Ist der Port {port} frei?" if port else "")
    return Connection(f"http://127.0.0.1:{int(answer)}/api", server)


def _own_server_failed(hint: str = "") -> InputError:
    return InputError(
        f"Die Ablaufsteuerung (Prefect) läuft nicht.{hint} Prüfen Sie den freien Speicherplatz und starten Sie "
        f"erneut; nichts ist verloren. Einzelheiten stehen in {log_file()}."
    )


def _import_prefect() -> None:
    gc.disable()  # collecting during the imports doubles their time
    try:
        for module in ("prefect.main", "prefect.flow_engine", "prefect.task_engine"):
            import_module(module)
    finally:
        gc.freeze()
        gc.enable()
    log_to_file()


def _flush_events(connection: Connection) -> None:
    """Task runs reach the server as events, sent from a queue that Prefect would empty only at exit."""
    from prefect.events.worker import EventsWorker

    flush = threading.Thread(target=EventsWorker.drain_all, daemon=True)
    flush.start()
    lost = connection.server and connection.server.poll() is not None
    flush.join(0.5 if lost else _FLUSH_SECONDS)
    if flush.is_alive():
        _undelivered.set()
    elif connection.server and not sys.exception():
        time.sleep(0.3)  # the server records them from a queue of its own
