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
from ..home import firms_api_url, log_to_file, prepare_environment
from .causes import firms_server_failed, is_busy, is_unanswered, own_server_failed
from .children import end_child, start_child

RETRY_PAUSES = (1, 3, 9)  # seconds; a busy server has recovered by then, and a user is still waiting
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
        for pause in (*RETRY_PAUSES, None):
            try:
                with get_client(sync_client=True, httpx_settings={"timeout": timeout}) as client:
                    client.api_version()
                return
            except Exception as error:
                if pause is None or not self.may_pass(error):
                    raise self.failure(error) from error
                time.sleep(pause)

    def may_pass(self, error: BaseException) -> bool:
        """A server that says it is busy, or ours while its process lives."""
        return is_busy(error) or bool(self.server and self.server.poll() is None and is_unanswered(error))

    def failure(self, error: BaseException | None = None) -> InputError:
        if self.server:
            return own_server_failed(error, ended=self.server.poll() is not None)
        return firms_server_failed(urlsplit(self.api_url).netloc.rpartition("@")[2], error)  # without a password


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
        raise own_server_failed(None, ended=True, port=port)
    return Connection(f"http://127.0.0.1:{int(answer)}/api", server)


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
