import datetime as dt
from dataclasses import replace
from decimal import Decimal

import pytest

from gleitwerk.model.papers import Unknown
from gleitwerk.model.reading import PageReading, Reading
from tests.project.ledgers import CONTRACT, ticket
from tests.review.sites import HOME, Client, busy_site, found, scan, sheet, text_of, timesheet, value_of

UNDO = "//form[contains(@action, 'zuruecknehmen')]"


def queue(client, query=""):
    return found(client.open(f"/pruefen{query}"), "//tbody//a/text()")


def test_the_queue_is_ordered_by_euros_and_filtered(project, client):
    scan(project, ticket(1, net_kg=10000, gross_kg=23020), ("date",))
    scan(project, ticket(2, stored_tare=True))
    scan(project, ticket(3, date=dt.date(2025, 7, 1)), ("number",))
    scan(project, Unknown())
    assert queue(client) == ["Wiegeschein 103", "Wiegeschein 102", "Wiegeschein 101", "Unbekanntes Papier"]
    assert "es geht um etwa 1.450 €" in text_of(client.open("/pruefen"))  # 25 t × 30 €, 25 t and 10 t × 20 €
    assert queue(client, "?befund=stored_tare") == ["Wiegeschein 102"]
    assert queue(client, "?monat=2025-07") == ["Wiegeschein 103"]


def test_an_untouched_form_confirms_and_changes_nothing(project, client):
    for id in (scan(project, ticket(1), ("number",)), scan(project, sheet(), ("lines",))):
        before = project.document(id).document.paper
        client.decide(id)
        assert (project.document(id).status, project.document(id).document.paper) == ("accepted", before)
        client.decide(id)
        assert [decision.by for decision in project.history(id)] == ["Erika"]


def test_german_input_is_understood_and_the_next_case_opens(project, client):
    first, second = scan(project, ticket(1, net_kg=28000), ("net_kg",)), scan(project, ticket(2), ("number",))
    answer = client.decide(first, net_kg="25,00 t", date="270625")
    assert answer.url.path == f"{HOME}/belege/{second}"
    assert project.history(first)[0].after == {"date": "2025-06-27", "net_kg": 25000}
    assert "Netto: 28.000 kg → 25.000 kg" in text_of(client.open(f"/belege/{first}"))


def test_wrong_input_keeps_what_was_typed_and_saves_nothing(project, client):
    id = scan(project, sheet(), ("lines",))
    answer = client.decide(id, {"lines.0.quantity": "1.250", "lines.4.oz": "1.10"}, number="7a", date="31.6.25")
    assert answer.status_code == 422 and "mehrdeutig" in text_of(answer) and "gibt es nicht" in text_of(answer)
    kept = [value_of(answer, name) for name in ("lines.0.quantity", "lines.4.oz", "number", "date")]
    assert kept == ["1.250", "1.10", "7a", "31.6.25"] and not project.history(id)
    assert found(answer, "//input[@aria-invalid]/@name") == ["lines.0.quantity", "date"]


def test_a_name_is_asked_for_once(project):
    client = Client(project.folder.root, name=None)
    first, second = scan(project, ticket(1), ("number",)), scan(project, ticket(2), ("number",))
    assert client.decide(first).status_code == 422
    assert not found(client.decide(first, by="Jörg Muster"), "//input[@name='by']")
    client.decide(second)
    assert project.history(second)[0].by == "Jörg Muster"


@pytest.mark.parametrize(("verb", "status"), [("accept", "accepted"), ("reject", "rejected")])
def test_like_cases_are_decided_together_with_a_reason_and_taken_back(project, client, verb, status):
    ids = [scan(project, ticket(n, stored_tare=True)) for n in range(3)]
    other = scan(project, ticket(3, stored_tare=True, signed=False))
    like = found(client.open(f"/belege/{ids[0]}"), f"//input[@name='with_{verb}']/@value")
    assert "Begründung fehlt" in text_of(client.decide(ids[0], action=verb))
    answer = client.decide(ids[0], {f"with_{verb}": like, f"reason_{verb}": "Besprochen"}, action=verb)
    assert [project.document(id).status for id in (*ids, other)] == [status] * 3 + ["review"]
    assert {project.history(id)[0].reason for id in ids} == {"Besprochen"}
    client.submit(answer, form=UNDO)
    assert project.state().assessment.in_review == 4


def test_doubtful_readings_cannot_be_accepted_by_the_dozen(project, client):
    for n in range(2):
        scan(project, ticket(n), ("net_kg",))
    shown = client.open("/pruefen")
    ticked = found(shown, "//input[@name='case']/@value")
    answer = client.submit(shown, case=ticked, action="accept", reason_accept="passt")
    assert answer.status_code == 422 and not project.state().decisions
    client.submit(shown, case=ticked, action="reject", reason_reject="fremd")
    assert [one.status for one in project.documents()] == ["rejected"] * 2


def test_accepting_with_a_changed_field_does_not_cover_a_new_finding(project, client):
    id = scan(project, ticket(1, signed=False))
    answer = client.decide(id, net_kg="52000", action="accept", reason_accept="Empfang bestätigt")
    assert project.document(id).status == "review" and "Anerkannt ist noch nichts" in text_of(answer)
    client.decide(id, net_kg="25000", action="accept", reason_accept="Empfang bestätigt")
    assert project.document(id).status == "accepted"


def test_the_second_reviewer_is_told_and_overwrites_nothing(project, client):
    id = scan(project, ticket(1), ("number",))
    stale = client.open(f"/belege/{id}")
    Client(project.folder.root, name="Max").decide(id, number="111")
    answer = client.submit(stale, number="222")
    assert answer.status_code == 409 and "Max hat den Beleg" in text_of(answer)
    assert "Nummer „222“" in text_of(answer) and value_of(answer, "number") == "111"
    assert [decision.after for decision in project.history(id)] == [{"number": "111"}]


def test_a_page_that_was_read_again_is_not_confirmed_unseen(project, client):
    id = scan(project, ticket(1), ("number",))
    stale, document = client.open(f"/belege/{id}"), project.document(id).document
    again = Reading(paper=replace(document.paper, number="777"), unsure=("number",))
    project.store_page(document.sha256, PageReading(number=1, readings=(again,)))
    assert client.submit(stale).status_code == 409 and not project.history(id)


def test_day_of_einbau_split_and_kontrollwaegung_confirm_no_reading(project, client):
    id = scan(project, ticket(1), ("number",))
    split = {"split.0.oz": "1.10", "split.0.net_kg": "15 t", "split.1.oz": "1.20", "split.1.net_kg": "10.000"}
    client.decide(id, split, installed_on="1.7.25", control_kg="24,98", action="annotate")
    checked = project.document(id)
    assert (checked.status, checked.document.paper.control_kg) == ("review", 24980)
    client.decide(id)
    assert [(str(line.oz), line.amount) for line in project.settle().lines] == [("01.0010", 450), ("01.0020", 300)]


def test_a_paper_is_typed_in_for_an_unreadable_page_and_another_beside_it(project, client):
    id = scan(project, Unknown())
    typed = {"date": "30.6.25", "gross_kg": "38000", "tare_kg": "13000", "net_kg": "25000", "oz": "01.0010"}
    client.decide(id, typed, "?als=wiegeschein", number="1", signed="1")
    client.decide(id, typed, "?neu=wiegeschein", number="2", signed="1", gross_kg="33000", net_kg="20000")
    assert [(one.document.origin, one.status) for one in project.documents()] == [
        ("scan", "accepted"),
        ("typed", "accepted"),
    ]
    assert project.settle().mehr == Decimal(900)


def test_a_timesheet_is_confirmed_and_shows_its_deadline(project, client):
    id = scan(project, timesheet(), ("workers",))
    client.decide(id, {"workers.0.hours": "7,5"}, received_on="2.6.2025")
    assert project.document(id).document.paper.workers[0].hours == Decimal("7.5")
    assert project.document(id).status == "accepted"
    # Saturday counts, Whit Monday does not.
    assert "am 10.06.2025" in text_of(client.open(f"/belege/{id}")) and "am 10.06.2025" in text_of(client.open("/"))


def test_a_finding_comes_with_its_context(project, client):
    ids = busy_site(project)
    stored, twin = text_of(client.open(f"/belege/{ids['stored']}")), client.open(f"/belege/{ids['twin']}")
    assert "Taras des Fahrzeugs OL-M 1" in stored and "13.020" in stored and "Benachbarte Nummern" in stored
    assert len(found(twin, "//section[@class='scan']//img")) == 2
    assert found(twin, "//tr[th='Netto' and td]/td/text()") == ["25.000", "24.000"]


def test_a_learnt_good_frees_like_cases_but_bypasses_no_check(project, client):
    ids = [scan(project, ticket(n, material="Splitt 2/5", signed=n != 2)) for n in range(3)]
    answer = client.decide(ids[0], oz="01.0020", learn_good="1")
    later = scan(project, ticket(3, material="Splitt 2/5"))
    assert "1 weiterer Fall erledigt" in text_of(answer)
    assert [project.document(id).status for id in (*ids, later)] == ["accepted", "accepted", "review", "accepted"]
    learnt = client.open("/gelernt")
    assert "„Splitt 2/5“ gehört zur OZ 01.0020" in text_of(learnt)
    client.post(found(learnt, "//button/@formaction")[0])
    assert project.document(later).status == "review" and not project.lessons()


def test_a_good_that_fits_two_positions_is_not_learnt_unasked(project, client):
    ids = [scan(project, ticket(n, material=good)) for n, good in enumerate(("Splitt 2/5", "AC 32 T S"))]
    both = CONTRACT.replace('text = "Profilausgleich"', 'waegegut = ["AC 32 T S"]')
    project.folder.contract.write_text(both, encoding="utf-8")
    assert [found(client.open(f"/belege/{id}"), "//*[@data-offer='oz']/@data-wanted") for id in ids] == [["1"], [""]]


def test_site_and_supplier_are_learnt_only_when_ticked(project, client):
    ids = [scan(project, ticket(n, site="Los Nord", supplier="MW")) for n in range(2)]
    client.decide(ids[0])
    assert not project.lessons()
    answer = client.decide(ids[0], supplier="Musterwerk", learn_site="1", learn_supplier="1")
    assert [(one.text, one.meaning) for one in project.lessons()] == [("Los Nord", None), ("MW", "Musterwerk")]
    assert project.state().assessment.in_review == 0
    client.submit(answer, form=UNDO)
    assert not project.lessons() and project.state().assessment.in_review == 2


def test_documents_are_searched_and_missing_ones_listed_by_supplier(project, client):
    for n in (0, 1, 4):
        scan(project, ticket(n, plate=f"OL-M {n}"))
    assert found(client.open("/belege?q=olm4+30.06"), "//tbody//a/text()") == ["Wiegeschein 104"]
    assert "Nichts gefunden" in text_of(client.open("/belege?q=%27+or+1%3D1&seite=x"))
    rows = "Nummer;Datum;Uhrzeit;Lieferwerk;Baustelle;Wägegut;Kennzeichen;Brutto;Tara;Netto\n"
    rows += "102;30.06.2025;08:00;Musterwerk;K 7 Musterdorf;AC 32 T S;OL-M 2;38040;13040;25000\n"
    assert client.upload("lieferlisten", "juni.csv", rows.encode()).status_code == 200
    missing = " ".join(found(client.open("/luecken"), "//section[.//h2='Musterwerk']//text()"))
    assert "103" in missing and "Wiegeschein 102" in missing and "500" in missing


def test_accepting_weights_that_disagree_says_which_one_counts(project, client):
    id = scan(project, ticket(1, net_kg=26000))
    assert "Es zählt das Netto" in found(client.open(f"/belege/{id}"), "//dialog[@id='accept']")[0].text_content()
