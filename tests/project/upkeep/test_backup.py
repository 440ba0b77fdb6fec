import itertools
import json

import pytest

from gleitwerk import InputError, Project
from gleitwerk.cli.main import exit_code
from gleitwerk.project.upkeep import backup
from gleitwerk.project.upkeep.backup import back_up
from gleitwerk.project.upkeep.doctor import examine_project
from tests.flows.sites import drop, pdf, result, take
from tests.project.ledgers import new_project


@pytest.fixture
def project(tmp_path):
    project = new_project(tmp_path / "p")
    drop(project, "a.pdf", pdf(1))
    drop(project, "kaputt.pdf", b"")
    take(project)
    return project


def test_the_copy_is_the_same_project(project, capsys):
    project.decide(project.documents()[0].document.id, "reject", by="Muster", reason="leer")
    assert exit_code(["backup", str(project.folder.root), "--json"]) == 0
    copy = Project(json.loads(capsys.readouterr().out)["folder"])
    assert copy.folder.root.parent == project.folder.root.parent and copy.folder.root.name.startswith("p-Sicherung-")
    assert result(copy.folder.root) == result(project.folder.root) and copy.ledger.decisions()
    assert not any(found.faults for found in examine_project(copy))


@pytest.mark.parametrize("moment", range(6))
def test_papers_taken_in_at_any_moment_of_the_backup_are_in_it(project, tmp_path, monkeypatch, moment):
    drop(project, "b.pdf", pdf(2))
    drop(project, "c.pdf", pdf(3))
    replacing, calls = backup.replacing, itertools.count()

    def with_intake(target):
        if next(calls) == moment:
            assert len(take(project).added) == 2
        return replacing(target)

    monkeypatch.setattr(backup, "replacing", with_intake)
    made = back_up(project, tmp_path / "kopie")
    copy = Project(made.folder)
    take(copy)
    assert made.faults == [] and len(copy.ledger.files()) == len(project.ledger.files()) == 4


def test_a_damaged_original_is_reported(project, tmp_path):
    next(project.folder.archive.glob("originale/*/*")).write_bytes(b"rot")
    assert "verändert" in str(back_up(project, tmp_path / "kopie").faults[0])


def test_nothing_is_overwritten_and_a_failure_leaves_no_half_copy(project, tmp_path, monkeypatch):
    (tmp_path / "datei").write_text("meins")
    for target in (project.folder.root / "kopie", tmp_path / "datei"):
        with pytest.raises(InputError):
            back_up(project, target)
    monkeypatch.setattr(backup.shutil, "copyfileobj", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        back_up(project, tmp_path / "kopie")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["datei", "p"]
