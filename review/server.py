"""Runs the web application on a port."""

import contextlib
import errno
import gc
import socket
import threading
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

import uvicorn

from ..model.errors import InputError
from ..project.office.office import Office
from .access.accounts import Accounts
from .access.hosts import is_loopback
from .app import create_app
from .sites import NoContract, Site


def serve_web(
    folders: Sequence[Path],
    *,
    host: str,
    port: int,
    request_intake: Callable[[Path], None],
    on_ready: Callable[[str], None] | None = None,
    office: Office | None = None,
    inbox: Path | None = None,
    on_change: Callable[[Sequence[Path]], None] = lambda _folders: None,
) -> None:
    """Blocks until the process is told to end. Port 0 takes a free one; `on_ready` gets the address."""
    accounts, outside = Accounts(), not is_loopback(host)
    if outside and not accounts.read().accounts:
        raise InputError(
            f"Unter „{host}“ wäre Gleitwerk von anderen Rechnern erreichbar; das geht nur mit Konten. "
            "Legen Sie eines an mit „gleitwerk accounts add NAME“."
        )
    app = create_app(
        folders,
        request_intake=request_intake,
        accounts=accounts,
        listens_outside=outside,
        office=office,
        inbox=inbox,
        on_change=on_change,
    )
    config = uvicorn.Config(
        app, log_config=None, log_level="critical", access_log=False, server_header=False,
        lifespan="off", ws="none", timeout_graceful_shutdown=3,
    )  # fmt: skip
    server = uvicorn.Server(config)
    app.state.end = lambda: setattr(server, "should_exit", True)
    with _listening(host, port) as listener:
        threading.Thread(target=_warm_up, args=(app.state.sites.values(),), daemon=True).start()
        url = _url(host, listener.getsockname()[1])
        app.state.outside_address = url if outside else None
        if on_ready:  # the socket already queues whoever comes
            on_ready(url)
        server.run([listener])


def _listening(host: str, port: int) -> socket.socket:
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, OverflowError) as error:
        if getattr(error, "errno", None) in (errno.EADDRINUSE, errno.EACCES):
            raise InputError(
                f"Der Port {port} ist belegt oder gesperrt. Läuft Gleitwerk schon in einem anderen Fenster, öffnen Sie "
                f"{_url(host, port)} im Browser. Für ein weiteres Projekt wählen Sie mit --port einen anderen Port."
            ) from None
        raise InputError(f"Unter {host}:{port} lässt sich kein Server starten. Prüfen Sie Adresse und Port.") from None
    # Connections inherit this. Without it a page's body waits 40 ms for the acknowledgement of its head.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def _url(host: str, port: int) -> str:
    name = socket.gethostname() if host in ("", "0.0.0.0", "::") else f"[{host}]" if ":" in host else host
    return f"http://{name}:{port}/"


def _warm_up(sites: Iterable[Site]) -> None:
    """Loads each project before the first visitor asks. A fault shows on its pages, not here."""
    for site in sites:
        with contextlib.suppress(NoContract, InputError, OSError):
            site.project.state()
    gc.freeze()  # or the collector walks all documents in the middle of some request
