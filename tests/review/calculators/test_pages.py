import shutil

import pytest
from fastapi.testclient import TestClient
from lxml import html

from gleitwerk.review.access.accounts import Accounts
from gleitwerk.review.app import create_app
from gleitwerk.review.calculators.forms import MAX_TABLE_BYTES
from tests.project.ledgers import new_project

SPLIT = {"price": "100", "actual": "200", "quantity": "10"}
TENDER = {"months": "1", "material_cost": "6000", "contract_sum": "1.000.000"}


def open_site(folder):
    app = create_app([folder], accounts=Accounts(folder.parent / "konten.json"))
    return TestClient(app, base_url=f"http://127.0.0.1/p/{folder.name}/", headers={"Origin": "http://127.0.0.1"})


@pytest.fixture
def client(tmp_path):
    new_project(tmp_path / "k7")
    return open_site(tmp_path / "k7")


def words(response):
    return " ".join(html.fromstring(response.text).text_content().split())


def fields(response):
    return dict(html.fromstring(response.text).xpath("//main//form")[0].form_values())


def test_every_calculator_is_linked_and_opens(client):
    links = html.fromstring(client.get("rechner").text).xpath("//main//a/@href")
    assert [client.get(f"http://127.0.0.1{link}").status_code for link in links] == [200] * 9


@pytest.mark.parametrize(
    ("path", "typed", "shown"),
    [
        ("anwendbarkeit", TENDER | {"rules": "2022"}, "Klausel sind erfüllt"),
        ("anwendbarkeit", TENDER | {"rules": "2022-other"}, "Klausel sind nicht erfüllt"),
        ("basiswert", {"supplier": ["A", "", "", ""], "price": ["1", "2", "", "6"]}, "beträgt 3,00 €"),
        ("verzeichnis", {}, "vom Bieter anzugeben"),
        ("preisanpassung", SPLIT, "Mehrbetrag ist 500,00 €"),
        ("prognose", {"swing": "5"}, "Index +5 %"),
        ("stundenlohn", {}, "kein Stundenlohnzettel"),
    ],
)
def test_a_result_and_its_pdf(client, path, typed, shown):
    assert shown in words(client.post(f"rechner/{path}", data=typed))
    assert client.post(f"rechner/{path}", data=typed | {"pdf": "1"}).content.startswith(b"%PDF")


def test_wrong_input_is_named_and_kept_as_text(client):
    typed = {"price": '"><b>1', "actual": "", "quantity": "1.250", "pdf": "1"}
    response = client.post("rechner/preisanpassung", data=typed)
    assert response.status_code == 422
    assert all(part in words(response) for part in ("<b>1“ ist keine Zahl", "Preis: Der Wert fehlt", "mehrdeutig"))
    assert (fields(response)["price"], fields(response)["quantity"]) == ('"><b>1', "1.250")


def test_a_table_is_kept_through_a_fault_and_for_the_pdf(client):
    table = {"table": ("Einkäufe.csv", "Datum;Menge;Preis\n01.03.2022;2;200\n".encode("cp1252"))}
    refused = client.post("rechner/einkaeufe", files=table)
    assert "Einkäufe.csv, Zeile 2: Der kalkulierte Preis fehlt" in words(refused)
    shown = client.post("rechner/einkaeufe", data=fields(refused) | {"price": "100"})
    assert "Mehrbetrag ist 100,00 €" in words(shown)
    assert client.post("rechner/einkaeufe", data=fields(shown) | {"pdf": "1"}).content.startswith(b"%PDF")


@pytest.mark.parametrize(
    ("content", "shown"),
    [
        (b"Stoff;<i>A;B\nStahl;;1\n", "Es fehlen Stoffpreise von: <i>A."),
        (b"", "Die Datei ist leer"),
        (b"x" * (MAX_TABLE_BYTES + 1), "größer als 700 kB"),
    ],
    ids=range(3),
)
def test_a_table_of_bids(client, content, shown):
    assert shown in words(client.post("rechner/bieter", files={"table": ("b.csv", content)}))


def test_hardship_is_refused_beside_the_retroactive_clause(tmp_path, fixtures):
    client = open_site(shutil.copytree(fixtures / "clause" / "retroactive", tmp_path / "alt"))
    for response in (client.get("rechner/einkaeufe"), client.post("rechner/preisanpassung", data=SPLIT)):
        assert (response.status_code, "IV.4.1" in words(response)) == (422, True)


def test_the_tender_needs_no_contract_yet(tmp_path):
    (tmp_path / "neu").mkdir()
    response = open_site(tmp_path / "neu").post("rechner/anwendbarkeit", data=TENDER | {"pdf": "1"})
    assert response.content.startswith(b"%PDF")
