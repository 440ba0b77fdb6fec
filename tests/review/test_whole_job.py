"""From an empty folder to the downloaded package, through `gleitwerk serve` and Chromium."""

import contextlib
import json
import re
import zipfile

from playwright.sync_api import expect

from gleitwerk.project.verify.package import verify_package
from scripts.papers.scans import write_digital
from tests.flows.conftest import Machine, home  # noqa: F401
from tests.flows.sites import wait_for
from tests.project.ledgers import ticket
from tests.review.browser import press, type_on

PATIENCE = 300_000  # the first start of Prefect on a busy machine
INDICES = "GP-Nummer;Monat;Index\n23;2025-01;100\n23;2025-06;120\n"
FAULTS = {1: {"stored_tare": True}, 2: {"material": "Splitt 2/5"}, 3: {"material": "Splitt 2/5"}, 4: {"signed": False}}


def fill_in_contract(page):
    page.locator("[name='vertrag.bezeichnung']").fill("K 7 Musterdorf")
    page.locator("[name='klausel.formblatt']").select_option("225a")
    page.get_by_label("Eröffnung der Angebote").fill("01/2025")
    page.locator("[name='position.0.oz']").focus()
    type_on(page, "01.0010", "Tragschicht", "100", "t", "50,00", "AC 32 T S")
    page.get_by_role("button", name="Position hinzufügen").click()
    type_on(page, "01.0020", "Profilausgleich", "100", "t", "50,00")
    page.locator("[name='stoff.0.name']").focus()
    type_on(page, "Asphalt", "23", "100,00", "t", "E")
    page.get_by_label("01.0010 Tragschicht").check()
    page.get_by_label("01.0020 Profilausgleich").check()
    page.get_by_role("button", name="Vertrag speichern").click()
    expect(page.get_by_role("status")).to_contain_text("gespeichert")


def review_by_keyboard(page):
    expect(page.get_by_role("link", name="Prüfung beginnen")).to_be_focused()
    press(page, "Enter")
    page.keyboard.type("Erika Mustermann\n")
    for _ in range(3):
        finding = page.locator(".finding").inner_text()
        if "Keine OZ" in finding:
            page.keyboard.type("01.0020")
        elif "Gespeicherte Tara" in finding:
            page.keyboard.press("Enter")
            page.keyboard.type("Tara am selben Morgen gewogen")
        else:
            page.keyboard.press("Alt+x")
            page.keyboard.type("Nicht angekommen")
        press(page, "Enter")
    expect(page.get_by_text("Nichts zu prüfen")).to_be_visible()


def test_the_whole_job_in_the_browser(page, tmp_path, home):  # noqa: F811
    papers = [ticket(n, supplier="Mischwerk Musterhöhe GmbH", **FAULTS.get(n, {})) for n in range(5)]
    scans = write_digital(papers, "mischwerk", tmp_path / "scheine.pdf")
    (tmp_path / "indizes.csv").write_text(INDICES, encoding="utf-8")
    (tmp_path / "neu").mkdir()
    page.set_default_timeout(PATIENCE)
    with contextlib.closing(Machine(tmp_path, home)) as machine:
        server = machine.start("serve", tmp_path / "neu", "--port", 0, "--every", 0)
        page.goto(wait_for(lambda: re.search(r"http://127\.0\.0\.1:\d+/", server.out()))[0])
        fill_in_contract(page)

        page.get_by_role("link", name="Scans hochladen").click()
        page.get_by_label("Indexdateien wählen").set_input_files(tmp_path / "indizes.csv")
        page.get_by_label("Scans wählen").set_input_files(scans)
        page.get_by_role("link", name="4 Belege prüfen").click()
        review_by_keyboard(page)

        page.get_by_role("link", name="Zur Abrechnung").click()
        # Four loads of 25 t at 20 € each, less the Bagatelle of 2 % of 10.000 €.
        expect(page.locator("#due")).to_have_text("1.800,00 €")
        page.get_by_role("button", name="Abschlag stellen").click()
        page.get_by_role("button", name="Verbindlich stellen").click()
        with page.expect_download() as download:
            page.get_by_label("Abschlag 1 als ZIP").click()
        download.value.save_as(package := tmp_path / "paket.zip")
        page.get_by_role("link", name="im Browser").click()
        expect(page.locator("body")).to_contain_text("1.800,00")
        server.terminate()
        server.wait(120)

    assert verify_package(package) == []
    with zipfile.ZipFile(package) as archive:
        stored = json.loads(archive.read("01_Abschlag-1/abrechnung.json"))
        assert "Tara am selben Morgen gewogen" in archive.read("01_Abschlag-1/Abrechnung.html").decode()
    assert stored["due"] == "1800.00"
