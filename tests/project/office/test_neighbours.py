"""What projects learn from each other: papers that count twice, and forms."""

import shutil

import pytest

from gleitwerk import Project
from gleitwerk.model.form import FORGET
from gleitwerk.model.papers import Direction
from tests.extractors.printing import by_name, intake, odd_rows, printed
from tests.project.ledgers import scan, ticket
from tests.project.office.offices import SITES, new_office


@pytest.fixture
def office(tmp_path):
    return new_office(tmp_path)


def statuses(firm, projects):
    firm.hold_back_doubles()
    return [one.status for project in projects.values() for one in project.documents()]


def test_a_ticket_counts_in_one_project_only(office):
    firm, projects = office
    ids = {name: scan(project, ticket(1, site=None, plate=name)) for name, project in projects.items()}
    assert statuses(firm, projects).count("accepted") == 1
    (first,) = [name for name, project in projects.items() if project.documents()[0].status == "accepted"]
    second = next(name for name in projects if name != first)
    alone = Project(projects[second].folder.root)
    (finding,) = [one for one in alone.findings() if one.blocking]
    assert finding.code == "counts_elsewhere" and SITES[first] in finding.message and alone.settle().lines == ()
    projects[first].decide(ids[first], "reject", by="Erika", reason="Andere Baustelle")
    assert sorted(statuses(firm, projects)) == ["accepted", "rejected", "review"]


def test_the_project_that_has_billed_it_keeps_it_and_the_others_client_learns_no_name(office):
    firm, projects = office
    for name in ("b212", "k7"):
        scan(projects[name], ticket(1, site=None))
    scan(projects["b212"], ticket(2, site=None))
    for project in projects.values():  # their files were never real
        for one in project.documents():
            (path := project.original(one.document)).parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(repr(one.document.paper).encode())
    projects["k7"].package(issue=True, by="Erika")
    assert statuses(firm, projects) == ["accepted", "review", "accepted"]
    assert "K 7" not in (projects["b212"].package() / "abrechnung.json").read_text(encoding="utf-8")


def test_a_reviewer_who_lets_both_count_is_not_asked_again(office):
    firm, projects = office
    scan(projects["k7"], ticket(1))
    id = scan(projects["b212"], ticket(1))
    firm.hold_back_doubles()
    assert {one.code for one in projects["b212"].document(id).findings} == {"wrong_site", "counts_elsewhere"}
    projects["b212"].decide(id, "accept", by="Erika", reason="Mit beiden Auftraggebern so vereinbart")
    assert statuses(firm, projects) == ["accepted", "accepted"]


def test_like_loads_and_a_return_are_not_one_paper(office):
    firm, projects = office
    scan(projects["k7"], ticket(1))
    scan(projects["b212"], ticket(2, site=None))
    scan(projects["b213"], ticket(1, site=None, direction=Direction.RETURN))
    firm.hold_back_doubles()
    assert all(f.code != "counts_elsewhere" for project in projects.values() for f in project.findings())


def test_a_form_taught_on_one_site_serves_another_which_keeps_it(office, tmp_path):
    firm, projects = office
    teacher, pupil = projects["k7"], projects["b212"]

    def lent():
        firm.lend_forms()
        pupil.learn_forms()
        return [one.document.paper.number if one.status == "accepted" else None for one in pupil.documents()]

    first = intake(teacher, {str(n): printed(odd_rows(n)) for n in range(5)})["0"].document.id
    intake(pupil, {"a": printed(odd_rows(7, Baustelle=SITES["b212"]))})
    assert lent() == [None]
    teacher.decide(first, "correct", by="Erika", fields={"number": "7100"})
    assert lent() == ["7121"] and by_name(pupil)["a"].document.paper.site == SITES["b212"]
    before = pupil.ledger.progress()
    assert lent() == ["7121"] and pupil.ledger.progress() == before

    alone = Project(shutil.copytree(pupil.folder.root, tmp_path / "allein"))
    papers = intake(alone, {"b": printed(odd_rows(8, Baustelle=SITES["b212"])), "c": printed(odd_rows(9))})
    assert [papers[name].status for name in "abc"] == ["accepted", "accepted", "review"]
    assert set(alone.forms()[0].members) == {one.document.id for one in papers.values()}

    teacher.teach("form", first, FORGET, by="Erika")
    assert lent() == [None]
