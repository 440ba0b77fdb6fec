"""An attendant for each folder of the plan, which changes while `serve` runs."""

import contextlib
import threading
from collections.abc import Callable
from pathlib import Path

from ...project.office.firm import Firm
from ...project.office.post import PostFolder
from ...project.store.folder import Folder
from .attendant import Attendant, Shop
from .connection import Connection
from .plan import Plan
from .pools import SharedPool


class Staff:
    def __init__(self, plan: Plan, connection: Connection, say: Callable[[str], None]) -> None:
        self._plan, self._connection, self._pool = plan, connection, SharedPool()
        self._shop = Shop(Firm(lambda: self._plan.folders, plan.inbox), self._pool, say, self.request)
        self._attendants: dict[Path, Attendant] = {}

    def follow(self, plan: Plan) -> None:
        self._plan = plan
        wanted = {root: Folder(root) for root in plan.folders}
        if plan.inbox:
            wanted[plan.inbox] = PostFolder(plan.inbox)
        for root in self._attendants.keys() - wanted.keys():
            self._attendants.pop(root).dismiss()
            self._shop.firm.neighbours.close(root)
        for root, folder in wanted.items():
            if root not in self._attendants:
                attendant = self._attendants[root] = Attendant(folder, plan, self._shop)
                threading.Thread(target=attendant.attend, args=(self._connection,), daemon=True).start()
        self._pool.rest_if_idle()

    def request(self, folder: Path) -> None:
        if attendant := self._attendants.get(folder):
            attendant.requested.set()

    def leave(self) -> None:
        """Or the server would go on scheduling runs that nobody takes."""
        with contextlib.suppress(Exception):
            self._pool.close()
        for attendant in list(self._attendants.values()):
            with contextlib.suppress(Exception):
                if attendant.deployment:
                    attendant.deployment.pause()
