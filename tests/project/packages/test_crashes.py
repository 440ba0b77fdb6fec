"""Real processes, killed at each step of issuing."""

import shutil
import subprocess
import sys

import pytest

from gleitwerk import Project
from gleitwerk.project.packages.write import write_package
from gleitwerk.project.verify.package import verify_package
from tests.report.sites import small_site, stored

# Issues a package, and kills itself just before or after the named function first runs.
DOOMED = """
import importlib, sys, psutil
from gleitwerk import Project
folder, when, module, *path, name = sys.argv[1:]
owner = importlib.import_module(module)
for part in path:
    owner = getattr(owner, part)
step = getattr(owner, name)
def fatal(*arguments, **options):
    if when == "after":
        step(*arguments, **options)
    psutil.Process().kill()
setattr(owner, name, fatal)
Project(folder).package(issue=True)
"""
STEPS = {
    "copying the originals": ("after shutil copyfile", 0),
    "writing the reports": ("after gleitwerk.report.workbook.write write_workbook", 0),
    "all files written": ("before gleitwerk.project.packages.issue flush", 0),
    "all files on disk": ("before gleitwerk.project.store.ledger Ledger add_issue", 0),
    "in the ledger": ("after gleitwerk.project.store.ledger Ledger add_issue", 1),
    "folder named": ("after pathlib Path rename", 1),
    "draft set aside": ("after gleitwerk.project.packages.draft _set_aside", 1),
}


@pytest.fixture(scope="module")
def drafted(tmp_path_factory):
    project = small_site(tmp_path_factory.mktemp("drafted"))
    write_package(project)
    return project.folder.root


@pytest.fixture(scope="module")
def undisturbed(drafted, tmp_path_factory):
    project = Project(shutil.copytree(drafted, tmp_path_factory.mktemp("undisturbed") / "site"))
    write_package(project, issue=True)
    return outcome(project)


def outcome(project):
    packages = project.folder.packages
    assert verify_package(packages / "01_Abschlag-1") == []
    said = {key: value for key, value in stored(packages / "01_Abschlag-1").items() if key not in ("at", "files")}
    files = sorted(path.relative_to(packages) for path in packages.rglob("*"))
    return files, said, [(issue.serial, issue.settlement) for issue in project.issued()]


@pytest.mark.parametrize("step", STEPS)
def test_a_kill_ends_as_an_undisturbed_run_does(drafted, undisturbed, tmp_path, step):
    project = Project(shutil.copytree(drafted, tmp_path / "site"))
    where, issued = STEPS[step]
    doomed = subprocess.run([sys.executable, "-c", DOOMED, project.folder.root, *where.split()], capture_output=True)
    assert doomed.returncode and not doomed.stderr
    assert len(project.issued()) == issued
    assert all(issued and verify_package(folder) == [] for folder in project.folder.packages.glob("01_*"))
    write_package(project, issue=True)
    assert outcome(project) == undisturbed


def test_two_at_once_issue_one_package(drafted, undisturbed, tmp_path):
    project = Project(shutil.copytree(drafted, tmp_path / "site"))
    command = [sys.executable, "-m", "gleitwerk", "package", project.folder.root, "--issue"]
    rivals = [subprocess.Popen(command, stdout=subprocess.DEVNULL) for _ in range(2)]
    assert [rival.wait() for rival in rivals] == [0, 0]
    assert outcome(project) == undisturbed


def test_a_full_disk_issues_nothing_and_leaves_nothing(drafted, tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    project = Project(shutil.copytree(drafted, tmp_path / "site"))
    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(OSError, match="No space"):
        write_package(project, issue=True)
    assert project.issued() == [] and [path.name for path in project.folder.packages.iterdir()] == ["Entwurf"]
