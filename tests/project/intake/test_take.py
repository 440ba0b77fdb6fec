import errno
import io
import os
import sys
import threading
import time

import psutil
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

from gleitwerk.extractors.files.names import clean_name
from gleitwerk.extractors.pool.child import Child
from gleitwerk.extractors.pool.opener import Opener
from gleitwerk.formats.storage import sha256_of
from gleitwerk.project.intake import quiet
from gleitwerk.project.intake import take as intake
from gleitwerk.project.store.inbox import inbox_files
from tests.flows.sites import drop, pdf, take, zipped
from tests.project.ledgers import new_project


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.setattr(quiet, "QUIET_SECONDS", 0)
    return new_project(tmp_path / "p")


def tiff(*shades):
    first, *others = (Image.new("L", (400, 400), shade) for shade in shades)
    content = io.BytesIO()
    first.save(content, "TIFF", save_all=True, append_images=others)
    return content.getvalue()


def test_known_content_under_any_name_adds_nothing(project):
    drop(project, "Mu\u0308ller/a.PDF", pdf(1, 2))
    (file,) = take(project).added
    assert (file.name, file.pages) == ("Müller/a.PDF", 2)
    drop(project, "noch einmal.jpg", pdf(1, 2))
    again = take(project)
    assert (again.added, again.left, [file.name for file in again.known]) == ([], [], ["noch einmal.jpg"])
    assert [path.read_bytes() for path in project.folder.archive.glob("originale/*/*")] == [pdf(1, 2)]
    assert inbox_files(project.folder.inbox) == [] and len(project.ledger.unread()) == 2


def test_dropping_a_file_again_mends_its_damaged_original(project):
    drop(project, "a.pdf", pdf(1))
    (file,) = take(project).added
    original = project.archive.original(file.sha256, file.name)
    original.write_bytes(b"rot")
    drop(project, "b.pdf", pdf(1))
    take(project)
    assert sha256_of(original) == file.sha256


def test_a_broken_file_is_kept_and_the_others_are_taken(project):
    drop(project, "brief.docx", zipped({"[Content_Types].xml": "<x/>"}))
    drop(project, "gut.pdf", pdf(1))
    drop(project, "leer.pdf", b"")
    added = take(project).added
    assert [(file.name, bool(file.refusal)) for file in added] == [
        ("brief.docx", True), ("gut.pdf", False), ("leer.pdf", True),
    ]  # fmt: skip
    assert all(project.archive.original(file.sha256, file.name).exists() for file in added)


@pytest.mark.parametrize(
    ("age", "patient", "refused"),
    [(540, False, False), (660, False, True), (660, True, False), (-86400, False, False)],
)
def test_a_cut_off_file_is_refused_only_after_ten_minutes(project, age, patient, refused):
    path = drop(project, "a.pdf", pdf(1)[:900], at=time.time() - age)
    taken = take(project, patient=patient)
    assert (len(taken.added), len(taken.left), path.exists()) == (refused, not refused, not refused)


def test_a_scheduled_run_refuses_ten_minutes_after_arrival(project, monkeypatch):
    drop(project, "a.pdf", pdf(1)[:900])
    later = time.time() + 601
    monkeypatch.setattr(quiet.time, "time", lambda: later)
    assert "abgeschnitten" in take(project, patient=True).added[0].refusal


def test_a_copy_with_its_final_size_and_old_date_is_left_while_it_fills(project, monkeypatch):
    whole = tiff(200)
    path = drop(project, "a.tif", whole[:-9000] + bytes(9000))
    monkeypatch.setattr(intake, "wait_for_quiet", lambda _: drop(project, "a.tif", whole))
    assert "geschrieben" in take(project).left[0].reason and project.ledger.files() == []
    assert take(project).added[0].pages == 1 and not path.exists()


def test_a_fresh_file_is_watched_for_a_while(tmp_path):
    project = new_project(tmp_path)
    drop(project, "a.tif", tiff(1), at=None)
    grows = threading.Timer(1.2, drop, (project, "a.tif", tiff(1, 2), None))
    grows.start()
    added = take(project).added
    grows.join()
    assert [file.pages for file in added + take(project).added] == [2]


@pytest.mark.skipif(sys.platform == "darwin", reason="macOS does not tell who writes a file")
def test_a_file_that_its_writer_holds_open_stays(project):
    path = drop(project, "a.pdf", pdf(1))
    with path.open("ab"):
        assert take(project).left[0].passing and path.exists()
    take(project)
    assert not path.exists() and len(project.ledger.unread()) == 1


def test_a_locked_file_is_tried_again(project, monkeypatch):
    path = drop(project, "a.pdf", pdf(1))

    def locked(path):
        raise PermissionError(errno.EACCES, "in use", str(path))

    with monkeypatch.context() as patch:
        patch.setattr(quiet, "sha256_of", locked)
        assert "gesperrt" in take(project).left[0].reason and path.exists()
    assert take(project).added[0].pages == 1


def test_a_share_that_fails_for_a_moment_does_not_get_a_file_refused(project, monkeypatch):
    def away(*_):
        raise OSError(errno.EIO, "away")

    drop(project, "a.tif", tiff(1))
    with monkeypatch.context() as patch:
        patch.setattr(Image, "open", away)
        patch.setattr(Opener, "_ask", lambda _, work, *arguments: work(*arguments))  # in this process
        assert take(project).left[0].passing
    assert take(project).added[0].pages == 1


def test_a_new_scan_under_the_same_name_is_not_cleared_in_place_of_the_old(project, monkeypatch):
    path, add_file = drop(project, "scan.pdf", pdf(1)), project.ledger.add_file
    with monkeypatch.context() as patch:
        patch.setattr(project.ledger, "add_file", lambda file: drop(project, "scan.pdf", pdf(2)) and add_file(file))
        take(project)
    assert path.read_bytes() == pdf(2)
    take(project)
    assert len(project.ledger.unread()) == 2


@pytest.mark.parametrize(
    ("mishap", "times", "word"), [("kill", 1, ""), ("kill", 2, "abgestürzt"), ("suspend", 1, "dauerte länger")]
)
def test_a_file_that_hangs_or_crashes_its_worker_bars_no_other(project, monkeypatch, mishap, times, word):
    real, mishaps = Child.ask, [mishap] * times

    def ask(child, request, seconds, memory):
        if mishaps:
            child._await_start()
            getattr(psutil.Process(child.process.pid), mishaps.pop())()
            seconds = 0.3 if mishap == "suspend" else seconds
        return real(child, request, seconds, memory)

    monkeypatch.setattr(Child, "ask", ask)
    drop(project, "a.pdf", pdf(1))
    drop(project, "b.pdf", pdf(2))
    first, second = take(project).added
    assert word in (first.refusal or "") and (first.pages, second.pages) == (not word, 1)


def test_a_full_disk_leaves_the_file_where_it_is(project, monkeypatch):
    path = drop(project, "a.pdf", pdf(1))

    def full(_):
        raise OSError(errno.ENOSPC, "full")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match="full"):
        take(project)
    assert path.exists() and project.ledger.files() == [] and not list(project.folder.archive.glob("originale/*/*"))


@pytest.mark.parametrize(("name", "make"), [("scan.pdf", pdf), ("scan.tif", tiff)])
def test_appended_pages_alone_are_added(project, name, make):
    for pages in ((1, 2), (1, 2, 3), (1, 2, 3, 4, 5), (6, 2, 3, 4, 5, 7)):
        drop(project, name, make(*pages))
        take(project)
    assert [number for _, number in project.ledger.unread()] == [1, 2, 3, 4, 5, 1, 2, 3, 4, 5, 6]


def test_clutter_is_ignored_and_a_table_is_pointed_to_its_folder(project):
    for name in ("Thumbs.db", ".DS_Store", "._a.pdf", "~$m.xlsx", "a.pdf.part", "@eaDir/a.jpg"):
        drop(project, name, b"x")
    drop(project, "Juli.xlsx", zipped({"[Content_Types].xml": "<x/>"}))
    drop(project, "destatis.zip", zipped({"61241_flat.csv": "a;b"}))
    drop(project, "scan.csv", pdf(1))
    taken = take(project)
    assert [file.name for file in taken.added] == ["scan.csv"]
    assert [(left.name, "indizes/" in left.reason) for left in taken.left] == [
        ("Juli.xlsx", True), ("destatis.zip", True),
    ]  # fmt: skip


def test_a_file_past_the_size_limit_stays_unread(project, monkeypatch):
    monkeypatch.setattr(intake, "MAX_FILE_BYTES", 100)
    path = drop(project, "a.pdf", pdf(1))
    assert "Teilen Sie" in take(project).left[0].reason and path.exists()


@pytest.mark.skipif(sys.platform != "linux", reason="needs links, pipes and names that are no UTF-8")
def test_odd_entries(project, tmp_path):
    drop(project, os.fsdecode(b"Stra\xdfe\n\x1b[2J.pdf"), pdf(1))
    (tmp_path / "mine.pdf").write_bytes(pdf(2))
    (project.folder.inbox / "link").symlink_to(tmp_path)
    os.mkfifo(project.folder.inbox / "pipe.pdf")
    taken = take(project)
    assert [file.name for file in taken.added] == ["Straße\ufffd\ufffd[2J.pdf"]
    assert [left.name for left in taken.left] == ["link", "pipe.pdf"] and (tmp_path / "mine.pdf").exists()


@given(st.text(st.characters()) | st.binary().map(lambda raw: raw.decode("utf-8", "surrogateescape")))
def test_any_name_becomes_storable_text(name):
    cleaned = clean_name(name)
    assert cleaned.encode("utf-8").decode("utf-8") == clean_name(cleaned) and len(cleaned.splitlines()) <= 1
