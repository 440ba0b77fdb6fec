"""Carries out the runs of one project's deployment, one after the other.

Prefect's own runner would start a process for each run, which costs seconds even for an empty inbox, and would
run whatever code a deployment names. Here the server only says when.
"""

import contextlib
import datetime as dt
import logging
import threading
import time
from collections.abc import Callable
from pathlib import Path

from prefect.client.orchestration import get_client
from prefect.client.schemas.objects import FlowRun
from prefect.exceptions import ObjectNotFound

from ...extractors.files.names import clean_name
from ...model.errors import InputError
from ...project.intake.activity import note_activity
from ...project.project import Project
from ...project.store.folder import Folder
from ...project.store.inbox import inbox_files
from ..failures import message_for
from ..job import Job
from ..outcome import Outcome
from ..summary import one_line, printable, problems, refusals
from .connection import Connection
from .deployment import Deployment
from .launch import launch
from .plan import Plan
from .pools import SharedPool
from .watch import Watch

POLL_SECONDS = 10  # for runs that a person starts in Prefect's UI
_RECONNECT_SECONDS = 15
_log = logging.getLogger(__name__)


class Attendant:
    def __init__(
        self, folder: Path, plan: Plan, requested: threading.Event, pool: SharedPool, say: Callable[[str], None]
    ) -> None:
        self._folder, self._plan, self._requested, self._pool, self._say = Folder(folder), plan, requested, pool, say
        self._watch = Watch(self._folder)
        self._project: Project | None = None
        self._told: tuple[str, ...] = ()
        self.deployment: Deployment | None = None

    def attend(self, connection: Connection) -> None:
        """For ever. A server that is away or has lost the deployment is tried again."""
        while True:
            try:
                with get_client(sync_client=True) as client:
                    self.deployment = Deployment(client, self._folder.root, self._plan)
                    self._requested.set()
                    while True:
                        self._step(self.deployment, connection)
            except ObjectNotFound:
                time.sleep(1)
            except Exception:
                _log.exception("The Prefect server failed")
                self._tell_problems((str(connection.failure()),))
                time.sleep(_RECONNECT_SECONDS)

    def _step(self, deployment: Deployment, connection: Connection) -> None:
        if self._requested.is_set():
            self._requested.clear()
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
        if self._project:
            note_activity(self._folder, next_run=start)
        seconds = (start - dt.datetime.now(dt.UTC)).total_seconds() if start else POLL_SECONDS
        if not start and (self._plan.every or self._plan.cron):
            seconds = 1  # the server is about to schedule
        self._requested.wait(max(0.1, min(seconds, POLL_SECONDS)))

    def _carry_out(self, run: FlowRun, connection: Connection) -> bool:
        """False if there is no project to run the flow on."""
        sight = None
        with contextlib.suppress(InputError, OSError):
            sight = self._watch.look()
        try:
            project = self._open()
        except (InputError, OSError) as error:
            outcome = Outcome(errors=[message_for(error)])
            self._project = None
            self._watch.remember(sight, outcome)
            if self._folder.contract.exists() or not self._folder.root.exists():
                self._tell_problems(problems(outcome))
            elif inbox_files(self._folder.inbox):
                self._tell_problems(("Die Scans im Eingang warten, bis der Vertrag (vertrag.toml) gespeichert ist.",))
            return False
        with self._pool.borrowed() as pool:
            if sight and sight.inbox and not run.auto_scheduled:  # somebody is waiting
                pool.start(2)
            job = Job(project, pool, unattended=True, draft_is_current=self._watch.draft_is_current(sight))
            launch(job, connection, run)
        self._watch.remember(sight, job.outcome)
        for line in filter(None, (one_line(job.outcome), *refusals(job.outcome))):
            self._tell(line)
        self._tell_problems(problems(job.outcome))
        return True

    def _open(self) -> Project:
        if not (self._project and self._folder.contract.is_file()):
            self._project = Project(self._folder.root)
        self._project.ledger.progress()
        return self._project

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
            self._say(f"{dt.datetime.now():%d.%m.%Y %H:%M:%S} {clean_name(self._folder.root.name)}: {line}")
