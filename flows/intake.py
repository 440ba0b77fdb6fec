"""The flow: from `eingang/` to the draft package."""

from prefect import flow

from . import stages
from .failures import kept_private
from .job import job_for, sole_intake


@flow(name="gleitwerk-intake", persist_result=False)
def intake(folder: str) -> None:
    """Scans übernehmen, lesen und prüfen, Indizes zuordnen, abrechnen und den Entwurf schreiben."""
    with job_for(folder) as job, kept_private(job), sole_intake(job), kept_private(job):
        stages.take_in()
        stages.read_unread_pages(job)
        judged = stages.learn_forms()
        if job.draft_is_current and not (job.outcome.taken.added or job.outcome.pages_read or judged):
            return
        stages.check()
        stages.join_indices()
        stages.settle()
        stages.write_draft()
