"""The life of a question, whichever stage raises it."""

import json
from dataclasses import replace

import pytest

from gleitwerk import InputError, Project
from gleitwerk.cli.main import exit_code
from gleitwerk.model.errors import Conflict
from gleitwerk.model.question import Choice, Question
from gleitwerk.project import questions
from tests.project.ledgers import new_project
from tests.review.sites import Client, text_of

HEADER = "Datum;OZ;Menge;Einheit\n"


def doubt_july(figures, ask):
    july = [entry for entry in figures.entries if entry.date.month == 7]
    choices = (
        Choice(key="count", text="Der Juli zählt", lasting=False),
        Choice(key="leave", text="Der Juli zählt nicht"),
        Choice(key="mend", text="Er ist vertippt", remedy="Berichtigen Sie ihn."),
    )
    evidence = str(sum(entry.amount for entry in july))
    question = Question(topic="july", subject="", file="mengen/m.csv", text="Juli?", choices=choices, evidence=evidence)
    kept = figures.entries if ask(question) == "count" else [entry for entry in figures.entries if entry not in july]
    return replace(figures, entries=kept)


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.setattr(questions, "COMMON_SENSE", (doubt_july,))
    project = new_project(tmp_path / "bau")
    project.folder.quantities.mkdir()
    write(project, 10)
    return project


def write(project, july):
    (project.folder.quantities / "m.csv").write_text(f"{HEADER}02.06.2025;1.10;40;t\n02.07.2025;1.10;{july};t\n")


def test_an_open_question_names_its_euros_and_stops_every_invoice(project):
    (finding,) = project.findings()
    assert finding.blocking and finding.as_json()["question"] == project.questions()[0].id
    assert "zählt (fällig 900,00" in finding.message and "zählt nicht (fällig 600,00" in finding.message
    assert (project.settle().due, project.settle().open_questions) == (600, 1)
    for refused in (lambda: project.package(issue=True, by="A"), lambda: project.settle(final=True)):
        with pytest.raises(InputError, match=r"1 Frage offen(.|\n)*Juli\?"):
            refused()


def test_an_answer_is_kept_with_name_and_reason_and_can_be_taken_back(project):
    id = project.questions()[0].id
    for choice, reason in (("mend", "x"), ("perhaps", "x"), ("count", " ")):
        with pytest.raises(InputError):
            project.answer(id, choice, by="Erika", reason=reason)
    project.answer(id, "count", by="Erika", reason="laut Bautagebuch")
    reopened = Project(project.folder.root)
    answer = reopened.questions()[0].answer
    assert (reopened.settle().due, answer.by, answer.reason) == (900, "Erika", "laut Bautagebuch")
    with pytest.raises(Conflict):
        reopened.answer(id, "leave", by="Max", reason="x")
    reopened.take_back(id, by="Max")
    assert project.settle().open_questions == 1 and len(project.state().answers) == 2


@pytest.mark.parametrize(("choice", "asked_again"), [("count", 1), ("leave", 0)])
def test_only_a_lasting_answer_holds_for_other_evidence(project, choice, asked_again):
    project.answer(project.questions()[0].id, choice, by="Erika", reason="x")
    write(project, 11)
    assert project.settle().open_questions == asked_again


def test_the_commands_answer(project, capsys):
    folder = str(project.folder.root)
    assert exit_code(["questions", folder, "--json"]) == 0
    (question,) = json.loads(capsys.readouterr().out)
    assert [choice["due"] for choice in question["choices"][:2]] == ["900.00", "600.00"]
    assert exit_code(["answer", folder, question["id"], "count", "--by", "Erika", "--reason", "stimmt"]) == 0
    assert project.settle().due == 900
    assert exit_code(["answer", folder, question["id"], "undo", "--by", "Erika"]) == 0
    assert project.settle().due == 600


def test_the_page_answers(project):
    client = Client(project.folder.root)
    assert "1 Frage ist offen" in text_of(client.open("/"))
    page = client.submit(client.open("/fragen"), form="//main//form", choice="count", reason="<b>stimmt</b>")
    assert "<b>stimmt</b>" in text_of(page) and project.settle().due == 900
    client.post(f"/p/bau/fragen/{project.questions()[0].id}/zuruecknehmen")
    assert project.settle().due == 600
