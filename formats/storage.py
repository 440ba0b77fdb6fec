"""Writing files so that a crash leaves the old state or the new one, never half of it."""

import contextlib
import hashlib
import os
import shutil
import stat
import sys
import time
import uuid
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import BinaryIO

from ..model.errors import Fault, InputError

PARTIAL = ".partial"
HELD_SECONDS = 3.0  # a virus scanner lets go of a new file sooner; Excel does not, and its user waits for our message
_HELD = (5, 32)  # Windows' "access denied" and "sharing violation"


@contextlib.contextmanager
def replacing(target: Path, mode: int = 0o666) -> Iterator[BinaryIO]:
    """What is written appears under `target` only when it is whole and on disk. Until then its name is hidden."""
    target.parent.mkdir(parents=True, exist_ok=True)
    partial = target.with_name(f".{uuid.uuid4().hex[:12]}{PARTIAL}")
    try:
        with open(partial, "xb", opener=lambda file, flags: os.open(file, flags, mode)) as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        when_free(partial.replace, target)
        sync_folder(target.parent)
    finally:
        with contextlib.suppress(OSError):  # or this would hide the cause
            partial.unlink()


def write_atomically(target: Path, content: bytes, mode: int = 0o666) -> None:
    with replacing(target, mode) as stream:
        stream.write(content)


def write_or_refuse(target: Path, content: bytes, name: str, mode: int = 0o666) -> None:
    """For a file that the user knows as `name`, and may have open."""
    try:
        write_atomically(target, content, mode)
    except OSError:
        message = (
            "Die Datei lässt sich nicht schreiben. Schließen Sie sie in Excel und anderen Programmen, "
            "und prüfen Sie Schreibrechte und freien Platz."
        )
        raise InputError(Fault(message, name)) from None


def when_free(rename: Callable[[Path], object], target: Path, seconds: float = HELD_SECONDS) -> None:
    """Windows renames no file, nor a folder above it, while a virus scanner or the search index looks into it."""
    deadline = time.monotonic() + seconds
    while True:
        try:
            rename(target)
            return
        except PermissionError as error:
            if getattr(error, "winerror", None) not in _HELD or time.monotonic() > deadline:
                raise
        time.sleep(0.05)


def remove_tree(folder: Path) -> None:
    """With its write-protected files, which Windows would keep. What another program holds open stays."""
    shutil.rmtree(folder, ignore_errors=True)
    if folder.is_dir() and not folder.is_symlink():
        for path in (folder, *folder.rglob("*")):
            with contextlib.suppress(OSError):
                if not path.is_symlink():
                    path.chmod(path.stat().st_mode | stat.S_IWUSR)
        shutil.rmtree(folder, ignore_errors=True)


def sync_folder(folder: Path) -> None:
    """Makes a rename survive a power cut. Windows cannot open a folder, and some shares refuse the sync."""
    if sys.platform != "win32":
        with contextlib.suppress(OSError):
            descriptor = os.open(folder, os.O_RDONLY)
            try:
                os.fsync(descriptor)
            finally:
                os.close(descriptor)


def sha256_of(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()
