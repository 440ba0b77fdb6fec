"""A Prefect server of our own, as a child process: `python -m gleitwerk.flows.runtime.server PORT [ui]`.

Each running command has its own server in a folder that it holds locked, so none depends on another's life.
"""

import asyncio
import contextlib
import gc
import itertools
import os
import shutil
import socket
import sqlite3
import sys
import traceback
from importlib.metadata import version
from pathlib import Path

from filelock import BaseFileLock, FileLock, Timeout

from ..home import QUIET, home
from .children import follow_parent
from .patience import Patience

_SETTINGS = {
    "PREFECT_SERVER_DATABASE_MIGRATE_ON_START": "false",
    "PREFECT_SERVER_REGISTER_BLOCKS_ON_START": "false",
    "PREFECT_SERVER_LOGGING_LEVEL": "ERROR",
    "PREFECT_SERVER_UI_SHOW_PROMOTIONAL_CONTENT": "false",
    "PREFECT_SERVER_DATABASE_TIMEOUT": "60",
    # Months of unattended running must not fill the disk.
    "PREFECT_SERVER_SERVICES_DB_VACUUM_ENABLED": "events,flow_runs",
    "PREFECT_SERVER_SERVICES_DB_VACUUM_RETENTION_PERIOD": str(7 * 86400),
    "PREFECT_SERVER_SERVICES_SCHEDULER_MIN_SCHEDULED_TIME": "PT3M",
    "PREFECT_SERVER_SERVICES_TRIGGERS_ENABLED": "false",
    "PREFECT_SERVER_SERVICES_REPOSSESSOR_ENABLED": "false",
    "PREFECT_SERVER_SERVICES_CLEANUP_RECONCILER_ENABLED": "false",
    "PREFECT_SERVER_SERVICES_PAUSE_EXPIRATIONS_ENABLED": "false",
    "PREFECT_SERVER_SERVICES_CANCELLATION_CLEANUP_ENABLED": "false",
}


def serve(port: int, with_ui: bool) -> None:
    follow_parent()
    # The port is known and takes connections long before Prefect is loaded, so the parent can load its own meanwhile.
    listener = socket.create_server(("127.0.0.1", port))
    port = listener.getsockname()[1]
    print(port, flush=True)
    os.dup2(2, 1)
    root = home() / f"prefect-{version('prefect')}"
    slot, lock = _free_slot(root)
    with lock:
        os.environ.update(
            QUIET | _SETTINGS,
            PREFECT_HOME=str(slot),
            PREFECT_SERVER_UI_ENABLED=str(with_ui),
            # A single run has no schedule, and these would wake every five seconds to find none.
            PREFECT_SERVER_SERVICES_SCHEDULER_ENABLED=str(with_ui),
            PREFECT_SERVER_SERVICES_LATE_RUNS_ENABLED=str(with_ui),
            PREFECT_SERVER_SERVICES_FOREMAN_ENABLED=str(with_ui),
            PREFECT_SERVER_UI_API_URL="/api",
            PREFECT_SERVER_UI_STATIC_DIRECTORY=str(slot / "ui"),
            PREFECT_SERVER_CORS_ALLOWED_ORIGINS=f"http://127.0.0.1:{port}",
        )
        gc.disable()  # collecting during the imports doubles their time
        _provide_database(slot / "prefect.db", root / "empty.db")
        _run(listener)


def _free_slot(root: Path) -> tuple[Path, BaseFileLock]:
    for number in itertools.count(1):
        slot = root / str(number)
        slot.mkdir(parents=True, exist_ok=True)
        lock = FileLock(slot / "in-use.lock")
        with contextlib.suppress(Timeout):
            lock.acquire(timeout=0)
            return slot, lock
    raise AssertionError


def _provide_database(database: Path, empty: Path) -> None:
    """Migrating takes longer than all the rest, so it is done once and the empty result is kept."""
    ready = database.with_name("ready")
    if ready.exists() and _is_sound(database):
        return
    for stale in (ready, *database.parent.glob(f"{database.name}*")):
        stale.unlink(missing_ok=True)
    if _is_sound(empty):
        shutil.copyfile(empty, database)
    else:
        asyncio.run(_migrate())
        copy = database.with_name(f"{database.name}.copy")
        with contextlib.closing(sqlite3.connect(database)) as connection:
            connection.execute("VACUUM INTO ?", (str(copy),))
        with contextlib.suppress(OSError):  # another first start was quicker, and a third is reading its result
            copy.replace(empty)
    ready.touch()


async def _migrate() -> None:
    from prefect.server.database import provide_database_interface

    database = provide_database_interface()
    await database.create_db()
    await (await database.engine()).dispose()


def _is_sound(database: Path) -> bool:
    if not database.exists():
        return False
    try:
        with contextlib.closing(sqlite3.connect(database)) as connection:
            migrated = connection.execute("SELECT * FROM alembic_version").fetchone()
            return bool(migrated) and connection.execute("PRAGMA quick_check").fetchone() == ("ok",)
    except sqlite3.Error:
        return False


def _run(listener: socket.socket) -> None:
    import uvicorn
    from prefect.server.api.server import create_app
    from starlette.middleware.trustedhost import TrustedHostMiddleware

    app = create_app(final=True)
    app.add_middleware(Patience)
    app.add_middleware(TrustedHostMiddleware, allowed_hosts=["127.0.0.1", "localhost"])
    gc.freeze()
    gc.enable()
    config = uvicorn.Config(app, log_level="error", lifespan="on", timeout_keep_alive=60)
    uvicorn.Server(config).run([listener])


if __name__ == "__main__":
    try:
        serve(int(sys.argv[1]), "ui" in sys.argv[2:])
    except BaseException:
        traceback.print_exc()
    os._exit(1)  # no thread of a failed start may keep the port open
