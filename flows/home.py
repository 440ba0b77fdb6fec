"""Our own folder on this machine, the log in it, and the environment that keeps Prefect quiet and at home."""

import logging
import os
from pathlib import Path

import platformdirs

from ..model.errors import Fault, InputError

QUIET = {
    "DO_NOT_TRACK": "1",
    "PREFECT_SERVER_ANALYTICS_ENABLED": "false",
    "PREFECT_CLOUD_ENABLE_ORCHESTRATION_TELEMETRY": "false",
    "PREFECT_TELEMETRY_ENABLE_RESOURCE_METRICS": "false",
    "PREFECT_SERVER_EPHEMERAL_ENABLED": "false",
    "PREFECT_SILENCE_API_URL_MISCONFIGURATION": "true",
    # A log line or a stored result could hold what a paper says.
    "PREFECT_LOGGING_TO_API_ENABLED": "false",
    "PREFECT_RESULTS_PERSIST_BY_DEFAULT": "false",
    "PREFECT_LOGGING_LEVEL": "CRITICAL",
    "PREFECT_LOGGING_INTERNAL_LEVEL": "CRITICAL",
}


def home() -> Path:
    """Holds nothing of a project: but for a client's `pruefungen`, it can be deleted whenever no command runs."""
    given = os.environ.get("GLEITWERK_HOME")
    folder = Path(given).expanduser().resolve() if given else platformdirs.user_state_path("gleitwerk", False)
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        (folder / "gleitwerk.log").open("ab").close()
    except OSError:
        message = "Der Arbeitsordner von Gleitwerk ist nicht beschreibbar. Nennen Sie in GLEITWERK_HOME einen anderen."
        raise InputError(Fault(message, str(folder))) from None
    return folder


def log_file() -> Path:
    return home() / "gleitwerk.log"


def firms_api_url() -> str | None:
    return os.environ.get("PREFECT_API_URL", "").strip().rstrip("/") or None


def prepare_environment() -> None:
    """Prefect reads its settings once, on import."""
    if not firms_api_url():
        # Settings meant for the user's other work with Prefect, such as a database, must not reach our server.
        for name in [name for name in os.environ if name.startswith("PREFECT_")]:
            del os.environ[name]
    (home() / "client").mkdir(exist_ok=True)
    os.environ.update(QUIET, PREFECT_HOME=str(home() / "client"))
    # With the usual five, each call to a lost server takes a minute.
    os.environ.setdefault("PREFECT_CLIENT_MAX_RETRIES", "2" if firms_api_url() else "1")
    exempt = os.environ.get("no_proxy") or os.environ.get("NO_PROXY")
    if exempt or _has_proxy():
        os.environ.update(dict.fromkeys(("no_proxy", "NO_PROXY"), f"{exempt},127.0.0.1" if exempt else "127.0.0.1"))


def log_to_file() -> None:
    """Call after importing Prefect, which sends every library's warnings to the terminal."""
    path = log_file()
    try:
        if path.stat().st_size > 5 * 2**20:
            path.replace(path.with_suffix(".old.log"))
    except OSError:
        pass  # another process has it open
    handler = logging.FileHandler(path, encoding="utf-8", errors="replace", delay=True)
    handler.setFormatter(logging.Formatter("%(asctime)s %(process)d %(levelname)s %(name)s: %(message)s"))
    logging.getLogger().handlers = [handler]
    logging.captureWarnings(True)
    logging.raiseExceptions = False  # a full disk is reported once, in German


def _has_proxy() -> bool:
    """On Windows and macOS any proxy variable, NO_PROXY too, hides the system's setting."""
    return any(name.lower() in ("http_proxy", "https_proxy", "all_proxy") for name in os.environ)
