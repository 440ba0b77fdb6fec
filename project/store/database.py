"""Opening the SQLite file: version check, migrations, transactions, and its errors in German."""

import contextlib
import sqlite3
import threading
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from ...model.errors import Fault, InputError
from .schema import MIGRATIONS, VERSION

BUSY_SECONDS = 30

_CAUSES = {
    "SQLITE_FULL": "Der Datenträger ist voll. Schaffen Sie Platz und starten Sie erneut; nichts ist verloren.",
    "SQLITE_BUSY": "Ein anderes Programm hält die Datenbank gesperrt. Versuchen Sie es gleich noch einmal.",
    "SQLITE_READONLY": "Die Datenbank ist schreibgeschützt. Prüfen Sie die Rechte am Projektordner.",
    "SQLITE_CANTOPEN": "Die Datenbank lässt sich nicht öffnen. Prüfen Sie die Rechte am Projektordner.",
    "SQLITE_IOERR": "Der Datenträger ist voll oder nicht erreichbar. Prüfen Sie ihn und starten Sie erneut.",
    "SQLITE_CORRUPT": "Die Datenbank ist beschädigt. Stellen Sie die letzte Sicherung wieder her.",
    "SQLITE_NOTADB": "Die Datenbank ist beschädigt. Stellen Sie die letzte Sicherung wieder her.",
}


class Database:
    """Holds no connection between uses, so the folder can be moved or copied at any quiet moment.

    It keeps SQLite's rollback journal: WAL needs shared memory, which a network share does not give.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        self._local = threading.local()

    def query(self, sql: str, parameters: Sequence[object] = ()) -> list[Any]:
        """Reading never creates the file: a project without one has no rows."""
        if connection := getattr(self._local, "connection", None) or getattr(self._local, "reader", None):
            return connection.execute(sql, parameters).fetchall()
        if not self.path.exists():
            return []
        with self._connected() as connection:
            return connection.execute(sql, parameters).fetchall()

    @contextlib.contextmanager
    def kept_open(self) -> Iterator[None]:
        """For thousands of small queries, each of which would parse the schema again. It locks nobody out."""
        with self._connected() if self.path.exists() else contextlib.nullcontext() as connection:
            earlier, self._local.reader = getattr(self._local, "reader", None), connection
            try:
                yield
            finally:
                self._local.reader = earlier

    @contextlib.contextmanager
    def transaction(self) -> Iterator[sqlite3.Connection]:
        """All or nothing, with other writers locked out. Nested uses join the outer one."""
        if connection := getattr(self._local, "connection", None):
            yield connection
            return
        self.path.parent.mkdir(exist_ok=True)
        with self._connected() as connection:
            connection.execute("BEGIN IMMEDIATE")
            self._local.connection = connection
            try:
                yield connection
                connection.execute("COMMIT")
            finally:
                self._local.connection = None

    def copy_to(self, target: Path) -> None:
        """A consistent copy, also while others write."""
        with self._connected() as connection, contextlib.closing(sqlite3.connect(target)) as copy:
            connection.backup(copy)

    @contextlib.contextmanager
    def _connected(self) -> Iterator[sqlite3.Connection]:
        try:
            with contextlib.closing(sqlite3.connect(self.path, BUSY_SECONDS, isolation_level=None)) as connection:
                # A commit is the journal's deletion. Under FULL a power cut can bring the journal back and undo
                # it, after the scan has left eingang/. macOS flushes the drive's cache only with fullfsync.
                connection.execute("PRAGMA synchronous = EXTRA")
                connection.execute("PRAGMA fullfsync = ON")
                if self._version(connection) < VERSION:
                    self._migrate(connection)
                yield connection
        except sqlite3.DatabaseError as error:
            family = "_".join(getattr(error, "sqlite_errorname", "").split("_")[:2])
            if family not in _CAUSES:
                raise
            raise InputError(Fault(_CAUSES[family], str(self.path))) from error

    def _version(self, connection: sqlite3.Connection) -> int:
        (version,) = connection.execute("PRAGMA user_version").fetchone()
        if version > VERSION:
            message = (
                f"Das Projekt stammt aus einer neueren Version von Gleitwerk (Format {version}, hier bis {VERSION}) "
                "und bleibt unverändert. Aktualisieren Sie Gleitwerk."
            )
            raise InputError(Fault(message, str(self.path)))
        return version

    def _migrate(self, connection: sqlite3.Connection) -> None:
        connection.execute("BEGIN IMMEDIATE")
        # Asked again under the lock: another process may have migrated meanwhile.
        for migration in MIGRATIONS[self._version(connection) :]:
            for statement in migration:
                connection.execute(statement)
        connection.execute(f"PRAGMA user_version = {VERSION}")
        connection.execute("COMMIT")
