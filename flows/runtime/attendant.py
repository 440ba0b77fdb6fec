"""Carries out the runs of one deployment, a project's or the shared inbox's, one after the other.

Prefect's own runner would start a process for each run, which costs seconds even for an empty inbox, and would
run whatever code a deployment names. Here the server only says when.
"""

import contextlib
import datetime as dt
import logging
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from prefect.client.orchestration import get_client
from prefect.client.schemas.objects import FlowRun
from prefect.exceptions import ObjectNotFound

from ...extractors.files.names import clean_name
from ...model.errors import InputError
from ...project.intake.activity import note_activity
from ...project.office.addresses import site_names
from ...project.office.firm import Firm
from ...project.office.post import Post, PostFolder
from ...project.project import Project
from ...project.store.folder import Folder
from ...project.store.inbox import inbox_files
from ..failures import message_for
from ..job import Job
from ..outcome import Outcome
from ..summary import one_line, printable, problems, refusals
from .causes import is_unanswered, status_of
from .connection import RETRY_PAUSES, Connection
from .deployment import Deployment
from .launch import launch
from .plan import Plan
from .pools import SharedPool
from .watch import Watch

POLL_SECONDS = 10  # for runs that a person starts in Prefect's UI
_RECONNECT_SECONDS = 15
_log = logging.getLogger(__name__)


@dataclass(frozen=True, slots=True)
class Shop:
    """What all attendants share."""

    firm: Firm
    pool: SharedPool
    say: Callable[[str], None]
    request: Callable[[Path], None]  # a run of another folder


class Attendant:
    def __init__(self, folder: Folder, plan: Plan, shop: Shop) -> None:
        self._folder, self._plan, self._shop = folder, plan, shop
        self.requested = threading.Event()
        self._dismissed = False
        self._post = post = shop.firm.post if isinstance(folder, PostFolder) else None
        self._watch = Watch(folder, lambda: post and site_names(shop.firm.neighbours, post))
        self._is_open = False
        self._failures = 0  # of the server, in a row
        self._told: tuple[str, ...] = ()
        self.deployment: Deployment | None = None

    def attend(self, connection: Connection) -> None:
        """Until dismissed. A server that is away or has lost the deployment is tried again."""
        while not self._dismissed:
            try:
                with get_client(sync_client=True) as client:
                    self.deployment = Deployment(client, self._folder, self._plan)
                    self.requested.set()
                    while not self._dismissed:
                        self._step(self.deployment, connection)
                        self._failures = 0
                    self.deployment.pause()
            except ObjectNotFound:
                time.sleep(1)
            except Exception as error:
                self._get_over(error, connection)

    def _get_over(self, error: Exception, connection: Connection) -> None:
        """What may pass is tried again before anybody is told."""
        _log.exception("A scheduled run could not be carried out")
        self._failures += 1
        if connection.may_pass(error) and self._failures <= len(RETRY_PAUSES):
            return time.sleep(RETRY_PAUSES[self._failures - 1])
        is_prefects = status_of(error) or is_unanswered(error)
        self._tell_problems((str(connection.failure(error)) if is_prefects else message_for(error),))
        time.sleep(_RECONNECT_SECONDS)

    def dismiss(self) -> None:
        """A run that is under way is finished."""
        self._dismissed = True
        self.requested.set()

    def _step(self, deployment: Deployment, connection: Connection) -> None:
        if self.requested.is_set():
            self.requested.clear()
            run = deployment.request()
        elif run := deployment.due():
            if run.auto_scheduled and not self._watch.is_due():
                deployment.skip(run)
                return self._wait(deployment)
            run = deployment.claim(run)
        if run and not self._carry_out(run, connection):
            deployment.fail(run)
        self._wait(deployment)

    def _wait(self, deployment: Deployment) -> None:
        start = deployment.next_start()
        if self._is_open:
            note_activity(self._folder, next_run=start)
        seconds = (start - dt.datetime.now(dt.UTC)).total_seconds() if start else POLL_SECONDS
        if not start and (self._plan.every or self._plan.cron):
            seconds = 1  # the server is about to schedule
        self.requested.wait(max(0.1, min(seconds, POLL_SECONDS)))

    def _carry_out(self, run: FlowRun, connection: Connection) -> bool:
        """False if there is no project to run the flow on."""
        sight = None
        with contextlib.suppress(InputError, OSError):
            sight = self._watch.look()
        try:
            project = self._open()
        except (InputError, OSError) as error:
            outcome = Outcome(errors=[message_for(error)])
            self._is_open = False
            self._shop.firm.neighbours.close(self._folder.root)
            self._watch.remember(sight, outcome)
            if self._post or self._folder.contract.exists() or not self._folder.root.exists():
                self._tell_problems(problems(outcome))
            elif inbox_files(self._folder.inbox):
                self._tell_problems(("Die Scans im Eingang warten, bis der Vertrag (vertrag.toml) gespeichert ist.",))
            return False
        with self._shop.pool.borrowed() as pool:
            if sight and sight.inbox and not run.auto_scheduled:  # somebody is waiting
                pool.start(2)
            is_current = self._watch.draft_is_current(sight)
            job = Job(project, pool, unattended=True, draft_is_current=is_current, firm=self._shop.firm)
            launch(job, connection, run)
        self._watch.remember(sight, job.outcome)
        for folder in job.outcome.sorted.pages if job.outcome.sorted else ():
            self._shop.request(folder)
        for line in filter(None, (one_line(job.outcome), *refusals(job.outcome))):
            self._tell(line)
        self._tell_problems(problems(job.outcome))
        return True

    def _open(self) -> Project | Post:
        neighbours = self._shop.firm.neighbours
        if self._post:
            self._post.check(neighbours.folders())
        holder = self._post or neighbours.open(self._folder.root)
        holder.ledger.progress()
        self._is_open = True
        return holder

    def _tell_problems(self, found: tuple[str, ...]) -> None:
        """Each once, not at every run."""
        for problem in found:
            if problem not in self._told:
                self._tell(problem)
        self._told = found
        with contextlib.suppress(InputError, OSError):  # a folder that cannot be opened stays untouched
            self._open()
            note_activity(self._folder, problems=found)

    def _tell(self, message: str) -> None:
        for line in printable(message).splitlines():
            self._shop.say(f"{dt.datetime.now():%d.%m.%Y %H:%M:%S} {clean_name(self._folder.root.name)}: {line}")
