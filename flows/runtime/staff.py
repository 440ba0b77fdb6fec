"""An attendant for each folder of the plan, which changes while `serve` runs."""

import contextlib
import threading
from collections.abc import Callable
from pathlib import Path

from .attendant import Attendant
from .connection import Connection
from .plan import Plan
from .pools import SharedPool


class Staff:
    def __init__(self, connection: Connection, say: Callable[[str], None]) -> None:
        self._connection, self._say = connection, say
        self._pool = SharedPool()
        self._attendants: dict[Path, Attendant] = {}

    def follow(self, plan: Plan, requested: Path | None) -> None:
        for folder in self._attendants.keys() - set(plan.folders):
            self._attendants.pop(folder).dismiss()
        for folder in plan.folders:
            if folder not in self._attendants:
                attendant = self._attendants[folder] = Attendant(folder, plan, self._pool, self._say)
                threading.Thread(target=attendant.attend, args=(self._connection,), daemon=True).start()
        if requested in self._attendants:
            self._attendants[requested].requested.set()
        self._pool.rest_if_idle()

    def leave(self) -> None:
        """Or the server would go on scheduling runs that nobody takes."""
        with contextlib.suppress(Exception):
            self._pool.close()
        for attendant in list(self._attendants.values()):
            with contextlib.suppress(Exception):
                _ = attendant.deployment and attendant.deployment.pause()
