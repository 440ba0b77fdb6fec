"""Both sides of an invoice, in a browser."""

import datetime as dt
import re
from decimal import Decimal

import pytest
from playwright.sync_api import expect

from gleitwerk.project.inspection.shelf import Shelf
from gleitwerk.project.packages.write import write_package
from gleitwerk.project.verify.package import verify_package
from gleitwerk.review.access.accounts import Accounts, Role
from gleitwerk.review.app import create_app
from tests.project.ledgers import ticket
from tests.report.sites import append, pages_of, rich_site, scan, small_site, stored
from tests.review.browser import press, running
from tests.review.sites import HOME, Client, found, text_of


def saved(page, name, folder):
    with page.expect_download() as download:
        page.get_by_role("button", name=name).or_(page.get_by_role("link", name=name)).click()
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path


def issue(page, address):
    page.goto(f"{address}{HOME}/pakete")
    page.get_by_role("button", name="Abschlag stellen").click()
    if page.locator("#issue").get_by_label("Ihr Name").count():
        page.locator("#issue").get_by_label("Ihr Name").fill("Max Muster")
    page.get_by_role("button", name="Verbindlich stellen").click()
    expect(page.get_by_text("ist gestellt und ändert sich nicht mehr")).to_be_visible()


def test_issue_cut_answer_and_the_next_abschlag(page, tmp_path):
    project = small_site(tmp_path / "bau")
    with (
        running(create_app([project.folder.root])) as firm,
        running(create_app([], shelf=Shelf(tmp_path / "s"))) as amt,
    ):
        issue(page, firm)
        package = saved(page, "Abschlag 1 als ZIP", tmp_path)

        page.goto(amt)
        page.get_by_label("Zip-Datei wählen").set_input_files(package)
        expect(page.get_by_text("Nachgerechnet: keine Abweichung")).to_be_visible()
        page.get_by_role("link", name="Prüfung beginnen").click()
        expect(page.get_by_alt_text("W1 Wiegeschein 101")).to_have_js_property("naturalWidth", 420)
        page.get_by_label("Anerkannte Menge in t").fill("21,337")
        press(page, "Enter")
        expect(page.get_by_role("alert")).to_contain_text("brauchen einen Grund")
        page.get_by_label("Grund oder Vermerk").fill("Rest zurückgefahren")
        press(page, "Enter")
        expect(page.locator("#due")).to_have_text("1.476,74 €")  # 3,663 t × 20 € less
        page.get_by_label("Grund oder Vermerk").fill("Nicht angekommen")
        press(page, "Alt+x")
        expect(page.locator("#due")).to_have_text("976,74 €")
        press(page, "Enter")
        expect(page.get_by_text("3 von 3 Belegmengen geprüft, 2 gekürzt")).to_be_visible()
        vermerk = " ".join(pages_of(saved(page, "Prüfvermerk", tmp_path)))
        assert "976,74 € netto, 1.162,32 € brutto" in vermerk and "21,337 t Rest zurückgefahren" in vermerk
        answer = saved(page, "Antwortdatei", tmp_path)

        page.goto(f"{firm}{HOME}/pakete")
        page.get_by_role("link", name="Antwort des Auftraggebers").click()
        page.get_by_label("Antwortdatei wählen").set_input_files(answer)
        page.get_by_label("Wiegeschein 101").check()
        page.get_by_role("button", name="Übernehmen").click()
        page.get_by_label("Wiegeschein 102").check()
        page.get_by_label("Begründung").fill("Vom Polier quittiert")
        page.get_by_role("button", name="Widersprechen").click()
        expect(page.get_by_text("Max Muster: Vom Polier quittiert")).to_be_visible()
        expect(page.get_by_label("Bezahlt, netto")).to_have_value("976,74")
        page.get_by_role("button", name="Zahlung eintragen").click()
        expect(page.get_by_text("bezahlt sind 976,74 €").first).to_be_visible()

        append(project.folder.indices / "i.csv", "23;2025-08;133,3\n")
        scan(project, ticket(4, date=dt.date(2025, 8, 4)))
        issue(page, firm)
        second = project.folder.packages / "02_Abschlag-2"
        # 426,74 + 500 + 750 + 832,50 = 2.509,24 €, less 10 %, less the 976,74 € that were paid.
        assert (stored(second)["erstattung"], stored(second)["due"]) == ("2258.32", "1281.58")
        assert verify_package(second) == []

        page.goto(amt)
        page.get_by_label("Ordner wählen").set_input_files(second)
        # The strike still stands: 2.009,24 €, less 10 %, less what was paid.
        expect(page.get_by_role("row", name="Betrag netto")).to_contain_text("831,58")


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    return write_package(small_site(tmp_path_factory.mktemp("site")), issue=True)


def test_what_is_no_package_is_refused_under_its_own_name(tmp_path):
    response = Client(shelf=Shelf(tmp_path)).post("/paket", files={"zip": ("Post.zip", b"PK nichts")})
    assert response.status_code == 422 and "Post.zip: Das ist kein Ordner und keine vollständige" in text_of(response)


def test_a_line_is_cut_as_a_whole_and_unknown_places_are_not_found(package, tmp_path):
    client = Client(shelf=(shelf := Shelf(tmp_path)))
    home = f"/paket/{shelf.open(package)}"
    client.post(f"{home}/zeile/1", data={"action": "lower", "total": "20", "line_reason": "<b>Mehreinbau"})
    assert "Betrag netto 1.550,00 950,00 −600,00" in text_of(client.get(home))
    assert "&lt;b&gt;Mehreinbau" in client.get(f"{home}/zeile/1").text
    for path in ("/zeile/0", "/zeile/3", "/zeile/1?beleg=3", "/bild/0", "/bild/4", "/datei/vertrag.toml", "x"):
        assert client.get(home + path).status_code == 404, path
    client.post(f"{home}/entfernen")
    assert client.get(home).status_code == 404 and list(tmp_path.iterdir()) == []


def test_an_account_for_one_project_sees_no_opened_package_and_a_reader_changes_none(package, project, tmp_path):
    accounts, shelf = Accounts(tmp_path / "konten.json"), Shelf(tmp_path / "s")
    home = f"/paket/{shelf.open(package)}"
    accounts.add("Polier", "ein langes Wort", projects=[project.folder.root])
    accounts.add("Leser", "ein langes Wort", role=Role.READ)
    client = Client(project.folder.root, accounts=accounts, shelf=shelf)
    assert client.get(home, follow_redirects=False).status_code == 303
    for name, seen, changed in (("Polier", 404, 404), ("Leser", 200, 403)):
        client.post("/anmelden", data={"name": name, "password": "ein langes Wort"})
        assert [client.get(home).status_code, client.post(f"{home}/entfernen").status_code] == [seen, changed]


def test_tickets_sheets_and_typed_rows_show_on_both_sides_whatever_became_of_their_cuts(tmp_path):
    project = rich_site(tmp_path / "bau")
    client = Client(project.folder.root, shelf=(shelf := Shelf(tmp_path / "s")))
    first = shelf.inspection(key := shelf.open(write_package(project, issue=True)))
    first.mark(dict.fromkeys(first.items, Decimal(1)), by="Amt", reason="Zu viel")
    answer = client.get(f"/paket/{key}/abschluss?action=answer").content
    client.post(f"{HOME}/kuerzungen/antwort", files={"file": ("a.json", answer)})
    stamps = found(client.open("/kuerzungen"), "//input[@name='case']/@value")
    replies = [{"case": stamps[3:], "action": "take"}, {"case": stamps[1], "action": "dispute", "reason": "Doch"}]
    assert [client.post(f"{HOME}/kuerzungen", data=one).status_code for one in (*replies, replies[0])] == [
        200,
        200,
        409,
    ]
    assert "2 Kürzungen des Auftraggebers" in text_of(client.open("/"))
    second = shelf.inspection(key := shelf.open(write_package(project, issue=True)))
    pages = [
        text_of(client.get(f"/paket/{key}/zeile/{number}?beleg={place}"))
        for number, line in enumerate(second.dossier.settlement.lines, 1)
        for place in range(1, len(second.items_of(line)) + 1)
    ]
    said = [re.search(r"Zu viel\. (Noch unbeantwortet|Der Auftragnehmer|Vom)", text)[1][:3] for text in pages]
    assert (said, list(second.differences)) == (["Noc", "Der", "Noc", "Vom", "Vom"], [])
