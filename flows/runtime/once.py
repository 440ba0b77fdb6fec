"""Runs the flow once for each of some projects, as `gleitwerk run` does."""

import contextlib
from collections.abc import Callable, Generator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ...model.errors import InputError
from .connection import connected

if TYPE_CHECKING:
    from ...project.project import Project
    from ..outcome import Outcome


def run_once(
    folders: Sequence[Path], show: Callable[[str, int, int], None], dask: str | None = None
) -> Generator[tuple[Path, "Outcome"], None, None]:
    """One project's failure is in its outcome, and the others go on."""
    from ...extractors.pool.page_pool import PagePool
    from ..failures import message_for
    from ..job import Job
    from ..outcome import Outcome

    projects: dict[Path, Project] = {}
    for folder in folders:
        try:
            projects[folder] = _open(folder)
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
            if any(map(_has_papers, projects.values())):
                reader.start(4)  # they load their engines while Prefect starts
            connection = stack.enter_context(connected())
        from .launch import launch

        connection.wait()
        for folder in list(projects):
            job = Job(projects.pop(folder), reader, show, abort=reader.close)
            launch(job, connection)
            yield folder, job.outcome


def _open(folder: Path) -> "Project":
    from ...project.project import Project

    project = Project(folder)
    project.ledger.progress()  # refuses a ledger that is damaged or too new
    return project


def _has_papers(project: "Project") -> bool:
    from ...project.store.inbox import inbox_files

    return bool(inbox_files(project.folder.inbox) or project.ledger.unread_count())
