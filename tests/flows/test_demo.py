import json
from collections import Counter
from decimal import Decimal

from gleitwerk import Project
from gleitwerk.flows.outcome import Outcome
from gleitwerk.flows.summary import summary
from gleitwerk.project.inspection.shelf import Shelf
from scripts.papers.demo_site import OPEN_FORM


def test_the_demo_gives_the_amount_in_the_readme_and_its_tour_works(machine, firm, fixtures, tmp_path):
    run = machine.run("demo", tmp_path / "demo", PREFECT_API_URL=firm.url)
    assert (run.returncode, run.err()) == (0, "")
    project, truth = Project(tmp_path / "demo"), json.loads((fixtures / "demo_truth.json").read_bytes())
    papers = {(one.document.file, one.document.page): one for one in project.documents()}
    assert {page: one.status.value for page, one in papers.items()} == {
        (one["file"], one["page"]): one["status"] for one in truth["documents"]
    }
    for one in truth["documents"]:
        assert one["finding"] in (None, *(finding.code for finding in papers[one["file"], one["page"]].findings))
    due = project.settle().due
    assert due == Decimal(truth["settlement"]["erstattung"])
    assert f"{due:,} €" in (fixtures.parent / "README.md").read_text(encoding="utf-8")

    # With no paper waiting, the next step is the question, since it bars the invoice.
    told = "\n".join(summary(Outcome(statuses=Counter(), settlement=project.settle()), project.folder.root))
    assert "1 Frage;" in told and "gleitwerk questions" in told

    first = next(one for one in truth["documents"] if one["file"] == OPEN_FORM)
    project.decide(papers[OPEN_FORM, 1].document.id, "correct", by="Muster", fields={"number": first["number"]})
    (question,) = project.questions()
    project.answer(question.id, "column-D", by="Muster", reason="So geprüft")
    shelf = Shelf(tmp_path / "client")
    label = shelf.label(shelf.open(project.package(issue=True, by="Muster")))
    assert (label.due, label.differences) == (Decimal(truth["settlement_after_answers"]["erstattung"]), ())
