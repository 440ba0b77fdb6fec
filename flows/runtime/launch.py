"""Starts the flow for a job, and leaves whatever goes wrong in the job's outcome."""

import logging
from pathlib import Path

from prefect.client.schemas.objects import FlowRun
from prefect.exceptions import Abort, Pause
from prefect.flow_engine import run_flow_sync

from ...extractors.files.names import clean_name
from ..failures import StageFailed
from ..intake import intake
from ..job import Job, current_job
from .connection import Connection

_log = logging.getLogger(__name__)


def parameters_of(folder: Path) -> dict[str, str]:
    return {"folder": clean_name(str(folder))}


def launch(job: Job, connection: Connection, scheduled: FlowRun | None = None) -> None:
    """A scheduled run gets our parameters, not the server's: nobody there chooses what is done here."""
    parameters = parameters_of(job.project.folder.root)
    token = current_job.set(job)
    try:
        if scheduled:
            run_flow_sync(intake, scheduled, parameters)
        else:
            intake(**parameters)
    except StageFailed:
        pass  # the stage has said why
    except (Exception, Abort, Pause):
        _log.exception("Prefect could not run the flow")
        if not job.outcome.draft:
            job.fail(str(connection.failure()))
    finally:
        current_job.reset(token)
