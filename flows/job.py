"""One intake of one project: what the flow's tasks share.

It travels beside the flow, not as its parameter, because parameters are sent to the Prefect server.
"""

import contextlib
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Generic, Protocol, TypeVar

from ..extractors.pool.page_pool import PagePool
from ..model.reading import Hints, PageReading
from ..project.intake.activity import note_activity
from ..project.intake.take import working_on
from ..project.office.firm import Firm
from ..project.office.post import Post
from ..project.project import Project
from ..project.store.ledger import now
from ..project.store.locks import Busy
from .outcome import Outcome
from .summary import one_line, problems

_NOTE_SECONDS = 1
BATCH_PAGES = 16  # a task has a cost of its own, in Prefect's server too

Page = tuple[str, int]
H = TypeVar("H", bound=Project | Post, covariant=True)  # a project, or the shared inbox


class Reader(Protocol):
    """A `PagePool` on this machine, or a `Cluster`."""

    size: int

    def read(self, path: Path, number: int, hints: Hints, /) -> PageReading: ...


def _unseen(_stage: str, _done: int, _total: int) -> None:
    pass


@dataclass(eq=False)
class Job(Generic[H]):
    project: H
    reader: Reader
    show: Callable[[str, int, int], None] = _unseen  # the stage, and pages done of how many
    abort: Callable[[], object] = int  # on Ctrl-C, ends the pages in hand
    unattended: bool = False  # another run will follow by itself
    draft_is_current: bool = False  # unless this run finds something new
    firm: Firm = field(default_factory=Firm)
    outcome: Outcome = field(default_factory=Outcome)
    stopped: threading.Event = field(default_factory=threading.Event)
    _counting: threading.Lock = field(default_factory=threading.Lock)
    _noted: float = 0

    def count_page(self) -> None:
        with self._counting:
            self.outcome.pages_read += 1
            self.report_pages()

    def report_pages(self) -> None:
        done, total = self.outcome.pages_read, self.outcome.pages_total
        self.show("Seiten lesen", done, total)
        if done == total or time.monotonic() - self._noted > _NOTE_SECONDS:
            self._noted = time.monotonic()
            note_activity(self.project.folder, running=True, pages_done=done, pages_total=total)

    def fail(self, message: str) -> None:
        if message not in self.outcome.errors:
            self.outcome.errors.append(message)


current_job: ContextVar[Job[Any]] = ContextVar("current_job")


@contextlib.contextmanager
def job_for(folder: str) -> Iterator[Job[Project]]:
    """The job that our command prepared, or a plain one where the flow is run by other means."""
    with contextlib.ExitStack() as stack:
        job = current_job.get(None) or Job(Project(folder), stack.enter_context(PagePool()), unattended=True)
        stack.callback(current_job.reset, current_job.set(job))
        yield job


@contextlib.contextmanager
def sole_intake(job: Job[Project | Post]) -> Iterator[None]:
    """Waits for any other run of this project, and tells the web pages of this one."""
    project, outcome = job.project, job.outcome
    project.ledger.progress()  # a ledger from a newer version is refused before anything is written
    with contextlib.ExitStack() as stack:
        try:
            stack.enter_context(project.lock("intake", 0))
        except Busy:
            job.show("Auf einen anderen Lauf dieses Projekts warten", 0, 0)
            stack.enter_context(project.lock("intake", -1))
        stack.enter_context(working_on(project.folder))
        note_activity(project.folder, running=True, pages_done=0, pages_total=0)
        try:
            yield
        finally:
            line = one_line(outcome, totals=False)
            note_activity(
                project.folder, running=False, last_finished=now(), problems=problems(outcome), last_summary=line
            )


def batches(pages: Sequence[Page], lanes: int) -> Iterator[Sequence[Page]]:
    """Smaller towards the end, so that all workers finish together."""
    start = 0
    while start < len(pages):
        size = max(1, min(BATCH_PAGES, (len(pages) - start) // lanes))
        yield pages[start : start + size]
        start += size
