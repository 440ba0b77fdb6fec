"""A kill at each step of taking in. The later steps are in test_run.py."""

import pytest

from tests.flows.sites import drop, pdf, take, zipped
from tests.project.ledgers import new_project


def filled(folder):
    project = new_project(folder)
    drop(project, "a.pdf", pdf(1, 2))
    drop(project, "b.zip", zipped({"c.pdf": pdf(3), "d.pdf": pdf(4)}))
    return project


def stored(project):
    files = [(file.sha256, file.name, file.pages) for file in project.ledger.files()]
    on_disk = {path.relative_to(project.folder.root) for path in project.folder.root.rglob("*") if path.is_file()}
    return files, project.ledger.unread(), {path for path in on_disk if path.suffix != ".lock"}


@pytest.fixture(scope="module")
def calm(tmp_path_factory):
    take(project := filled(tmp_path_factory.mktemp("calm")))
    return project


@pytest.mark.parametrize("step", ["copying", "copied", "recording", "recorded", "clearing", "unpacking", "unpacked"])
def test_the_next_run_ends_as_an_undisturbed_one(step, machine, calm, tmp_path):
    killed = filled(tmp_path)
    run = machine.run(step, "take-in", killed.folder.root, module="tests.flows.crash")
    assert run.returncode != 0 and run.err() == ""
    take(killed)
    assert stored(killed) == stored(calm) and len(calm.ledger.unread()) == 4
