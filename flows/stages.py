"""The stages of intake as Prefect tasks. They work on the current job and hand Prefect nothing from a paper."""

import contextlib
from collections import Counter, deque
from collections.abc import Iterator, Sequence

from prefect import task
from prefect.cache_policies import NO_CACHE
from prefect.futures import PrefectFuture

from ..model.errors import InputError
from ..project.intake import take
from ..project.office.post import Post
from ..project.office.sorting import sort_pages
from ..project.office.transfer import deliver, make_up_for_restores
from ..project.packages.draft import DraftInUse
from ..project.project import Project
from .failures import kept_private
from .indices import fetch_if_due
from .job import Job, Page, batches, current_job


@contextlib.contextmanager
def _stage(label: str | None = None) -> Iterator[Job[Project]]:
    job = current_job.get()
    if label:
        job.show(label, 0, 0)
    with kept_private(job):
        yield job


@task(name="take-in", cache_policy=NO_CACHE)
def take_in() -> None:
    with _stage("Eingang übernehmen") as job:
        take.take_in(job.project, job.outcome.taken, patient=job.unattended)
        job.outcome.notes += map(str, deliver(job.project))  # what a kill left in the outbox


def read_unread_pages(job: Job[Project | Post]) -> None:
    """Keeps twice as many batches going as there are workers, so that none idles while a page is stored."""
    pages = job.project.ledger.unread()
    if not pages:
        return
    job.outcome.pages_total = job.outcome.pages_read + len(pages)
    job.report_pages()
    running: deque[PrefectFuture[None]] = deque()
    try:
        for batch in batches(pages, 2 * job.reader.size):
            if len(running) >= 2 * job.reader.size:
                running.popleft().result()
            running.append(read_batch.submit(batch))
        while running:
            running.popleft().result()
    except BaseException as error:
        job.stopped.set()
        if isinstance(error, Exception):  # no page may be stored after the lock is given up
            for future in running:
                future.wait()
        else:
            job.abort()
        raise


@task(name="read-pages", cache_policy=NO_CACHE)
def read_batch(pages: Sequence[Page]) -> None:
    """Stores each page at once, so that an interrupted run loses only those in hand."""
    with _stage() as job:
        project = job.project
        hints = project.hints()
        for sha256, number in pages:
            file = project.ledger.file(sha256)
            if job.stopped.is_set() or not file:
                return
            original = project.archive.original(sha256, file.name)
            if not original.is_file():
                job.fail(f"{file.name}: Das Original fehlt im Archiv. Legen Sie die Datei erneut in den Eingang.")
                continue
            page = job.reader.read(original, number, hints)
            project.store_page(sha256, page)
            if page.warning and page.warning not in job.outcome.notes:
                job.outcome.notes.append(page.warning)
            job.count_page()


@task(name="learn-forms", cache_policy=NO_CACHE)
def learn_forms() -> int:
    """Gives the number of papers whose reading has changed."""
    with _stage() as job:
        return job.project.learn_forms(lambda done, total: job.show("Vordrucke lernen", done, total))


@task(name="sort-pages", cache_policy=NO_CACHE)
def sort_into_projects() -> None:
    with _stage("Auf die Projekte verteilen") as job:
        post, neighbours = job.firm.post, job.firm.neighbours
        assert post
        make_up_for_restores(post, neighbours.projects())
        job.outcome.sorted = result = sort_pages(post, neighbours)
        job.outcome.notes += (text for text in map(str, result.faults) if text not in job.outcome.notes)


@task(name="compare-projects", cache_policy=NO_CACHE)
def compare_projects() -> bool:
    """Tells whether this project has learnt something from the others."""
    with _stage("Mit den anderen Projekten abgleichen") as job:
        project = job.project
        before = project.ledger.progress()["shared"]
        job.firm.lend_forms()
        if project.ledger.progress()["shared"] != before:
            project.learn_forms()
        job.firm.hold_back_doubles()
        return project.ledger.progress()["shared"] != before


@task(name="check", cache_policy=NO_CACHE)
def check() -> None:
    with _stage("Belege prüfen") as job:
        state = job.project.state()
        job.outcome.statuses = Counter(checked.status for checked in state.assessment.documents.values())
        job.outcome.notices += state.notices


@task(name="join-indices", cache_policy=NO_CACHE)
def join_indices() -> None:
    with _stage("Indizes zuordnen") as job:
        job.project.indices()
        try:
            fetch_if_due(job.project)
        except InputError as error:  # the months go on waiting; all else can be settled
            job.outcome.notes.append(str(error))


@task(name="settle", cache_policy=NO_CACHE)
def settle() -> None:
    with _stage("Abrechnen") as job:
        job.outcome.settlement = job.project.settle()


@task(name="write-draft", cache_policy=NO_CACHE)
def write_draft() -> None:
    with _stage("Entwurf schreiben") as job:
        try:
            job.outcome.draft = job.project.package()
        except DraftInUse as error:
            job.outcome.notes.append(str(error))
