"""Keeps the scheduler process running beside the web pages, which so never wait for Prefect or for a page."""

import contextlib
import subprocess
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Self

from .children import end_child, start_child
from .plan import Plan

_LONGEST_PAUSE = 300


class Supervisor:
    def __init__(self, plan: Plan, say: Callable[[str], None]) -> None:
        self._plan, self._say = plan, say
        self._child: subprocess.Popen[bytes] | None = None
        self._lock = threading.Lock()
        self._stopped = threading.Event()
        self._keeper = threading.Thread(target=self._keep_running, daemon=True)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._stopped.set()
        if self._child:
            end_child(self._child)

    def start(self) -> None:
        """Without a project there is nothing to run, and Prefect is spared until one comes."""
        with self._lock:
            if self._plan.folders and not self._keeper.ident:
                self._keeper.start()

    def serve(self, folders: Sequence[Path]) -> None:
        """These from now on. A new one begins with a run."""
        self._plan = replace(self._plan, folders=tuple(folders))
        self.start()
        self._send()

    def request_intake(self, folder: Path) -> None:
        """Returns at once. A request that finds no scheduler is not lost: each one begins with a run."""
        self._send(folder.resolve())

    def _send(self, requested: Path | None = None) -> None:
        with self._lock, contextlib.suppress(OSError, ValueError):
            if self._child and self._child.stdin:
                self._child.stdin.write(self._plan.as_line(requested))

    def _keep_running(self) -> None:
        pause = 1.0
        while not self._stopped.is_set():
            started = time.monotonic()
            with contextlib.suppress(Exception):  # a full disk, say: the message below covers it
                self._run_scheduler()
            if not self._stopped.is_set():
                pause = 2 if time.monotonic() - started > _LONGEST_PAUSE else min(pause * 2, _LONGEST_PAUSE)
                self._say(f"Die Übernahme des Eingangs ist ausgefallen und startet in {pause:g} Sekunden neu.")
                self._stopped.wait(pause)

    def _run_scheduler(self) -> None:
        with self._lock:
            if self._stopped.is_set():
                return
            child = self._child = start_child("scheduler")
        self._send()
        assert child.stdout
        with child.stdout as lines:
            for line in lines:
                self._say(line.decode(errors="replace").rstrip())
        end_child(child)
