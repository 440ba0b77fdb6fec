"""Why Prefect failed, in German. Only what was seen is named."""

import contextlib
import shutil
import socket
from collections.abc import Iterator
from http import HTTPStatus

import httpx

from ...model.errors import InputError
from ..home import home, log_file

_LITTLE_SPACE = 50 * 2**20  # bytes; Prefect's database and UI need about as much
_BUSY = {429, 502, 503, 504}


def status_of(error: BaseException | None) -> int | None:
    return next((one.response.status_code for one in _chain(error) if isinstance(one, httpx.HTTPStatusError)), None)


def is_busy(error: BaseException | None) -> bool:
    return status_of(error) in _BUSY


def is_unanswered(error: BaseException | None) -> bool:
    return any(isinstance(one, httpx.TransportError) for one in _chain(error))


def own_server_failed(error: BaseException | None, *, ended: bool, port: int = 0) -> InputError:
    seen = [f"Die Ablaufsteuerung (Prefect) {'läuft nicht mehr' if ended else _conduct(error)}."]
    if port and _is_taken(port):
        seen = [f"Die Ablaufsteuerung (Prefect) startet nicht: Der Port {port} ist belegt. Wählen Sie einen anderen."]
    if (free := shutil.disk_usage(home()).free) < _LITTLE_SPACE:
        seen.append(f"Unter {home()} sind nur {free // 2**20} MB frei. Schaffen Sie Speicherplatz.")
    return InputError(
        f"{' '.join(seen)} Nichts ist verloren, der nächste Lauf macht weiter. Einzelheiten stehen in {log_file()}."
    )


def firms_server_failed(host: str, error: BaseException | None) -> InputError:
    if is_busy(error):
        advice = "Nichts ist verloren, der nächste Lauf macht weiter."
    elif status_of(error) in (HTTPStatus.UNAUTHORIZED, HTTPStatus.FORBIDDEN):
        advice = "Prüfen Sie PREFECT_API_KEY oder PREFECT_API_AUTH_STRING."
    else:
        advice = (
            "Prüfen Sie die Adresse (sie endet auf /api), oder löschen Sie die Variable: Dann startet Gleitwerk "
            "einen eigenen."
        )
    return InputError(f"PREFECT_API_URL: Der Prefect-Server {host} {_conduct(error)}. {advice}")


def _conduct(error: BaseException | None) -> str:
    status = status_of(error)
    if status in _BUSY:
        return f"war auch nach mehreren Versuchen überlastet (Status {status})"
    if status in (HTTPStatus.UNAUTHORIZED, HTTPStatus.FORBIDDEN):
        return "weist die Anmeldung ab"
    if status:
        return f"antwortet mit dem Status {status}"
    return "antwortet nicht" if is_unanswered(error) else f"meldet einen Fehler ({type(error).__name__})"


def _is_taken(port: int) -> bool:
    with contextlib.suppress(OSError), socket.create_server(("127.0.0.1", port)):
        return False
    return True


def _chain(error: BaseException | None) -> Iterator[BaseException]:
    """Prefect wraps its client's errors."""
    while error:
        yield error
        error = error.__cause__ or error.__context__
