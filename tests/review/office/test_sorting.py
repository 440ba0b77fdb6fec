import pytest
from playwright.sync_api import expect

from gleitwerk.review.access.accounts import Accounts, Role
from gleitwerk.review.app import create_app
from tests.project.ledgers import scan, ticket
from tests.project.office.offices import SITES, new_office, sort_inbox, stack, whereabouts
from tests.review.browser import press, running
from tests.review.sites import Client, text_of

K7, B212, _ = SITES.values()


@pytest.fixture
def office(tmp_path):
    return new_office(tmp_path)


def test_one_key_places_a_paper_and_its_name_is_learnt(page, office):
    firm, projects = office
    sort_inbox(firm, Montag=stack("Neue Weserbrücke", None, "Neue Weserbrücke", "B 214 OU Berne", K7), kaputt=b"x" * 99)
    with running(create_app(firm.neighbours.folders(), inbox=firm.post.folder.root)) as address:
        page.goto(f"{address}/p/k7/pakete")
        expect(page.get_by_text("ohne Projekt: 5 Belege")).to_be_visible()
        page.get_by_role("link", name="Zuordnen").click()
        page.get_by_label("Ihr Name").press_sequentially("Erika 1")
        page.get_by_label("Ihr Name").blur()
        press(page, "2")
        expect(page.get_by_role("status")).to_contain_text("ist gemerkt. Damit 1 weiterer Beleg")
        assert whereabouts(firm) == {"b213": [1, 3], "k7": [5], "waiting": [0, 2, 4]}
        press(page, "Alt+u")
        assert whereabouts(firm) == {"k7": [5], "waiting": [0, 1, 2, 3, 4]} and projects["b213"].lessons() == []
        press(page, "1")
        press(page, "3")
        expect(page.get_by_label("Merken")).not_to_be_checked()
        press(page, "0")
        press(page, "0")
        expect(page.get_by_text("Nichts ist zuzuordnen")).to_be_visible()
        assert [one.status for one in projects["b212"].documents()] == ["accepted"] * 2
        page.get_by_text("Abgelegt", exact=True).click()
        page.locator("tr", has_text="Montag.pdf").get_by_role("button").click()
        expect(page.locator("#place")).to_contain_text("B 214 OU Berne")
        page.get_by_label("Scans wählen").set_input_files({"name": "a.pdf", "mimeType": "text/plain", "buffer": b"x"})
        expect(page.get_by_text("Hochgeladen.")).to_be_visible()

        page.goto(f"{address}/p/k7/belege/{projects['k7'].documents()[0].document.id}")
        press(page, "Alt+v")
        press(page, "2")
        expect(page.get_by_role("status")).to_contain_text("liegt jetzt in B 213")
    assert whereabouts(firm) == {"b212": [1, 3], "b213": [2], "k7": [5], "waiting": [4]}
    assert (firm.post.folder.root / "a.pdf").exists()


def test_a_paper_that_a_colleague_has_placed_is_not_placed_again(office):
    firm, _ = office
    sort_inbox(firm, Montag=stack(None))
    client = Client(*firm.neighbours.folders(), inbox=firm.post.folder.root)
    id = firm.post.waiting()[0].id
    assert [client.post("/zuordnen", data={"beleg": id, "site": to}).status_code for to in SITES] == [200, 409, 409]
    assert whereabouts(firm) == {"k7": [1]}


def test_an_account_for_one_site_sees_no_page_of_another(office, tmp_path):
    firm, projects = office
    sort_inbox(firm, Montag=stack(K7, B212))
    accounts = Accounts(tmp_path / "konten.json")
    accounts.add("Bauleiter", "drei lange Wörter", Role.EDIT, (tmp_path / "k7",))
    client = Client(*firm.neighbours.folders(), inbox=firm.post.folder.root, accounts=accounts)
    client.post("/anmelden", data={"name": "Bauleiter", "password": "drei lange Wörter"})
    document = projects["k7"].documents()[0].document
    here = f"/p/k7/belege/{document.id}"
    assert client.get(f"{here}/original").headers["content-type"] == "image/jpeg"
    assert [client.get(path).status_code for path in ("/zuordnen", f"/zuordnen/seite/{document.sha256}/2")] == [404] * 2
    assert client.post(f"{here}/verschieben", data={"site": "b212"}).status_code == 422


def test_the_page_that_bills_first_compares_the_projects(page, office):
    firm, projects = office
    ids = [scan(projects[name], ticket(1, site=None)) for name in ("b212", "k7")]
    assert "300,00" in text_of(Client(projects["k7"].folder.root).get("/p/k7/pakete"))
    with running(create_app(firm.neighbours.folders())) as address:
        page.goto(f"{address}/p/k7/pakete")
        page.goto(f"{address}/p/k7/belege/{ids[1]}")
        expect(page.get_by_text("würde doppelt abgerechnet")).to_be_visible()
