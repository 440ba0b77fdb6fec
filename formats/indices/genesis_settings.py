"""The user's token and address for GENESIS. They belong to the person, never to a project folder."""

import os
import re
from pathlib import Path
from urllib.parse import urlsplit

from ...model.errors import Fault, InputError
from ..files import decode, read_bytes
from ..storage import write_or_refuse

TOKEN_VARIABLE = "GLEITWERK_GENESIS_TOKEN"
HOST_VARIABLE = "GLEITWERK_GENESIS_HOST"
DEFAULT_HOST = "genesis.destatis.de"
THIS_MACHINE = ("127.0.0.1", "localhost", "::1")

_FORMER_HOST = "www-genesis.destatis.de"  # only redirects
_API = "/genesisWS/rest/2020"


def settings_path() -> Path:
    from platformdirs import user_config_path

    return user_config_path("gleitwerk", appauthor=False) / "einstellungen.toml"


def genesis_token() -> str | None:
    return _setting(TOKEN_VARIABLE, "genesis_token")


def genesis_url() -> str:
    """The setting is a host or a URL. Without TLS the token may go only to this machine."""
    host = _setting(HOST_VARIABLE, "genesis_host") or DEFAULT_HOST
    try:
        url = urlsplit(host if "://" in host else f"https://{host}")
        safe = url.scheme == "https" or (url.scheme == "http" and url.hostname in THIS_MACHINE)
        sound = safe and url.hostname and url.port != 0 and not url.username
    except ValueError:
        url, sound = None, False
    if not url or not sound:
        raise InputError(
            f"Die Adresse von GENESIS ({HOST_VARIABLE} oder genesis_host in {settings_path()}) ist nicht zulässig. "
            "Nennen Sie einen Rechner wie genesis.destatis.de oder eine Adresse mit https://."
        )
    netloc = DEFAULT_HOST if url.hostname == _FORMER_HOST else url.netloc
    return f"{url.scheme}://{netloc}{url.path.rstrip('/') or _API}/data/tablefile"


def checked_token(token: str) -> str:
    if not re.fullmatch(r"[!-~]{1,200}", token.strip()):
        raise InputError(
            "Das Token ist leer oder enthält Leer- oder Sonderzeichen. "
            "Kopieren Sie es noch einmal aus Ihrem Konto bei GENESIS-Online."
        )
    return token.strip()


def store_token(token: str | None) -> Path:
    """None removes it. Other settings and comments stay, and only this user may read the file."""
    import tomlkit

    path, settings = settings_path(), _settings()
    if token is None:
        settings.pop("genesis_token", None)
    else:
        settings["genesis_token"] = checked_token(token)
    write_or_refuse(path, tomlkit.dumps(settings).encode(), str(path), mode=0o600)
    return path


def _setting(variable: str, key: str) -> str | None:
    return os.environ.get(variable, "").strip() or str(_settings().get(key, "")).strip() or None


def _settings() -> dict[str, object]:
    import tomlkit
    from tomlkit.exceptions import TOMLKitError

    path = settings_path()
    try:
        return tomlkit.parse(decode(read_bytes(path, str(path))) if path.exists() else "")
    except TOMLKitError:
        # Without the line itself, which may hold the token.
        message = 'Die Datei ist nicht zu verstehen. Eine Zeile lautet genesis_token = "…"; oder löschen Sie sie.'
        raise InputError(Fault(message, str(path))) from None
