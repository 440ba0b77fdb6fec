"""One request to the GENESIS API: time-outs, bounded retries, and its error replies in German."""

import json
import time
from collections.abc import Mapping
from urllib.parse import urlsplit

import httpx

from ...model.errors import InputError
from ..files import MAX_FILE_BYTES, MAX_UNPACKED_BYTES, decode, is_zip, unzip
from .genesis_settings import THIS_MACHINE, TOKEN_VARIABLE, checked_token, genesis_url

PAUSES = (2.0, 8.0)  # seconds before the second and the third try
CONNECT_SECONDS = 10.0
REPLY_SECONDS = 90.0

REPLY = "Antwort von GENESIS"
NO_TOKEN = (
    "Für den Abruf fehlt Ihr API-Token. Sie finden es in Ihrem kostenlosen Konto bei GENESIS-Online; "
    f"speichern Sie es mit „gleitwerk indices token“ oder setzen Sie {TOKEN_VARIABLE}."
)

BY_HAND = "Laden Sie die Tabelle 61241-0004 bei GENESIS-Online herunter und legen Sie sie in den Ordner indizes."
_LOGIN = "GENESIS nimmt das Token nicht an. Prüfen Sie es und speichern Sie es mit „gleitwerk indices token“ neu."
_NO_MATCH, _TOO_LARGE = 104, 98
_REFUSALS = {
    15: _LOGIN,
    90: "GENESIS kennt die Tabelle 61241-0004 nicht. Suchen Sie bei GENESIS-Online die Erzeugerpreise nach Monaten.",
}
_PASSING = {6: "bearbeitet zu viele Ihrer Anfragen zugleich", -1: "meldet eine Störung"}


class TooLarge(InputError):
    """Fewer years may do."""


class _Passing(Exception):
    """A fault that may be gone in a moment. Its text completes „GENESIS …“."""


def request_table(fields: Mapping[str, str], token: str) -> bytes | None:
    """The file that GENESIS sends; None if nothing matches the fields, or the reply is empty."""
    url, token = genesis_url(), checked_token(token)
    pauses = iter(PAUSES)
    while True:
        try:
            return _interpret(*_post(url, fields, token), token)
        except _Passing as fault:
            if (pause := next(pauses, None)) is None:
                raise InputError(
                    f"GENESIS ({urlsplit(url).hostname}) {fault}, auch beim {len(PAUSES) + 1}. Versuch. "
                    f"Versuchen Sie es später noch einmal. Oder: {BY_HAND}"
                ) from None
            time.sleep(pause)


def _post(url: str, fields: Mapping[str, str], token: str) -> tuple[int, bytes]:
    """Follows no redirect, which would hand the token to another host."""
    deadline = time.monotonic() + REPLY_SECONDS
    body = bytearray()
    try:
        with httpx.stream(
            "POST",
            url,
            data=fields,
            headers={"username": token, "password": "", "accept-encoding": "identity"},
            timeout=httpx.Timeout(REPLY_SECONDS, connect=CONNECT_SECONDS),
            trust_env=urlsplit(url).hostname not in THIS_MACHINE,  # an office's proxy
        ) as reply:
            for chunk in reply.iter_bytes():
                body += chunk
                if len(body) > MAX_FILE_BYTES:
                    raise InputError(f"Die Antwort von GENESIS ist größer als 50 MB. {BY_HAND}")
                if time.monotonic() > deadline:
                    raise _Passing("antwortet nicht rechtzeitig")
            return reply.status_code, bytes(body)
    except httpx.TimeoutException:
        raise _Passing("antwortet nicht rechtzeitig") from None
    except (httpx.HTTPError, httpx.InvalidURL):
        raise _Passing("ist nicht erreichbar (Netz, Proxy oder Zertifikat)") from None


def _interpret(status: int, body: bytes, token: str) -> bytes | None:
    code, content = _status(body)
    if code in _PASSING:
        raise _Passing(_PASSING[code])
    if code == _NO_MATCH or (status in (200, 204) and (code == 0 or _is_empty(body))):
        return None
    if code == _TOO_LARGE:
        raise TooLarge(f"Für GENESIS ist die Anfrage zu groß (über 40.000 Werte). {BY_HAND}")
    if code in _REFUSALS:
        raise InputError(_REFUSALS[code])
    if status in (401, 403, 404):
        raise InputError(_LOGIN)
    if status >= 500 or status in (408, 429):
        raise _Passing(f"meldet eine Störung (HTTP {status})")
    if code is not None:
        said = "".join(filter(str.isprintable, content.replace(token, "…")))[:300]
        raise InputError(f"GENESIS lehnt die Anfrage ab (Code {code}: „{said}“). {BY_HAND}")
    if status != 200:
        raise InputError(
            f"GENESIS antwortet mit HTTP {status}. Hat sich die Adresse geändert, tragen Sie in den Einstellungen "
            "die neue als genesis_host ein."
        )
    if body.lstrip()[:1] in (b"<", b"{"):
        raise _Passing("schickt keine Tabelle, vielleicht wegen einer Wartung")
    return body


def _is_empty(body: bytes) -> bool:
    files = unzip(body, REPLY, MAX_UNPACKED_BYTES).values() if is_zip(body) else [body]
    return not any(decode(file[:1000]).strip() for file in files)


def _status(body: bytes) -> tuple[int | None, str]:
    """Errors come as JSON, mostly with HTTP 200; a bad login has its code at the top."""
    try:
        reply = json.loads(decode(body[:100_000]))
        status = reply.get("Status", reply)
        return int(status["Code"]), str(status.get("Content", ""))
    except (ValueError, TypeError, KeyError, AttributeError, OverflowError, RecursionError):
        return None, ""
