"""Deciding while another process stores pages."""

import pytest

from gleitwerk.checks.assess import Assessor
from gleitwerk.model.reading import PageReading, Reading
from tests.project.ledgers import ticket
from tests.review.sites import scan, text_of

CASE = "//form[@id='case']"


@pytest.fixture
def runs(monkeypatch):
    counted, assess = [], Assessor.assess
    monkeypatch.setattr(Assessor, "assess", lambda *arguments: counted.append(1) or assess(*arguments))
    return counted


def test_a_confirmation_runs_the_checks_once_and_misses_no_new_finding(project, client, runs):
    id = scan(project, ticket(1), ("date",))
    shown = client.open(f"/belege/{id}")
    scan(project, ticket(2, number="101", net_kg=24000, gross_kg=37040))
    runs.clear()
    answer = client.submit(shown, form=CASE)
    assert len(runs) == 1
    assert "bestätigt, aber noch zu prüfen" in text_of(answer) and "Nummer doppelt vergeben" in text_of(answer)


def test_a_new_reading_of_the_page_itself_is_not_confirmed_unseen(project, client):
    id = scan(project, ticket(1), ("date",))
    shown, sha256 = client.open(f"/belege/{id}"), project.document(id).document.sha256
    project.store_page(
        sha256, PageReading(number=1, readings=(Reading(paper=ticket(1, number="7"), unsure=("date",)),))
    )
    assert client.submit(shown, form=CASE).status_code == 409 and not project.history(id)


def test_an_acceptance_does_not_cover_a_finding_that_came_meanwhile(project, client):
    id = scan(project, ticket(1, stored_tare=True))
    shown = client.open(f"/belege/{id}")
    scan(project, ticket(2, number="101", net_kg=24000, gross_kg=37040))
    assert client.submit(shown, form=CASE, action="accept", reason_accept="geklärt").status_code == 409
