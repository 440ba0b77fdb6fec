import json
from pathlib import Path

import pytest

from gleitwerk.cli.main import exit_code
from gleitwerk.model.reading import PageReading, Reading
from gleitwerk.project.upkeep import machine
from gleitwerk.project.upkeep.doctor import examine_project, examined
from gleitwerk.project.upkeep.machine import drive_notes, examine_drive
from tests.flows.sites import drop, pdf, take
from tests.project.ledgers import new_project, ticket


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.setenv("GLEITWERK_HOME", str(tmp_path / "home"))
    project = new_project(tmp_path / "p")
    drop(project, "a.pdf", pdf(1))
    project.store_page(take(project).added[0].sha256, PageReading(number=1, readings=(Reading(paper=ticket(1)),)))
    return project


def faults(project):
    return {found.key: str(found.faults[0]) for found in examine_project(project) if found.faults}


def test_a_sound_project_and_installation_pass(project, capsys):
    assert exit_code(["doctor", str(project.folder.root), "--json"]) == 0
    checks = {found["check"]: found["ok"] for found in json.loads(capsys.readouterr().out)}
    assert checks == dict.fromkeys(
        ("ledger", "inputs", "archive", "packages", "inbox", "drive", "home", "installation"), True
    )


def test_each_kind_of_damage_is_named(project):
    package = project.package(issue=True, by="Muster")
    assert faults(project) == {}
    (package / "Abrechnung.html").write_text("anders")
    (original,) = project.folder.archive.glob("originale/*/*")
    original.write_bytes(b"rot")
    (project.folder.indices / "i.csv").write_text("GP-Nummer;Monat;Index\n23;2025-01;viel\n")
    found = faults(project)
    assert "a.pdf“ ist verändert" in found["archive"] and "Abrechnung.html" in found["packages"]
    assert "i.csv" in found["inputs"]
    original.unlink()
    assert "fehlt" in faults(project)["archive"]


@pytest.mark.parametrize("damage", ["gone", "empty", "head", "middle"])
def test_a_damaged_ledger_is_named(project, damage):
    ledger = project.folder.ledger
    content = ledger.read_bytes()
    ledger.unlink()
    if damage != "gone":
        torn = {
            "empty": b"",
            "head": b"x" * 100 + content[100:],
            "middle": content[:8192] + b"x" * 4096 + content[12288:],
        }
        ledger.write_bytes(torn[damage])
    assert "Sicherung" in faults(project)["ledger"]


def test_a_drive_without_locks_is_a_fault(tmp_path, monkeypatch):
    monkeypatch.setattr(machine, "_TRY_TO_WRITE", "pass")  # the second writer gets through
    assert "Dateisperren" in str(examined("", "", lambda found: examine_drive(tmp_path, found)).faults[0])
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("folder", "kind", "options", "word"),
    [
        ("bau", "cifs", {"rw"}, "Netzlaufwerk"),
        ("bau", "NTFS", {"remote"}, "Netzlaufwerk"),
        ("bau", "nfs4", {"nolock"}, "nolock"),
        ("OneDrive - Musterbau/bau", "NTFS", set(), "OneDrive"),
    ],
)
def test_shares_and_synchronised_folders_are_explained(folder, kind, options, word):
    (note,) = drive_notes(Path(folder), kind, options)
    assert word in note and drive_notes(Path("bau"), "ext4", {"rw"}) == []
