"""The shared inbox: each page in exactly one place, and each project whole by itself."""

import shutil
import subprocess
import sys

import pikepdf
import pytest

from gleitwerk import Project
from gleitwerk.model.errors import InputError
from gleitwerk.model.papers import Aufmassblatt
from gleitwerk.model.reading import PageReading, Reading
from gleitwerk.project.office.addresses import Addresses, site_names
from gleitwerk.project.office.moving import move
from gleitwerk.project.office.post import Piece, Post
from gleitwerk.project.office.restore import backups_in, restore
from gleitwerk.project.office.sorting import sort_pages
from gleitwerk.project.office.transfer import deliver, make_up_for_restores
from gleitwerk.project.store.ledger import StoredFile, now
from gleitwerk.project.upkeep.backup import back_up
from gleitwerk.project.upkeep.doctor import examine_project
from gleitwerk.project.verify.package import verify_package
from tests.conftest import ROOT
from tests.project.ledgers import ticket
from tests.project.office.offices import SITES, new_office, read_inbox, sort_inbox, stack, whereabouts

K7, B212, B213 = SITES.values()
MIXED = (K7, B212, B213, "B 214 OU Berne", K7)
SORTED = {"k7": [1, 5], "b212": [2], "b213": [3], "waiting": [4]}


@pytest.fixture
def office(tmp_path):
    return new_office(tmp_path)


def test_each_page_goes_to_its_site_under_its_file_name_and_page(office):
    firm, projects = office
    result = sort_inbox(firm, Montag=stack(*MIXED))
    assert whereabouts(firm) == SORTED and (result.pages.total(), result.waiting) == (4, 1)
    assert [(one.document.file, one.status) for one in projects["k7"].documents()] == [("Montag.pdf", "accepted")] * 2
    assert all(project.ledger.unread() == [] for project in projects.values())
    assert sort_inbox(firm, nochmal=stack(*MIXED)).pages.total() == 0 and whereabouts(firm) == SORTED


def test_a_project_is_whole_by_itself_and_its_package_shows_no_other_site(office, tmp_path):
    firm, _ = office
    sort_inbox(firm, Montag=stack(*MIXED))
    shutil.rmtree(tmp_path / "scanner")
    project = Project((tmp_path / "k7").rename(tmp_path / "woanders"))
    assert [fault for found in examine_project(project) for fault in found.faults] == []
    package = project.package(issue=True, by="Erika")
    (extract,) = (package / "belege").iterdir()
    assert verify_package(package) == [] and extract.read_bytes() != stack(*MIXED)
    with pikepdf.open(extract) as pdf:
        assert sum(len(page.get_images()) for page in pdf.pages) == 2
    assert "Berne" not in (package / "abrechnung.json").read_text(encoding="utf-8")


NAMES = {
    "a": ("B 212 OU Berne",), "b": ("B 213 OU Berne",), "c": ("L 9 Hude Los 1",), "d": ("L 9 Hude Los 2",),
    "e": ("K 7 Musterdorf", "Baugebiet 12"), "f": ("K 7 Musterdorf Radweg",),
}  # fmt: skip


def piece_of(*sites, unsure=()):
    file = StoredFile(sha256="0" * 64, name="x.pdf", pages=1, arrived=now())
    return Piece(file, (1,), tuple(Reading(paper=ticket(0, site=site), unsure=unsure) for site in sites))


@pytest.mark.parametrize(
    ("piece", "place", "learn"),
    [
        (piece_of("B212 Berne"), "a", False),
        (piece_of("B 213"), "b", False),
        (piece_of("B 21 OU Berne"), None, False),
        (piece_of("B 214 OU Berne"), None, False),
        (piece_of("Baugebiet 13"), None, False),
        (piece_of("OU Berne"), None, False),
        (piece_of("L 9 Hude"), None, False),
        (piece_of("Hude Los 2"), "d", False),
        (piece_of("K 7 Musterdorf"), "e", False),
        (piece_of("Neue Weserbrücke"), None, True),
        (piece_of(None), None, False),
        (piece_of(B212, unsure=("site",)), None, False),
        (piece_of("Baugebiet 12", unsure=("site",)), "e", False),
        (piece_of(B212, B212), "a", False),
        (piece_of(B212, B213), None, False),
        (piece_of(B212, None), None, False),
    ],
)
def test_only_a_name_of_exactly_one_project_decides(piece, place, learn):
    addresses = Addresses(NAMES)
    sure = addresses.sure_of(piece)
    assert (sure and sure.name, addresses.is_safe_to_learn(piece)) == (place, learn)


def test_the_pages_of_one_sheet_travel_together(office):
    firm, _ = office
    post, sha256 = firm.post, "ab" * 32
    (original := post.archive.original(sha256, "a.pdf")).parent.mkdir(parents=True)
    original.write_bytes(b"x")
    post.ledger.add_file(StoredFile(sha256=sha256, name="a.pdf", pages=3, arrived=now()))
    start = Reading(paper=Aufmassblatt(number="4", site="Anderswo"), page=1, continued=True)
    post.store_page(sha256, PageReading(number=1, readings=(start,)))
    post.store_page(sha256, PageReading(number=2))
    assert post.waiting() == []
    rest = Reading(paper=Aufmassblatt(), page=3, continues=True)
    post.store_page(sha256, PageReading(number=3, readings=(rest,)))
    assert [piece.pages for piece in post.waiting()] == [(1, 3)]


def test_pages_for_a_project_that_is_away_wait_for_it(office, tmp_path):
    firm, _ = office
    read_inbox(firm, Montag=stack(*MIXED))
    site_names(firm.neighbours, firm.post)
    (tmp_path / "k7").rename(tmp_path / "weg")
    (fault,) = sort_pages(firm.post, firm.neighbours).faults
    assert "warten" in fault.message and not (tmp_path / "k7").exists()
    (tmp_path / "weg").rename(tmp_path / "k7")
    assert sort_pages(firm.post, firm.neighbours).faults == [] and whereabouts(firm) == SORTED


@pytest.mark.parametrize("inbox", [".", "k7", "k7/eingang", "fehlt"])
def test_a_folder_that_overlaps_a_project_is_no_inbox(office, tmp_path, inbox):
    (tmp_path / "k7" / "eingang").mkdir()
    with pytest.raises(InputError, match=r"überschneidet|gibt es nicht"):
        Post(tmp_path / inbox).check([])


def test_a_moved_paper_takes_its_correction_along_as_a_doubt(office):
    firm, projects = office
    sort_inbox(firm, Montag=stack(*MIXED))
    here, there = projects["k7"], projects["b212"]
    id = here.documents()[0].document.id
    here.package(issue=True, by="Erika")
    here.decide(id, "correct", by="Erika", fields={"site": B212, "number": "9100"})
    move(here, here.state(), id, there.folder.root, "Erika")
    assert deliver(here) == [] and whereabouts(firm) == SORTED | {"k7": [5], "b212": [1, 2]}
    moved = there.document(id)
    assert (moved.status, moved.document.paper.number, moved.document.unsure) == ("review", "9100", ("number", "site"))
    assert here.settle().due < 0 and verify_package(here.package()) == []


def test_a_restored_project_gets_its_later_pages_and_only_those(office, tmp_path):
    firm, projects = office
    sort_inbox(firm, Montag=stack(*MIXED))
    old = projects["k7"]
    (tmp_path / "sicher").mkdir()
    copy = back_up(old, tmp_path / "sicher").folder
    move(old, old.state(), old.documents()[0].document.id, tmp_path / "b212", "Erika")
    sort_inbox(firm, Dienstag=stack(B212, K7, first=5))
    restored = restore(backups_in(tmp_path / "sicher")[0], tmp_path, old.folder.root)
    ids = [one.document.id for one in Project(restored.folder).documents()]
    assert ids == [one.document.id for one in old.documents()] and len(ids) == 2 and restored.scans == 0

    shutil.rmtree(old.folder.root)  # and by hand, in the project's own place
    by_hand = Project(copy.rename(old.folder.root))
    make_up_for_restores(firm.post, [by_hand])
    deliver(firm.post)
    assert "Dienstag.pdf" in {one.document.file for one in by_hand.documents()}


@pytest.mark.parametrize("step", ["departing", "handing", "arriving", "arrived", "delivered"])
def test_after_a_kill_each_page_is_in_exactly_one_place(step, office, tmp_path):
    firm, projects = office
    read_inbox(firm, Montag=stack(*MIXED))
    command = [
        sys.executable,
        "-m",
        "tests.flows.crash",
        step,
        "sort",
        tmp_path / "scanner",
        *map(tmp_path.joinpath, SITES),
    ]
    killed = subprocess.run(command, cwd=ROOT, capture_output=True, check=False)
    assert killed.returncode != 0 and killed.stderr == b""
    pages = [page for own in whereabouts(firm).values() for page in own]
    assert len(pages) == len(set(pages))
    sort_pages(firm.post, firm.neighbours)
    assert whereabouts(firm) == SORTED and firm.post.sharing.undelivered() == []
    assert sum(len(project.ledger.pages()) for project in projects.values()) == 4
    assert all(project.page_images(one.document) for project in projects.values() for one in project.documents())
