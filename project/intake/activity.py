"""What intake is doing and last did, kept in a small file so that the web pages of another process can show it."""

import contextlib
import datetime as dt
import os
import socket
import threading
import time
from dataclasses import dataclass, field, replace

import psutil

from ...formats.storage import write_atomically
from ...model.codec import from_json, to_json
from ..store.folder import Folder

# A process on another machine cannot be asked whether it lives; a page takes far less than this.
_SILENCE_SECONDS = 600
_changing = threading.Lock()


@dataclass(frozen=True, slots=True, kw_only=True)
class Activity:
    running: bool = False
    pages_done: int = 0
    pages_total: int = 0
    last_finished: dt.datetime | None = None
    last_summary: str | None = None
    problems: tuple[str, ...] = ()  # files left in eingang/ and why, or why the last run failed
    next_run: dt.datetime | None = None


@dataclass(frozen=True, slots=True)
class _Process:
    host: str
    pid: int
    written: float

    def lives(self) -> bool:
        if self.host != socket.gethostname():
            return time.time() - self.written < _SILENCE_SECONDS
        try:
            process = psutil.Process(self.pid)
            # One that started later has only inherited the number.
            return process.create_time() <= self.written + 2 and process.status() != psutil.STATUS_ZOMBIE
        except psutil.Error:
            return False


@dataclass(frozen=True, slots=True)
class _Record:
    activity: Activity = field(default_factory=Activity)
    runner: _Process | None = None


def read_activity(folder: Folder) -> Activity:
    """Never fails. A run whose process was killed is not running, and a time that has passed is no next run."""
    record = _read(folder)
    activity = record.activity
    if activity.running and not (record.runner and record.runner.lives()):
        activity = replace(activity, running=False)
    if activity.next_run and activity.next_run.timestamp() < time.time() - 5:
        activity = replace(activity, next_run=None)
    return activity


def note_activity(folder: Folder, **changes: object) -> None:
    """Changes fields of the Activity. It is only a display, so a write that fails does not stop intake."""
    with _changing, contextlib.suppress(OSError):
        old = _read(folder)
        ours = _Process(socket.gethostname(), os.getpid(), time.time())
        new = _Record(replace(old.activity, **changes), ours if "running" in changes else old.runner)
        if new != old and folder.root.is_dir():
            _write(folder, new)


def _write(folder: Folder, record: _Record) -> None:
    for pause in (0, 0.05, 0.2):  # Windows does not replace a file while a web page reads it
        time.sleep(pause)
        with contextlib.suppress(PermissionError):
            return write_atomically(folder.archive / "activity.json", to_json(_Record, record).encode())


def _read(folder: Folder) -> _Record:
    try:
        return from_json(_Record, (folder.archive / "activity.json").read_bytes())
    except (OSError, ValueError):
        return _Record()
