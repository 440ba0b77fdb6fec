"""What a release has stored opens whole in every later one. The fixtures are never edited."""

import shutil
import zipfile
from decimal import Decimal

import pytest

from gleitwerk import Project
from gleitwerk.model.reading import PageReading, Reading
from gleitwerk.project.inspection.shelf import Shelf
from gleitwerk.project.packages.answers import take_answer
from gleitwerk.project.verify.package import verify_package
from tests.extractors.printing import intake, odd_rows, printed
from tests.report.sites import stored


def unpacked(fixtures, name, folder):
    with zipfile.ZipFile(fixtures / "compatibility" / name) as archive:
        archive.extractall(folder)
    return Project(folder)


def files_in(folder):
    return {path: (path.read_bytes(), path.stat().st_mtime_ns) for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def project(fixtures, tmp_path):
    """Five tickets, a refused file and a typed row; decisions, a lesson, and one Abschlag of 1,300 €."""
    return unpacked(fixtures, "project-format-1.zip", tmp_path)


def test_papers_decisions_and_lessons_are_all_there(project):
    statuses = {getattr(checked.document.paper, "number", "refused"): checked.status for checked in project.documents()}
    assert statuses == {
        **dict.fromkeys(("101", "102", "103"), "accepted"),
        **dict.fromkeys(("104", "refused"), "rejected"),
        "105": "review",
    }
    assert (len(project.state().decisions), len(project.lessons())) == (7, 1)
    document = project.document("d21f4eb3c9-1").document
    assert project.original(document).is_file()
    assert len(project.page_images(document)) == 1
    assert any("101" in word.text for word in project.ledger.words(document.sha256, 1))


def test_its_package_verifies_and_the_next_one_deducts_it(project):
    assert verify_package(project.folder.packages / "01_Abschlag-1") == []
    second = project.package(issue=True, by="Bauleitung")
    stated = stored(second)
    assert (second.name, Decimal(stated["previously_billed"]), Decimal(stated["due"])) == ("02_Abschlag-2", 1300, 545)
    assert verify_package(second) == []


def test_what_nobody_has_decided_is_read_once_more_and_stays_sure_where_it_reads_alike(project):
    decided = {decision.document for decision in project.state().decisions}
    (one, *_) = undecided = [one.document for one in project.documents() if one.document.id not in decided]
    project.queue_outdated_pages()
    assert sorted(project.ledger.unread()) == sorted((document.sha256, document.page) for document in undecided)
    again = Reading(paper=one.paper, page=one.page, unsure=(*one.unsure, "net_kg", "cancelled"))
    project.store_page(one.sha256, PageReading(number=one.page, readings=(again,)))
    project.queue_outdated_pages()
    assert project.document(one.id).document.unsure == (*one.unsure, "cancelled")
    assert project.ledger.unread_count() == len(undecided) - 1


def test_a_site_goes_on_with_its_taught_place_and_gives_back_what_was_billed_wrongly(fixtures, tmp_path):
    """Version 1.0 was shown where the number stands, and billed 99.160 t: ticket 3 too, whose title says STORNO."""
    project = unpacked(fixtures, "project-format-1-taught.zip", tmp_path)
    before = files_in(first := project.folder.packages / "01_Abschlag-1")
    assert (stored(first)["due"], project.settle().due) == ("1783.20", 0)

    papers = intake(project, {"5": printed(odd_rows(5, Datum="01.07.2025"))})
    assert [(one.document.paper.number, one.status) for _, one in sorted(papers.items())] == [
        ("7100", "accepted"),
        ("7103", "accepted"),
        ("7106", "accepted"),
        ("7109", "review"),
        ("7112", "rejected"),
        ("7115", "accepted"),
    ]
    project.decide(papers["3"].document.id, "reject", by="Abrechnung", reason="Storniert")
    second = project.package(issue=True, by="Bauleitung")
    # 74.580 t × 20 € and 24.300 t × 30 € are 2,220.60 €, less 10 %, less the first Abschlag.
    assert (stored(second)["erstattung"], stored(second)["due"]) == ("1998.54", "215.34")
    assert (verify_package(first), verify_package(second), files_in(first)) == ([], [], before)


@pytest.fixture
def second(fixtures, tmp_path):
    """Four tickets of a taught form and a table that was asked about. The client cut two tickets of Abschlag 1."""
    return unpacked(fixtures, "project-format-2.zip", tmp_path / "bau")


def test_forms_answers_spot_checks_and_cuts_of_the_second_format_all_hold(second):
    statuses = [(getattr(one.document.paper, "number", None), one.status) for one in second.documents()]
    assert [number for number, status in statuses if status == "accepted"] == ["7100", "7103", "7106", "7109"]
    assert [number for number, status in statuses if status == "rejected"] == [None, "7200"]
    assert [question.answer.choice for question in second.questions()] == ["column-E"]
    assert [(len(form.members), len(form.questions)) for form in second.forms()] == [(4, 0)]
    assert (second.gaps()[0].explanation.reason, second.unseen().uncovered) == ("Andere Kunden", 0)
    assert [cut.taken for cut in second.state().cuts] == [True, False]
    # 94.160 t × 20 € and 10 t × 30 €, less 10 %, less the 1,486 € that were paid.
    assert second.settle().due == Decimal("478.88")
    assert intake(second, {"4": printed(odd_rows(4))})["4"].document.paper.number == "7112"
    assert second.settle().due == Decimal("918.80")


def test_a_clients_marks_and_answer_of_version_1_1_are_still_understood(second, fixtures, tmp_path):
    kept, shelf = fixtures / "compatibility", Shelf(tmp_path / "amt")
    first = shelf.inspection(shelf.open(second.folder.packages / "01_Abschlag-1"))
    shutil.copyfile(kept / "pruefung-format-1.json", first.folder / "pruefung.json")
    assert (list(first.differences), first.result().checked.settlement.due) == ([], 1486)
    issue, answer = take_answer(second.ledger, (kept / "answer-format-1.json").read_bytes(), "Antwort.json")
    assert (issue.serial, answer.accepted, answer.cuts) == (1, 1486, first.result().cuts)


@pytest.mark.parametrize("name", ["format-1.zip", "format-2.zip"])
def test_a_package_of_each_format_verifies(fixtures, name):
    assert verify_package(fixtures / "packages" / name) == []
