"""The flows: from `eingang/` to the draft package, and from the shared inbox into the projects."""

from prefect import flow

from . import stages
from .failures import kept_private
from .job import current_job, job_for, sole_intake


@flow(name="gleitwerk-intake", persist_result=False)
def intake(folder: str) -> None:
    """Scans übernehmen, lesen und prüfen, Indizes zuordnen, abrechnen und den Entwurf schreiben."""
    with job_for(folder) as job, kept_private(job), sole_intake(job), kept_private(job):
        stages.take_in()
        job.project.queue_outdated_pages()
        stages.read_unread_pages(job)
        judged = stages.learn_forms()
        if len(job.firm.neighbours.folders()) > 1:
            judged += stages.compare_projects()
        if job.draft_is_current and not (job.outcome.taken.added or job.outcome.pages_read or judged):
            return
        stages.check()
        stages.join_indices()
        stages.settle()
        stages.write_draft()


@flow(name="gleitwerk-inbox", persist_result=False)
def shared_inbox(folder: str) -> None:
    """Den gemeinsamen Eingang übernehmen, lesen und auf die Projekte verteilen."""
    job = current_job.get()  # only our commands know the projects; `folder` is for Prefect's UI
    with kept_private(job), sole_intake(job), kept_private(job):
        stages.take_in()
        stages.read_unread_pages(job)
        stages.sort_into_projects()
