"""Tells whether somebody is still writing a file, and removes one only if it is what was archived."""

import contextlib
import stat
import sys
import time
import uuid
from dataclasses import dataclass
from pathlib import Path
from typing import Self

import psutil

from ...formats.file_times import touched_ns
from ...formats.storage import sha256_of, when_free

WATCH_SECONDS = 1  # the least time between the two looks at a file
QUIET_SECONDS = 2  # the least time since its last change
STALLED_SECONDS = 600


@dataclass(frozen=True, slots=True)
class Look:
    """A file at one moment. The content is part of it, since a Windows copy has its size and date from the start."""

    size: int
    modified: float
    sha256: str

    @classmethod
    def at(cls, path: Path) -> Self:
        status = path.stat()
        return cls(status.st_size, status.st_mtime, sha256_of(path))


def wait_for_quiet(looks: list[Look]) -> None:
    if looks:
        youngest = time.time() - max(look.modified for look in looks)
        time.sleep(max(WATCH_SECONDS, min(QUIET_SECONDS, QUIET_SECONDS - youngest)))


def is_stalled(path: Path, *, patient: bool) -> bool:
    """Unchanged for ten minutes. A `patient` caller comes again, so it also counts from the file's arrival."""
    status, now = path.stat(), time.time()
    clock_is_ahead = status.st_mtime > now + QUIET_SECONDS
    touched = touched_ns(path, status) / 1e9
    changed = touched if clock_is_ahead else max(status.st_mtime, touched if patient else 0)
    return now - changed >= STALLED_SECONDS


def open_for_writing() -> set[Path]:
    """Files that a visible process holds open to write. Windows needs no asking: it refuses to remove them."""
    found: set[Path] = set()
    if sys.platform == "linux":
        for process in psutil.process_iter():
            with contextlib.suppress(psutil.Error, OSError):
                found.update(Path(file.path) for file in process.open_files() if getattr(file, "mode", "r") != "r")
    return found


def remove_if_unchanged(path: Path, sha256: str) -> bool:
    """Renames it first, so that a new scan under the same name cannot be removed in its place.

    If we die in between, the next run finds known content under the other name and clears it away.
    """
    taken = path.rename(path.with_name(f"archiviert-{uuid.uuid4().hex[:8]}{path.suffix[:6]}"))
    try:
        if sha256_of(taken) != sha256:
            return False
        try:
            taken.unlink()
        except PermissionError:  # Windows keeps a write-protected file
            taken.chmod(stat.S_IREAD | stat.S_IWRITE)
            taken.unlink()
        return True
    finally:
        if taken.exists() and not path.exists():
            when_free(taken.rename, path)
