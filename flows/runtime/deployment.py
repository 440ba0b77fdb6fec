"""A project's deployment on the Prefect server, and the runs that the server schedules for it."""

import datetime as dt
import hashlib
import os
import re
import socket
from pathlib import Path
from uuid import UUID

from prefect.client.orchestration import SyncPrefectClient
from prefect.client.schemas.actions import DeploymentScheduleCreate
from prefect.client.schemas.filters import FlowRunFilter
from prefect.client.schemas.objects import FlowRun
from prefect.client.schemas.responses import SetStateStatus
from prefect.client.schemas.schedules import CronSchedule, IntervalSchedule
from prefect.client.schemas.sorting import FlowRunSort
from prefect.states import Completed, Crashed, Failed, Pending
from tzlocal import get_localzone_name

from ...project.store.folder import Folder
from .launch import flow_for, parameters_of
from .plan import Plan


class Deployment:
    def __init__(self, client: SyncPrefectClient, folder: Folder, plan: Plan) -> None:
        """Creates it, or brings the one of an earlier start up to date."""
        self._client, flow = client, flow_for(folder)
        self.id: UUID = client.create_deployment(
            client.create_flow(flow),
            name=_name(folder.root),
            schedules=_schedules(plan),
            parameters=parameters_of(folder.root),
            description=flow.description,
            tags=["gleitwerk"],
            entrypoint=f"{flow.fn.__module__}.{flow.fn.__name__}",  # a module path: our imports are relative
            paused=False,
        )
        for run in self._runs("PENDING", "RUNNING"):
            client.set_flow_run_state(run.id, Crashed(message="Gleitwerk wurde beendet."), force=True)

    def request(self) -> FlowRun:
        return self._client.create_flow_run_from_deployment(self.id, state=Pending())

    def due(self) -> FlowRun | None:
        """One run does the work of all that fell due while we were busy or off, so the others are dropped."""
        runs = self._client.get_scheduled_flow_runs_for_deployments([self.id], dt.datetime.now(dt.UTC))
        if not runs:
            return None
        # One that a person started in Prefect's UI comes first: it is carried out even with nothing to do.
        chosen = next((run for run in runs if not run.auto_scheduled), runs[-1])
        for run in runs:
            if run.auto_scheduled and run is not chosen:
                self._client.delete_flow_run(run.id)
        return FlowRun.model_validate(chosen.model_dump(include=set(FlowRun.model_fields)))

    def claim(self, run: FlowRun) -> FlowRun | None:
        """None if it was cancelled meanwhile, or another `serve` of this project has it."""
        answer = self._client.set_flow_run_state(run.id, Pending())
        return self._client.read_flow_run(run.id) if answer.status is SetStateStatus.ACCEPT else None

    def skip(self, run: FlowRun) -> None:
        self._client.set_flow_run_state(run.id, Completed(name="Idle", message="Nichts zu tun."), force=True)

    def fail(self, run: FlowRun) -> None:
        self._client.set_flow_run_state(run.id, Failed(message="Das Projekt lässt sich nicht öffnen."), force=True)

    def next_start(self) -> dt.datetime | None:
        runs = self._runs("SCHEDULED", limit=1)
        start = runs[0].next_scheduled_start_time if runs else None
        return dt.datetime.fromtimestamp(start.timestamp()).astimezone() if start else None

    def pause(self) -> None:
        self._client.pause_deployment(self.id)

    def _runs(self, *states: str, limit: int | None = None) -> list[FlowRun]:
        ours = FlowRunFilter.model_validate({"deployment_id": {"any_": [self.id]}, "state": {"type": {"any_": states}}})
        return self._client.read_flow_runs(
            flow_run_filter=ours, sort=FlowRunSort.NEXT_SCHEDULED_START_TIME_ASC, limit=limit
        )


def _name(folder: Path) -> str:
    """Two folders of one name, or on two machines, are two deployments."""
    place = hashlib.sha256(socket.gethostname().encode() + os.fsencode(folder)).hexdigest()[:6]
    readable = re.sub(r"[^\w.-]+", "-", folder.name)[:60]
    return f"{readable}-{place}"


def _schedules(plan: Plan) -> list[DeploymentScheduleCreate]:
    schedules: list[CronSchedule | IntervalSchedule] = []
    if plan.every:
        schedules.append(IntervalSchedule(interval=dt.timedelta(seconds=plan.every)))
    if plan.cron:
        schedules.append(CronSchedule(cron=plan.cron, timezone=_time_zone()))
    return [DeploymentScheduleCreate(schedule=schedule, active=True) for schedule in schedules]


def _time_zone() -> str:
    try:
        return get_localzone_name() or "UTC"
    except (LookupError, ValueError):
        return "UTC"
