"""When to ask Destatis for new indices: only with a token, only while a month waits, and seldom."""

import datetime as dt
import time

from ..formats.indices.genesis import fetch_indices, genesis_token
from ..model.finding import Code
from ..model.settlement import Settlement
from ..project.project import Project
from ..project.store.folder import Folder

PAUSE_SECONDS = 6 * 3600  # Destatis publishes once a month


def fetch_if_due(project: Project) -> None:
    if may_ask(project.folder) and (token := genesis_token()) and lacks_index(project.settle()):
        (project.folder.archive / "indices.asked").touch()  # before asking: a failure is not repeated at once either
        fetch_indices(project.contract(), project.folder.root, token=token, today=dt.date.today())


def may_ask(folder: Folder) -> bool:
    try:
        return abs(time.time() - (folder.archive / "indices.asked").stat().st_mtime) >= PAUSE_SECONDS
    except FileNotFoundError:
        return True


def lacks_index(settlement: Settlement) -> bool:
    return bool(settlement.waiting) or any(finding.code is Code.INDEX_MISSING for finding in settlement.findings)
