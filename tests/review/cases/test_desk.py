"""The spot check, "In Klärung" and many at once, in a browser and as plain requests."""

import datetime as dt

import pypdfium2
import pytest
from playwright.sync_api import expect

from gleitwerk.review.app import create_app
from gleitwerk.review.visit import NAME_COOKIE
from tests.project.stacks import load, stack
from tests.review.browser import press, running
from tests.review.sites import HOME, found, scan, text_of

OTHER = {"supplier": "Kieswerk Beispiel", "plate": "OL-K 2"}


@pytest.fixture
def home(project, page):
    with running(create_app([project.folder.root])) as address:
        page.context.add_cookies([{"name": NAME_COOKIE, "value": "Erika", "url": address}])
        yield address + HOME


def statuses(project, ids):
    return [project.document(id).status for id in ids]


def test_a_spot_check_takes_one_key_a_paper_and_a_fault_recalls_its_like(project, page, home):
    stack(project, 9)
    page.goto(f"{home}/pakete")
    expect(page.locator("#issue")).to_contain_text("9 Belege zählen ungesehen und ohne Stichprobe")
    page.goto(f"{home}/pruefen")
    assert "sind geprüft" not in page.content()
    page.get_by_role("link", name="Zur Stichprobe").click()
    with page.expect_navigation():
        page.get_by_role("button", name="Stichprobe ziehen").click()
    press(page, "Enter")
    press(page, "Alt+u")
    for _ in range(5):
        press(page, "Enter")
    page.locator("[name=gross_kg]").fill("37000")
    page.locator("[name=tare_kg]").fill("12500")
    page.locator("[name=net_kg]").fill("24500")
    press(page, "Enter")
    expect(page.locator("div[role=status]")).to_contain_text(
        "Sie wächst um 3 Belege. 3 Belege gehen zurück in die Prüfung."
    )
    for _ in range(3):
        press(page, "Enter")
    expect(page.locator("main")).to_contain_text("Angesehen: 9, davon fehlerhaft: 1.")
    assert project.settle().in_review == project.unseen().papers == 0
    page.goto(f"{home}/pakete")
    expect(page.locator("#issue")).not_to_contain_text("Stichprobe")


def test_a_colleague_sees_the_note_and_the_supplier_gets_a_letter(project, page, home):
    unsigned, stored = scan(project, load(0, signed=False)), scan(project, load(1, stored_tare=True))
    scan(project, load(2, signed=False), ("signed",))
    for n in (5, 8):
        scan(project, load(n))
    scan(project, load(3, signed=False, number="7003", **OTHER))
    (project.folder.root / "lieferlisten").mkdir(exist_ok=True)
    rows = "Nummer;Datum;Lieferwerk;Material;Netto kg\n109;02.06.2025;Musterwerk;AC 32 T S;24440\n"
    (project.folder.root / "lieferlisten" / "juni.csv").write_text(rows)
    page.goto(f"{home}/belege/{unsigned}")
    page.keyboard.press("Alt+k")
    page.keyboard.type("Werk <b>angerufen")
    press(page, "Enter")
    assert unsigned not in page.url and statuses(project, [unsigned, stored]) == ["review"] * 2
    page.context.clear_cookies()
    page.goto(f"{home}/pruefen")
    expect(page.locator("tbody tr").last).to_contain_text("„Werk <b>angerufen“ – Erika")

    page.goto(f"{home}/luecken")
    card = page.locator("section", has=page.get_by_role("heading", name="Musterwerk"))
    card.get_by_label("103 bis 104").check()
    card.get_by_label("Ihr Name").fill("Max")
    card.get_by_label("Erklärung").fill("Andere Kunden")
    press(page, "Enter")
    expect(card).to_contain_text("103 bis 104: „Andere Kunden“ – Max")
    with page.expect_download() as download:
        card.get_by_role("link", name="Anschreiben").click()
    pdf = pypdfium2.PdfDocument(download.value.path().read_bytes())
    letter = " ".join(pdf[0].get_textpage().get_text_bounded().split())
    pdf.close()
    for wanted in (
        "nicht bei uns: 1 Schein",
        "109 02.06.2025",
        "Empfängers: 1 Schein",
        "Tara: 1 Schein",
        "106 bis 107",
    ):
        assert wanted in letter
    assert not any(text in letter for text in ("103 bis 104", "7003", "angerufen"))


def test_all_cases_of_a_filter_are_decided_in_one_step_and_undone_later(project, page, home):
    ids = stack(project, 3, stored_tare=True)
    unsure, marked = scan(project, load(3, stored_tare=True), ("number",)), scan(project, load(4, stored_tare=True))
    others = [unsure, marked, scan(project, load(5, signed=False))]
    project.decide(marked, "clarify", by="Max", reason="Nachgefragt")
    page.goto(f"{home}/pruefen?befund=stored_tare")
    page.locator("#all").get_by_role("link", name="anerkennen").click()
    expect(page.locator(".figure")).to_have_text("3 Belege mit 75,000 t")
    expect(page.locator("main")).to_contain_text("Nicht dabei: 1 unsicher gelesen, 1 schon in Klärung.")
    page.get_by_label("Begründung").fill("Eichspeicher eingesehen")
    press(page, "Enter")
    assert statuses(project, ids + others) == ["accepted"] * 3 + ["review"] * 3
    page.goto(f"{home}/stapel")
    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Zurücknehmen").click()
    expect(page.get_by_role("status")).to_contain_text("Für 3 Belege zurückgenommen.")
    assert statuses(project, ids) == ["review"] * 3


def test_search_finds_a_short_date_and_a_packages_reference(project, page, home):
    for n, day in enumerate((1, 11, 21)):
        scan(project, load(n + 1, date=dt.date(2025, 7, day)))
    project.package(issue=True, by="Erika")
    scan(project, load(0))
    project.package()
    page.goto(f"{home}/belege")
    for typed, shown in (
        ("1.7.25", ["Wiegeschein 101"]), ("1.7.", ["Wiegeschein 101"]), ("2025-07-11", ["Wiegeschein 102"]),
        ("w2", ["101 W2 im Entwurf", "102 W2 in Abschlag 1"]), ("31.2.25", []),
    ):  # fmt: skip
        page.get_by_label("Suche").fill(typed)
        press(page, "Enter")
        rows = page.locator("tbody tr").all_inner_texts()
        assert len(rows) == len(shown) and all(text in row for text, row in zip(shown, rows, strict=True)), typed


def test_confirming_a_right_paper_is_recorded_once(project, client):
    (id,) = stack(project, 1)
    assert "Wiegeschein 100 bestätigt." in text_of(client.decide(id))
    assert "schon bestätigt" in text_of(client.decide(id))
    assert ([one.verb for one in project.history(id)], project.unseen().papers) == (["correct"], 0)


def test_a_filter_that_changed_meanwhile_decides_nothing_and_the_notice_undoes_a_batch(project, client):
    ids = stack(project, 2, signed=False)
    asked = client.open("/pruefen/alle?aktion=reject")
    ids += stack(project, 1, start=2, signed=False)
    again = client.submit(asked, reason_reject="Ohne Unterschrift")
    assert again.status_code == 409 and statuses(project, ids) == ["review"] * 3
    done = client.submit(again)
    assert statuses(project, ids) == ["rejected"] * 3
    client.submit(done, form="//form[contains(@action, 'zuruecknehmen')]")
    assert statuses(project, ids) == ["review"] * 3
    assert client.post(f"{HOME}/stapel", data={"case": "stapel-x"}).status_code == 422
    assert client.get(f"{HOME}/pruefen/alle?aktion=undo").status_code == 404


def test_a_change_beside_a_mark_is_saved_and_the_filter_finds_the_paper(project, client):
    first, _ = stack(project, 2, signed=False)
    client.decide(first, action="clarify", reason_clarify="Polier fragen", plate="OL-M 9")
    assert project.document(first).document.paper.plate == "OL-M 9"
    assert found(client.open("/pruefen?klaerung=ja"), "//tbody//a/text()") == ["Wiegeschein 100"]
    assert "„Polier fragen“" in text_of(client.open(f"/belege/{first}"))
