"""Tells from names, sizes and dates alone whether a scheduled run has anything to do."""

import contextlib
import datetime as dt
import math
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from ...formats.folders import table_files
from ...formats.indices.genesis import genesis_token
from ...model.errors import InputError
from ...project.store.folder import Folder
from ...project.store.inbox import inbox_entries
from ...project.store.ledger import Ledger
from ..indices import lacks_index, may_ask
from ..outcome import Outcome

RETRY_SECONDS = 300
REVIEW_PAUSE_SECONDS = 120  # the draft is not written anew after each single decision

Stamps = tuple[tuple[Path, int, int], ...]


@dataclass(frozen=True, slots=True)
class Sight:
    inbox: Stamps
    inputs: Stamps
    judged: tuple[int, ...]  # decisions, lessons, packages
    day: dt.date  # deadlines run out by themselves
    shared: object = None  # what came from the shared inbox and other projects; for that inbox, their names


class Watch:
    def __init__(self, folder: Folder, names: Callable[[], object] = tuple) -> None:
        self._folder, self._names = folder, names
        self._ledger = Ledger(folder.ledger)
        self._seen: Sight | None = None
        self._drafted: Sight | None = None
        self._retry_at = math.inf
        self._failed = self._waits_for_index = False

    def look(self) -> Sight:
        folder, progress = self._folder, self._ledger.progress()
        beside = [path for path in sorted(folder.root.iterdir()) if path.is_file()]
        tables = [file for f in (folder.indices, folder.quantities, folder.delivery_lists) for file in table_files(f)]
        return Sight(
            inbox=_stamps(path for path, _ in inbox_entries(folder.inbox)),
            inputs=_stamps((*beside, *tables)),
            judged=tuple(progress[table] for table in ("decisions", "lessons", "issues")),
            day=dt.date.today(),
            shared=(progress["shared"], self._names()),
        )

    def is_due(self) -> bool:
        if time.monotonic() >= self._retry_at:
            return True
        try:
            sight, seen = self.look(), self._seen
            if not seen or (sight.inbox and sight.inbox != seen.inbox) or self._outdates(sight, seen):
                return True
            return not self._failed and (self._ledger.unread_count() > 0 or self._index_is_due())
        except (InputError, OSError):
            return not self._failed  # the run names the cause

    def draft_is_current(self, sight: Sight | None) -> bool:
        if self._failed or not sight or not self._drafted:
            return False
        return not (self._outdates(sight, self._drafted) or self._index_is_due())

    def remember(self, before: Sight | None, outcome: Outcome) -> None:
        """`before` is from the start of the run, so that a change during it leads to another."""
        self._seen, self._failed = before, bool(outcome.errors)
        if outcome.draft:
            self._drafted = before
        elif outcome.settlement:  # somebody has the old one open
            self._drafted = None
        elif before and self._drafted and not self._failed:  # decisions that the draft lacks stay due
            self._seen = replace(before, judged=self._drafted.judged)
        if outcome.settlement:
            self._waits_for_index = lacks_index(outcome.settlement)
        if any(left.passing for left in outcome.taken.left):
            self._retry_at = 0
        else:
            self._retry_at = time.monotonic() + RETRY_SECONDS if self._failed or outcome.notes else math.inf

    def _outdates(self, sight: Sight, earlier: Sight) -> bool:
        if (sight.inputs, sight.day, sight.shared) != (earlier.inputs, earlier.day, earlier.shared):
            return True
        return (
            sight.judged != earlier.judged
            and abs(time.time() - self._folder.ledger.stat().st_mtime) >= REVIEW_PAUSE_SECONDS
        )

    def _index_is_due(self) -> bool:
        try:
            return self._waits_for_index and may_ask(self._folder) and bool(genesis_token())
        except InputError:  # the last run has reported the faulty setting
            return False


def _stamps(paths: Iterable[Path]) -> Stamps:
    found = []
    for path in paths:
        with contextlib.suppress(OSError):
            status = path.stat()
            found.append((path, status.st_size, status.st_mtime_ns))
    return tuple(found)
