import json
import shutil
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import pytest

from gleitwerk import InputError, Project
from gleitwerk.model.errors import Conflict
from gleitwerk.model.month import Month
from gleitwerk.project.packages.write import cancel_last, write_package, zip_package
from gleitwerk.project.store.ledger import StoredFile, now
from gleitwerk.project.verify.package import verify_package
from tests.project.ledgers import new_project
from tests.report.sites import append, late_ticket, pages_of, scan, small_site, stored

JUNE = Month(2025, 6)


@pytest.fixture
def project(tmp_path):
    return small_site(tmp_path / "site")


def names(project):
    return sorted(path.name for path in project.folder.packages.iterdir())


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def command(*arguments):
    run = [sys.executable, "-m", "gleitwerk", *map(str, arguments)]
    return subprocess.run(run, capture_output=True, encoding="utf-8")


def test_a_draft_is_rewritten_only_when_something_changed(project):
    folder = write_package(project)
    assert project.settle().as_json().items() <= stored(folder).items()
    written = (folder / "Abrechnung.pdf").stat().st_mtime_ns
    assert (write_package(Project(project.folder.root)) / "Abrechnung.pdf").stat().st_mtime_ns == written
    zip_package(folder, folder.with_suffix(".zip"))
    scan(project, late_ticket())
    assert stored(write_package(project))["due"] == "2025.00"
    (folder / "Abrechnung.xlsx").write_bytes(b"spoilt")
    assert verify_package(write_package(project)) == []
    assert names(project) == ["Entwurf"] and project.issued() == []


def test_a_draft_that_windows_holds_open_stays_whole(project, monkeypatch):
    before = contents(write_package(project))
    scan(project, late_ticket())
    rename = Path.rename

    def refuse_the_draft(path, target):
        if path.name == "Entwurf":
            raise PermissionError(13, "in use")
        return rename(path, target)

    monkeypatch.setattr(Path, "rename", refuse_the_draft)
    with pytest.raises(InputError, match="Schließen Sie die Datei"):
        write_package(project)
    assert contents(project.folder.packages) == before
    assert write_package(project, issue=True).name == "01_Abschlag-1"


def test_packages_are_numbered_frozen_and_deducted(project):
    first = write_package(project, until=JUNE, issue=True, by="Muster")
    frozen = contents(first)
    assert "ENTWURF" not in " ".join(pages_of(first / "Abrechnung.pdf") + pages_of(first / "Belege.pdf"))
    assert len(stored(first)["papers"]) == 2 and len(stored(first)["later"]) == 1
    folders = [first, write_package(project, issue=True), write_package(project, issue=True, final=True)]
    assert [(f.name, stored(f)["invoice_number"], stored(f)["due"]) for f in folders] == [
        ("01_Abschlag-1", "2025-01-SPG-01", "800.00"),
        ("02_Abschlag-2", "2025-01-SPG-02", "750.00"),
        ("03_Schluss", "2025-01-SPG-03", "25.00"),
    ]
    assert contents(first) == frozen
    assert [verify_package(folder) for folder in folders] == [[], [], []]


def test_issuing_the_same_again_bills_nothing_twice(project):
    first = write_package(project, issue=True, expect_due=Decimal(1550))
    assert write_package(project, issue=True, expect_due=Decimal(1550)) == first
    shutil.rmtree(first)
    with pytest.raises(InputError, match="schon gestellt"):
        write_package(project, issue=True)
    assert len(project.issued()) == 1


def test_an_amount_other_than_the_one_shown_is_not_issued(project):
    scan(project, late_ticket())
    with pytest.raises(Conflict, match=r"2\.025,00"):
        write_package(project, issue=True, expect_due=Decimal(1550))
    assert project.issued() == []


def test_a_package_cannot_end_before_the_last(project):
    write_package(project, until=Month(2025, 9), issue=True)
    with pytest.raises(InputError, match="reicht schon bis 09/2025"):
        write_package(project, until=JUNE, issue=True)
    scan(project, late_ticket())
    assert stored(write_package(project, issue=True))["until"] == "2025-09"


def test_a_schluss_leaves_nothing_out(project):
    with pytest.raises(InputError, match="ließe Mengen aus"):
        write_package(project, until=JUNE, final=True, issue=True)
    scan(project, late_ticket(signed=False))
    with pytest.raises(InputError, match="zu prüfen"):
        write_package(project, final=True, issue=True)


def test_after_the_schluss_there_are_only_drafts(project):
    schluss = write_package(project, final=True, issue=True)
    assert write_package(project, final=True, issue=True) == schluss
    scan(project, late_ticket())
    for final in (True, False):
        with pytest.raises(InputError, match="Schlussabrechnung ist gestellt"):
            write_package(project, final=final, issue=True)
    draft = write_package(project)
    assert (stored(draft)["title"], stored(draft)["due"]) == ("Nachberechnung", "450.00")
    assert not (draft / "xrechnung.xml").exists() and verify_package(draft) == []


def test_a_cancelled_package_stays_on_the_record_and_its_number_is_not_used_again(project):
    write_package(project, until=JUNE, issue=True)
    wrong = write_package(project, issue=True)
    frozen = contents(wrong)
    assert cancel_last(project, by="Muster", reason="Zu früh gestellt", expect_serial=2).cancelled_by == "Muster"
    with pytest.raises(Conflict):
        cancel_last(project, by="Muster", reason="Zweiter Klick", expect_serial=2)
    note = project.folder.packages / "02_Abschlag-2_STORNO" / "Storno.pdf"
    note.unlink()  # as after a crash just behind the ledger's row
    again = write_package(project, issue=True)
    assert (again.name, stored(again)["previously_billed"]) == ("03_Abschlag-2", "800.00")
    assert "Zu früh gestellt" in " ".join(pages_of(again / "Abrechnung.pdf"))
    assert "2025-01-SPG-02" in pages_of(note)[0]
    assert contents(wrong) == frozen and verify_package(again) == []


def test_an_empty_project_has_a_draft_and_nothing_to_issue_or_cancel(tmp_path):
    project = new_project(tmp_path)
    assert verify_package(write_package(project)) == []
    with pytest.raises(InputError, match="noch nichts abzurechnen"):
        write_package(project, issue=True)
    with pytest.raises(InputError, match="kein gestelltes Paket"):
        cancel_last(project, by="Muster", reason="Irrtum")
    with pytest.raises(InputError, match="Begründung fehlt"):
        cancel_last(project, by="Muster", reason=" ")


@pytest.mark.parametrize(("part", "message"), [("originale", "Original fehlt"), ("seiten", "Seitenbild")])
def test_a_damaged_archive_issues_nothing(project, part, message):
    next((project.folder.archive / part).rglob("*.jpg")).write_bytes(b"rot")
    with pytest.raises(InputError, match=message):
        write_package(project, issue=True)
    assert project.issued() == [] and names(project) == []


def test_a_folder_that_the_ledger_does_not_know_is_not_overwritten(project):
    (project.folder.packages / "01_Abschlag-1").mkdir(parents=True)
    with pytest.raises(InputError, match="Sicherung"):
        write_package(project, issue=True)


def test_shares_a_later_einbau_lessons_list_rows_and_refused_files_verify(project):
    project.teach("good", "Ausgleich", "01.0020", by="Muster")
    scan(project, late_ticket(material="Ausgleich"))
    shares = [{"oz": "01.0010", "net_kg": 15000}, {"oz": "01.0020", "net_kg": 10000}]
    first = project.documents()[0].document.id
    project.decide(first, "annotate", by="Muster", fields={"split": shares, "installed_on": "2025-07-02"})
    head = "Nummer;Datum;Uhrzeit;Lieferwerk;Baustelle;Wägegut;Kennzeichen;Brutto;Tara;Netto\n"
    row = "9;03.07.2025;08:00;Listenwerk;K 7 Musterdorf;AC 32 T S;HB-L 5;30000;12000;18000\n"
    append(project.folder.delivery_lists / "l.csv", head + row)
    project.ledger.add_file(StoredFile(sha256="f" * 64, name="film.exe", refusal="Kein Scan.", arrived=now()))
    (unscanned,) = [checked.document for checked in project.documents() if checked.document.origin == "list"]
    project.decide(unscanned.id, "accept", by="Muster", reason="Elektronischer Schein")
    folder = write_package(project)
    assert stored(folder)["mehr"] == "3040.00" and verify_package(folder) == []
    text = " ".join(pages_of(folder / "Abrechnung.pdf"))
    for said in ("10.000 kg zu OZ 01.0020", "„Ausgleich“ gehört zur OZ 01.0020", "ohne Scan", "1 Papier, das"):
        assert said in text
    assert len(list((folder / "belege").iterdir())) == 4


def test_a_zip_cannot_lie_in_its_package(project):
    folder = write_package(project)
    with pytest.raises(InputError, match="im Paket selbst"):
        zip_package(folder, folder / "paket.zip")


def test_the_commands(project):
    written = json.loads(command("package", project.folder.root, "--issue", "--zip", "--json").stdout)
    sound = command("verify", written["zip"])
    assert sound.returncode == 0 and "1.550,00" in sound.stdout
    (Path(written["folder"]) / "Belege.pdf").unlink()
    spoilt = command("verify", written["folder"])
    assert (spoilt.returncode, spoilt.stderr) == (1, "1 Abweichung:\nBelege.pdf: Die Datei fehlt.\n")
    assert "storniert" in command("cancel", project.folder.root, "--by", "Muster", "--reason", "Irrtum").stdout
    assert project.settle().due == Decimal(1550)


def test_every_sample_clause_gives_a_package_that_verifies(fixtures, tmp_path):
    sources = sorted(path.parent for path in (fixtures / "clause").glob("*/vertrag.toml"))
    assert sources
    for source in sources:
        copy = shutil.copytree(source, tmp_path / source.name, copy_function=shutil.copyfile)
        copy.chmod(0o755)
        assert verify_package(write_package(Project(copy))) == [], source.name
