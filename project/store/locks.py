"""Keeps two processes from doing the same job in one project. The system frees a lock when its holder dies."""

import contextlib
from collections.abc import Iterator
from pathlib import Path

from ...model.errors import Conflict, Fault


class Busy(Conflict):
    """Another process holds the lock."""


@contextlib.contextmanager
def locked(folder: Path, name: str, seconds: float) -> Iterator[None]:
    from filelock import FileLock, Timeout

    folder.mkdir(exist_ok=True)
    lock = FileLock(folder / f"{name}.lock")
    try:
        lock.acquire(timeout=seconds)
    except Timeout:
        message = "An diesem Projekt arbeitet gerade ein anderer Lauf. Versuchen Sie es nach dessen Ende erneut."
        raise Busy(Fault(message, str(folder.parent))) from None
    try:
        yield
    finally:
        lock.release()
