"""A project stored by a release opens whole in every later one. The fixtures are never edited."""

import json
import zipfile
from decimal import Decimal

import pytest

from gleitwerk import Project
from gleitwerk.model.reading import PageReading, Reading
from gleitwerk.project.verify.package import verify_package


@pytest.fixture
def project(fixtures, tmp_path):
    """Five tickets, a refused file and a typed row; decisions, a lesson, and one Abschlag of 1,300 €."""
    with zipfile.ZipFile(fixtures / "compatibility" / "project-format-1.zip") as stored:
        stored.extractall(tmp_path)
    return Project(tmp_path)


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
    stated = json.loads((second / "abrechnung.json").read_text(encoding="utf-8"))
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
