"""What Windows and its programs do to files. Every test runs on any system; .ci/wine runs them where they bite."""

import errno
import os
import stat
import subprocess
import sys
import threading
import time
import zipfile
from pathlib import Path, PureWindowsPath

import pytest
from argon2 import PasswordHasher

from gleitwerk.formats.storage import write_atomically
from gleitwerk.model.errors import loading_advice
from gleitwerk.project.intake import quiet
from gleitwerk.project.packages.write import write_package, zip_package
from gleitwerk.project.upkeep import backup
from gleitwerk.project.upkeep.machine import drive_notes
from gleitwerk.project.verify.package import verify_package
from gleitwerk.review.access.accounts import Accounts
from tests.flows.sites import drop, pdf, take
from tests.project.ledgers import new_project
from tests.report.sites import late_ticket, scan, small_site


@pytest.fixture
def project(tmp_path):
    return small_site(tmp_path / "Baustelle Süd")


def scanner_holds_folders(monkeypatch, times):
    """Wine renames a folder whose files are open, so Windows' refusal is put in by hand."""
    rename, left = Path.rename, iter(range(times))

    def held(path, target):
        if path.is_dir() and next(left, None) is not None:
            error = PermissionError(errno.EACCES, "Zugriff verweigert")
            error.winerror = 5
            raise error
        return rename(path, target)

    monkeypatch.setattr(Path, "rename", held)


def test_a_write_protected_file_blocks_neither_drafts_nor_issuing(project):
    (write_package(project) / "Abrechnung.xlsx").chmod(stat.S_IREAD)
    scan(project, late_ticket())
    (write_package(project) / "Abrechnung.pdf").chmod(stat.S_IREAD)
    issued = write_package(project, issue=True)
    assert list(project.folder.packages.iterdir()) == [issued]


def test_what_excel_and_the_explorer_leave_stays_out_of_zip_and_backup(project, tmp_path):
    draft, litter = write_package(project), {"~$Abrechnung.xlsx", "Thumbs.db", "desktop.ini"}
    for name in litter:
        (draft / name).write_bytes(b"x")
    zip_package(draft, tmp_path / "paket.zip")
    made = backup.back_up(project, tmp_path / "kopie")
    with zipfile.ZipFile(tmp_path / "paket.zip") as archive:
        packed = {Path(name).name for name in archive.namelist()}
    copied = {path.name for path in made.folder.rglob("*")}
    assert "Abrechnung.xlsx" in packed & copied and litter.isdisjoint(packed | copied) and made.faults == []


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16"])
def test_a_report_saved_in_another_encoding_is_the_one_blamed(project, encoding):
    report = write_package(project) / "Abrechnung.html"
    report.write_bytes(report.read_text("utf-8").encode(encoding, "replace"))
    assert {line.partition(":")[0] for line in verify_package(report.parent)} <= {"Abrechnung.html", "Abrechnung.pdf"}
    assert verify_package(report.parent)[0].startswith("Abrechnung.html")


def test_a_file_that_is_open_for_a_moment_is_still_replaced(tmp_path):
    (path := tmp_path / "a.txt").write_bytes(b"alt")
    letting_go = threading.Timer(0.2, path.open("rb").close)
    letting_go.start()
    write_atomically(path, b"neu")
    letting_go.join()
    assert path.read_bytes() == b"neu"


def test_issuing_and_backup_outwait_a_virus_scanner(project, tmp_path, monkeypatch):
    scanner_holds_folders(monkeypatch, 3)
    assert write_package(project, issue=True).is_dir()
    scanner_holds_folders(monkeypatch, 3)
    made = backup.back_up(project, tmp_path / "kopie")
    assert (made.folder.name, made.faults) == ("kopie", [])


def test_a_finished_backup_that_cannot_get_its_name_is_kept(project, tmp_path, monkeypatch):
    monkeypatch.setattr(backup, "_SCAN_SECONDS", 0)
    scanner_holds_folders(monkeypatch, 1000)
    made = backup.back_up(project, tmp_path / "kopie")
    assert (made.folder / "vertrag.toml").is_file() and "Nennen Sie sie „kopie“" in str(made.faults[0])


def test_a_copy_with_an_old_date_has_its_grace_from_its_arrival(tmp_path):
    (path := tmp_path / "scan.pdf").write_bytes(b"%PDF")
    os.utime(path, (time.time() - 86400,) * 2)
    assert quiet.is_stalled(path, patient=False) and not quiet.is_stalled(path, patient=True)


def test_a_scan_whose_path_is_too_long_is_named(tmp_path, monkeypatch):
    project = new_project(tmp_path / "p")
    path = drop(project, "lang.pdf", pdf(1))
    cause = errno.ENOENT if sys.platform == "win32" else errno.ENAMETOOLONG

    def refuse(_):
        raise OSError(cause, "", str(path) + "x" * 260)

    monkeypatch.setattr(quiet, "sha256_of", refuse)
    (left,) = take(project).left
    assert left.name == "lang.pdf" and "zu lang" in left.reason


def test_doctor_warns_of_a_deep_project_in_time():
    assert drive_notes(PureWindowsPath("C:/" + "x" * 117), "NTFS", set()) == []
    assert "121 Zeichen" in drive_notes(PureWindowsPath("C:/" + "x" * 118), "NTFS", set())[0]


def test_a_missing_runtime_is_not_met_with_advice_to_reinstall():
    assert "Visual C++" in loading_advice("ImportError: DLL load failed while importing onnxruntime_pybind11_state")
    assert "Visual C++" not in loading_advice("MemoryError")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp850"])
def test_a_piped_password_is_the_one_that_a_browser_sends(tmp_path, monkeypatch, encoding):
    monkeypatch.setenv("GLEITWERK_ACCOUNTS", str(tmp_path / "accounts.toml"))
    command = [sys.executable, "-m", "gleitwerk", "accounts", "add", "Muster"]
    subprocess.run(command, input="Größere Straße 1\r\n".encode(encoding), capture_output=True, check=True)
    assert PasswordHasher().verify(Accounts().read().find("Muster").password_hash, "Größere Straße 1")
