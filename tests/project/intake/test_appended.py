"""Papers that reach a project in two versions of a file."""

import pikepdf
import pytest

from gleitwerk import Project
from gleitwerk.extractors.read import read_page
from gleitwerk.model.document import Status
from tests.extractors.drawing import to_pdf
from tests.extractors.test_remarks import FOOT, changed
from tests.flows.sites import drop, pdf, take
from tests.project.ledgers import new_project

HEAD = "!Aufmaßblatt Nr. 1      Datum: 15.06.2025      Seite {} von 3\n\n01.0020   Profilausgleich   {},50 t"
PAGES = [HEAD.format(1, 11), HEAD.format(2, 12), HEAD.format(3, 13) + FOOT.format("~~~~~~~~~~~")]


@pytest.fixture
def project(tmp_path):
    return new_project(tmp_path)


def arrive(project, content, name="scan.pdf"):
    drop(project, name, content)
    take(project)
    for sha256, number in project.ledger.unread():
        project.store_page(sha256, read_page(project.archive.original(sha256, name), number))
    return list(project.documents())


def quantities(documents):
    return [[int(line.quantity) for line in one.document.paper.lines] for one in documents]


def test_a_sheet_goes_on_across_appended_pages(project):
    for count in (1, 2, 3):
        documents = arrive(project, to_pdf(*PAGES[:count]))
        assert quantities(documents) == [[11, 12, 13][:count]]
    assert documents[0].document.unsure == () and documents[0].document.paper.signed
    assert quantities(Project(project.folder.root).documents()) == [[11, 12, 13]]


def test_a_part_on_which_somebody_has_decided_stays_as_they_saw_it(project):
    (first,) = arrive(project, to_pdf(PAGES[0]))
    project.decide(first.document.id, "reject", by="Prüferin", reason="unvollständig")
    assert sorted(quantities(arrive(project, to_pdf(*PAGES)))) == [[11], [12, 13]]


def test_a_copy_that_comes_back_with_a_note_holds_the_paper(project):
    assert [one.status for one in arrive(project, pdf(1))] == [Status.ACCEPTED]
    noted = changed(pdf(1), Subtype=pikepdf.Name.Text, Contents="Nicht anerkannt")
    documents = {one.document.file: one for one in arrive(project, noted, "zurück.pdf")}
    assert (documents["scan.pdf"].status, documents["zurück.pdf"].status) == (Status.DUPLICATE, Status.REVIEW)
    assert any("„Nicht anerkannt“" in finding.message for finding in documents["zurück.pdf"].findings)
