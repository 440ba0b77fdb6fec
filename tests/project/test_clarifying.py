"""The mark "In Klärung", explained gaps, and decisions made in one step."""

import datetime as dt

import pytest
from typer.testing import CliRunner

from gleitwerk.cli.main import build_app
from gleitwerk.model.errors import Conflict, InputError
from gleitwerk.project.verify.package import verify_package
from tests.extractors.printing import by_name, intake, odd_rows, printed
from tests.project.ledgers import new_project
from tests.project.stacks import load, stack
from tests.review.sites import scan, sheet

NOTE = "Frau Muster vom Werk ruft zurück"


@pytest.fixture
def project(tmp_path):
    return new_project(tmp_path / "bau")


def gaps(project):
    return {gap.text: explanation and explanation.reason for gap, explanation in project.gaps()}


def test_a_mark_keeps_the_status_until_a_verdict_and_needs_a_note(project):
    id = scan(project, load(0, signed=False))
    with pytest.raises(InputError, match="Notiz fehlt"):
        project.decide(id, "clarify", by="Erika", reason=" ")
    result = CliRunner().invoke(
        build_app(), ["decide", str(project.folder.root), id, "clarify", "--by", "Erika", "--reason", NOTE]
    )
    assert "in Klärung gesetzt. Status: zu prüfen." in result.output
    assert [finding.code for finding in project.document(id).findings] == ["unsigned"]
    project.decide(id, "correct", by="Max", fields={"plate": "OL-M 7"})
    assert project.state().marks[id].reason == NOTE
    project.decide(id, "reject", by="Max", reason="Bleibt ohne Unterschrift")
    assert not project.state().marks
    with pytest.raises(InputError, match="zählt ohnehin nicht"):
        project.decide(id, "clarify", by="Erika", reason=NOTE)


def test_a_mark_teaches_nothing_and_its_paper_learns_with_the_form_but_waits(project):
    papers = intake(project, {str(n): printed(odd_rows(n)) for n in range(4)})
    marked = papers["1"].document
    project.decide(marked.id, "clarify", by="Erika", reason=NOTE)
    assert not project.ledger.has_decision_on(marked.id)
    assert [one.document.unsure for one in by_name(project).values()] == [("number",)] * 4
    project.decide(papers["0"].document.id, "correct", by="Max", fields={"number": "7100"})
    now = project.document(marked.id)
    assert (now.document.paper.number, now.document.unsure, now.status) == ("7103", (), "review")
    assert project.settle().in_review == 1
    project.decide(marked.id, "correct", by="Erika")
    assert project.document(marked.id).status == "accepted"


def test_an_explanation_follows_its_gap_as_it_shrinks_and_covers_no_other(project):
    for n in (0, 5, 8):
        scan(project, load(n))
    for number in "13":
        scan(project, sheet(number=number, date=dt.date(2025, 6, int(number))))
    (first,) = (gap for gap, _ in project.gaps() if gap.low == 101)
    with pytest.raises(InputError, match="Erklärung fehlt"):
        project.explain_gaps([first.id], by="Erika", reason="")
    told = project.explain_gaps([first.id], by="Erika", reason="Andere Kunden")
    with pytest.raises(Conflict):
        project.explain_gaps([first.id], by="Max", reason="Andere Kunden")
    for n in (2, 4):
        scan(project, load(n))
    for n in (0, 2):
        scan(project, load(n, supplier="Kieswerk Beispiel", plate="OL-K 2", gross_kg=39000 + n, tare_kg=14000 + n))
    known = {(gap.owner, gap.text): bool(explanation) for gap, explanation in project.gaps()}
    assert known == {
        ("Musterwerk", "101"): True, ("Musterwerk", "103"): True, ("Musterwerk", "106 bis 107"): False,
        ("Kieswerk Beispiel", "101"): False, ("Aufmaßblätter", "2"): False,
    }  # fmt: skip
    project.withdraw_explanation(told.number, by="Max")
    assert not any(gaps(project).values())


def test_the_package_shows_an_explanation_but_no_note(project):
    scan(project, load(0))
    id = scan(project, load(3, signed=False))
    project.decide(id, "clarify", by="Erika", reason=NOTE)
    project.decide(id, "undo", by="Erika")
    project.decide(id, "clarify", by="Erika", reason=NOTE)
    project.explain_gaps([project.gaps()[0].gap.id], by="Erika", reason="Laut Werk <andere> Kunden")
    folder = project.package()
    report = (folder / "Abrechnung.html").read_text(encoding="utf-8")
    assert "Erklärte Lücken" in report and "Laut Werk &lt;andere&gt; Kunden" in report
    assert "Frau Muster" not in report + (folder / "abrechnung.json").read_text()
    assert "zurückgenommen" not in report
    assert verify_package(folder) == []


def test_a_batch_is_undone_as_one_and_later_decisions_stay(project):
    ids = stack(project, 4, stored_tare=True)
    batch = project.decide_all(ids, "accept", by="Erika", reason="Nachweis liegt vor")[0].batch
    project.decide(ids[0], "reject", by="Max", reason="Doppelt")
    project.decide(ids[1], "annotate", by="Max", fields={"installed_on": "2025-07-01"})
    project.decide(ids[2], "undo", by="Max")
    assert len(project.undo_batch(batch, by="Erika")) == 3
    assert [project.document(id).status for id in ids] == ["rejected", "review", "review", "review"]
    assert project.document(ids[1]).document.paper.installed_on == dt.date(2025, 7, 1)
    with pytest.raises(InputError, match="schon zurückgenommen"):
        project.undo_batch(batch, by="Erika")
