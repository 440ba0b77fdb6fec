import re

import pytest
from fastapi.testclient import TestClient
from playwright.sync_api import expect

from gleitwerk import Project
from gleitwerk.formats.storage import write_atomically
from gleitwerk.project.office.office import Office
from gleitwerk.review.access.accounts import Accounts, Role
from gleitwerk.review.app import create_app
from tests.project.ledgers import new_project, scan, ticket
from tests.review.browser import PHONE, running
from tests.review.sites import found, text_of

PASSWORD = "drei lange Wörter"


@pytest.fixture
def office(tmp_path):
    return Office(tmp_path / "büro")


@pytest.fixture
def accounts(tmp_path):
    return Accounts(tmp_path / "konten.json")


def visitor(office, accounts, name=None, address="127.0.0.1"):
    app = create_app(office.folders(), office=office, accounts=accounts)
    client = TestClient(app, "http://127.0.0.1", client=(address, 1))
    if name:
        client.post("/anmelden", data={"name": name, "password": PASSWORD})
    return client


def test_projects_come_are_saved_and_restored_without_a_terminal(page, office, accounts, project):
    for paper in (ticket(1), ticket(2, signed=False)):
        write_atomically(project.original(project.document(scan(project, paper)).document), repr(paper).encode())
    served = []
    page.on("dialog", lambda dialog: dialog.accept())
    with running(create_app([], office=office, accounts=accounts, on_change=served.append)) as address:
        page.goto(address)
        page.get_by_label("Name").fill("B 212 / Süd")
        page.get_by_role("button", name="Anlegen").click()
        expect(page).to_have_url(f"{address}/p/b-212-sued/vertrag")
        page.get_by_role("link", name="Büro").click()
        page.get_by_role("button", name="Beispiel öffnen").click()
        expect(page.get_by_text("Dateien warten aufs Lesen")).to_be_visible()
        page.goto(address)
        page.get_by_text("Vorhandenes Projekt aufnehmen").click()
        page.get_by_label("Pfad des Projektordners").fill(f'"{project.folder.root}"')
        page.get_by_role("button", name="Aufnehmen").click()
        expect(page.locator("#due")).to_have_text("300,00 €")
        page.goto(address)
        expect(page.locator("tr", has_text="K 7 Musterdorf")).to_contain_text(re.compile(r"1 Beleg zu prüfen\s+300,00"))
        expect(page.locator("tr", has_text="B 212 - Süd")).to_contain_text("Vertrag fehlt")
        assert served[-1] == list(office.folders()) and len(served[-1]) == 3

        page.get_by_role("link", name="Sicherungen").click()
        page.get_by_role("button", name="K 7 Musterdorf sichern").click()
        expect(page.get_by_role("status")).to_contain_text("1 Projekt ist gesichert")
        scan(project, ticket(3))
        page.get_by_label("Sicherung").select_option(index=1)
        page.get_by_role("button", name="Wiederherstellen").click()
        expect(page.locator("#due")).to_have_text("300,00 €")
    assert project.folder.root not in office.folders() and len(project.documents()) == 3


def test_a_restored_project_gets_later_scans_and_packages_and_keeps_its_accounts(office, accounts, project):
    office.add(project.folder.root)
    accounts.add("Erika", PASSWORD)
    accounts.add("Amt", PASSWORD, Role.READ, (project.folder.root,))
    client = visitor(office, accounts, "Erika")
    client.post("/sicherungen")
    later = project.archive.original("ab" * 32, "später.pdf")
    later.parent.mkdir(parents=True)
    later.write_bytes(b"%PDF")
    (project.folder.packages / "01_Abschlag-1").mkdir(parents=True)
    project.folder.ledger.write_bytes(b"kaputt" * 1000)
    (kept,) = office.backups.iterdir()
    said = text_of(client.post("/sicherungen/wiederherstellen", data={"backup": kept.name}))
    (root,) = office.folders()
    assert "1 späterer Scan" in said and "01_Abschlag-1" in " ".join(Project(root).settle().notes)
    assert [path.read_bytes() for path in (root / "eingang").iterdir()] == [b"%PDF"]
    assert accounts.read().find("Amt").may_see(root)


def test_a_foreman_hands_in_from_his_phone_and_sees_nothing(page, office, accounts, project, tmp_path):
    office.add(project.folder.root)
    office.add(new_project(tmp_path / "andere").folder.root)
    with running(create_app(office.folders(), office=office, accounts=accounts)) as address:
        page.goto(f"{address}/konten")
        for name in ("Erika", "Polier"):
            form = page.locator("#new")
            form.get_by_label("Name").fill(name)
            for field in form.locator("[type=password]").all():
                field.fill(PASSWORD)
            if name == "Polier":
                form.get_by_label("Darf").select_option("upload")
                form.locator("[value=bau]").check()
            form.get_by_role("button").click()
            expect(page.locator("#accounts")).to_contain_text(name)
        page.get_by_role("button", name="Abmelden").click()
        page.set_viewport_size(PHONE)
        page.get_by_label("Name").fill("Polier")
        page.get_by_label("Passwort").fill(PASSWORD)
        page.get_by_role("button", name="Anmelden").click()
        expect(page.get_by_role("heading", name="Belege abgeben")).to_be_visible()
        page.wait_for_load_state()  # its script takes the photo
        page.get_by_label("Foto aufnehmen").set_input_files({"name": "a.jpg", "mimeType": "image/jpeg", "buffer": b"x"})
        expect(page.get_by_text("Hochgeladen.")).to_be_visible()
    assert [path.name for path in project.folder.inbox.iterdir()] == ["a.jpg"]


@pytest.mark.filterwarnings("ignore:Duplicate Operation ID")
def test_an_uploader_gets_to_no_other_page(office, accounts, project):
    office.add(project.folder.root)
    accounts.add("Polier", PASSWORD, Role.UPLOAD)
    client = visitor(office, accounts, "Polier")
    paths = [re.sub(r"{[^}]*}", "1", path.replace("{site}", "bau")) for path in client.app.openapi()["paths"]]
    asked = [(verb, path) for path in paths for verb in ("GET", "POST") if "melden" not in path]
    reached = {path for verb, path in asked if client.request(verb, path).status_code != 403}
    assert len(paths) > 40 and reached == {"/", "/konto", "/static/1", "/p/bau/abgeben"}


def test_a_reader_is_shown_no_control_that_changes_anything(office, accounts, project, tmp_path):
    office.add(project.folder.root)
    office.add(new_project(tmp_path / "andere").folder.root)
    scan(project, ticket(1))
    scan(project, ticket(2, signed=False))
    scan(project, ticket(5), ("net_kg",))
    project.teach("site", "Musterdorf Nord", by="Erika")
    accounts.add("Amt", PASSWORD, Role.READ)
    client, seen, waiting, controls = visitor(office, accounts, "Amt"), set(), ["/", "/p/bau/hochladen"], set()
    while waiting:
        if (path := waiting.pop()) not in seen and not re.search("andere/|rechner|konto|export|original|/seite/", path):
            seen.add(path)
            response = client.get(path)
            assert response.status_code == 200, path
            if "text/html" in response.headers["content-type"]:
                waiting += found(response, "//a[starts-with(@href, '/')]/@href")
                live = "[not(@disabled or @readonly or @type='hidden' or ancestor::fieldset[@disabled])]"
                within = f"//main//form[@method='post']//*[self::button or self::input or self::select]{live}"
                controls |= {(path, one.get("name") or one.text) for one in found(response, within)}
    assert len(seen) > 15 and controls == set()


def test_the_first_account_and_typed_paths_come_only_from_this_machine(office, accounts, project):
    first = {"name": "Fremd", "password": PASSWORD, "again": PASSWORD}
    assert visitor(office, accounts, address="192.0.2.7").post("/konten", data=first).status_code == 403
    assert visitor(office, accounts).post("/konten", data=first, headers={"x-real-ip": "192.0.2.7"}).status_code == 403
    assert accounts.read().accounts == ()
    accounts.add("Erika", PASSWORD)
    remote = visitor(office, accounts, "Erika", "192.0.2.7")
    assert remote.post("/projekte/aufnehmen", data={"folder": str(project.folder.root)}).status_code == 422
    assert remote.post("/konten/netz", data={"network": "1"}).status_code == 403
    assert office.folders() == () and not office.on_network


def test_only_an_account_for_all_projects_manages(office, accounts, project):
    office.add(project.folder.root)
    accounts.add("Erika", PASSWORD)
    accounts.add("Bauleiter", PASSWORD, Role.EDIT, (project.folder.root,))
    confined = visitor(office, accounts, "Bauleiter")
    for path in ("/konten", "/konten/aendern", "/projekte/neu", "/projekte/entfernen", "/sicherungen"):
        assert confined.post(path, data={"name": "x", "site": "bau", "account": "Erika"}).status_code in (403, 404)
    erika = visitor(office, accounts, "Erika")
    assert erika.post("/konten/aendern", data={"account": "erika", "action": "remove"}).status_code == 422
    assert erika.post("/konten/aendern", data={"account": "Bauleiter", "role": "read"}).status_code == 422
    erika.post("/konten/aendern", data={"account": "Bauleiter", "role": "read", "all": "1"})
    assert [(one.role, one.projects) for one in accounts.read().accounts] == [(Role.EDIT, ()), (Role.READ, ())]


@pytest.mark.parametrize("name", ["../../raus", "con", "a" * 300, "x\\y:z"])
def test_any_name_gives_one_folder_in_the_office(office, accounts, name):
    client = visitor(office, accounts)
    assert client.post("/projekte/neu", data={"name": name}).status_code == 200
    assert [folder.parent for folder in office.folders()] == [office.root / "Projekte"]
    assert "gibt es schon" in text_of(client.post("/projekte/neu", data={"name": name}))


def test_a_faulty_or_absent_project_does_not_hide_the_others(office, accounts, tmp_path):
    for name in "abc":
        office.add(new_project(tmp_path / name).folder.root)
    (tmp_path / "a" / "vertrag.toml").write_text("[vertrag")
    (tmp_path / "b").rename(tmp_path / "weg")
    client = visitor(office, accounts)
    client.app.state.standings.of(list(client.app.state.sites.values()), 60)
    said = text_of(client.get("/"))
    assert "vertrag.toml" in said and "Ordner nicht erreichbar" in said and "K 7 Musterdorf" in said
