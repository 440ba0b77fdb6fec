"""Starts the flow for a job, and leaves whatever goes wrong in the job's outcome."""

import logging
import time
from pathlib import Path

from prefect import Flow
from prefect.client.schemas.objects import FlowRun
from prefect.exceptions import Abort, Pause
from prefect.flow_engine import run_flow_sync

from ...extractors.files.names import clean_name
from ...project.office.post import Post, PostFolder
from ...project.project import Project
from ...project.store.folder import Folder
from ..failures import StageFailed
from ..intake import intake, shared_inbox
from ..job import Job, current_job
from .connection import RETRY_PAUSES, Connection

_log = logging.getLogger(__name__)


def parameters_of(folder: Path) -> dict[str, str]:
    return {"folder": clean_name(str(folder))}


def flow_for(holder: Project | Post | Folder) -> "Flow[..., None]":
    return shared_inbox if isinstance(holder, Post | PostFolder) else intake


def launch(job: Job[Project | Post], connection: Connection, scheduled: FlowRun | None = None) -> None:
    """A scheduled run gets our parameters, not the server's: nobody there chooses what is done here.

    Every stage can be repeated, so a run that a busy server has broken off is begun again.
    """
    flow, parameters = flow_for(job.project), parameters_of(job.project.folder.root)
    token = current_job.set(job)
    try:
        for pause in (*RETRY_PAUSES, None):
            try:
                if scheduled:
                    run_flow_sync(flow, scheduled, parameters)
                else:
                    flow(**parameters)
                return
            except StageFailed:
                return  # the stage has said why
            except (Exception, Abort, Pause) as error:
                _log.exception("Prefect could not run the flow")
                if job.outcome.draft or job.outcome.sorted:
                    return
                if pause is None or job.outcome.errors or not connection.may_pass(error):
                    return job.fail(str(connection.failure(error)))
                time.sleep(pause)
    finally:
        current_job.reset(token)
