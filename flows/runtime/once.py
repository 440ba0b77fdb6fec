"""Runs the flow once for each of some projects, as `gleitwerk run` does."""

import contextlib
from collections.abc import Callable, Generator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ...model.errors import InputError
from .connection import connected

if TYPE_CHECKING:
    from ...project.office.firm import Firm
    from ...project.office.post import Post
    from ...project.project import Project
    from ..outcome import Outcome


def run_once(
    folders: Sequence[Path], show: Callable[[str, int, int], None], dask: str | None = None, inbox: Path | None = None
) -> Generator[tuple[Path, "Outcome"], None, None]:
    """One project's failure is in its outcome, and the others go on."""
    from ...extractors.pool.page_pool import PagePool
    from ...project.office.firm import Firm
    from ..failures import message_for
    from ..job import Job
    from ..outcome import Outcome

    roots = list(dict.fromkeys(folder.resolve() for folder in folders))
    firm = Firm(lambda: roots, inbox)
    if firm.post:
        firm.post.check(roots)
    projects: dict[Path, Project] = {}
    for folder in folders:
        try:
            projects[folder] = _open(folder, firm)
        except (InputError, OSError) as error:
            yield folder, Outcome(errors=[message_for(error)])
    if not projects:
        return
    show("Starten", 0, 0)
    with contextlib.ExitStack() as stack:
        if dask:
            connection = stack.enter_context(connected())
            from .cluster import Cluster

            reader = stack.enter_context(Cluster(dask))
        else:
            reader = stack.enter_context(PagePool())
            if any(map(_has_papers, filter(None, (firm.post, *projects.values())))):
                reader.start(4)  # they load their engines while Prefect starts
            connection = stack.enter_context(connected())
        from .launch import launch

        connection.wait()

        def run(holder: "Project | Post") -> "Outcome":
            job = Job(holder, reader, show, abort=reader.close, firm=firm)
            launch(job, connection)
            return job.outcome

        if inbox and firm.post:
            yield inbox, run(firm.post)
        drafted: dict[Path, int] = {}
        for folder, project in projects.items():
            yield folder, (outcome := run(project))
            if not outcome.errors:
                drafted[folder] = project.ledger.progress()["shared"]
        # A later project may have shown an earlier one a form, or a paper that both count.
        for folder, seen in drafted.items():
            if projects[folder].ledger.progress()["shared"] != seen:
                yield folder, run(projects[folder])


def _open(folder: Path, firm: "Firm") -> "Project":
    from ...project.project import Project

    project = firm.neighbours.open(Project(folder).folder.root)  # a fault names the folder as it was typed
    project.ledger.progress()  # refuses a ledger that is damaged or too new
    return project


def _has_papers(project: "Project | Post") -> bool:
    from ...project.store.inbox import inbox_files

    return bool(inbox_files(project.folder.inbox) or project.ledger.unread_count())
