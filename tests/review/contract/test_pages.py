from decimal import Decimal

import pytest

from tests.project.ledgers import CONTRACT
from tests.review.sites import HOME, Client, found, text_of, value_of


def save(client, values=None, page=None):
    return client.submit(page or client.get(f"{HOME}/vertrag"), values, action="save")


def write(project, text):
    project.folder.contract.write_bytes(text.encode())


def test_an_empty_folder_leads_to_the_form(tmp_path):
    (tmp_path / "bau").mkdir()
    answer = Client(tmp_path / "bau").get("/")
    assert answer.url.path == f"{HOME}/vertrag" and "Vertrag anlegen" in text_of(answer)


def test_saving_an_untouched_form_leaves_every_byte(project, client, fixtures):
    unusual = CONTRACT.replace('"225a"', '"141a"').replace("basiswert = 100", "basiswert = 100\nfaktor = 0.950")
    for text in ((fixtures / "demo" / "vertrag.toml").read_text(encoding="utf-8"), unusual):
        write(project, text)
        assert save(client).status_code == 200
        assert project.folder.contract.read_bytes() == text.encode()


def test_every_sample_contract_survives_the_form(project, client, fixtures):
    for path in fixtures.glob("clause/*/vertrag.toml"):
        write(project, path.read_text(encoding="utf-8"))
        before = project.contract()
        assert save(client, {"vertrag.nummer": before.nummer + "x"}).status_code == 200
        assert (project.contract().positions, project.contract().stoffe) == (before.positions, before.stoffe)


def test_a_change_keeps_the_comments(project, client):
    write(project, "# Unser Vertrag\n" + CONTRACT.replace("basiswert = 100", "basiswert = 100  # laut Angebot"))
    nachtrag = {"position.7.oz": "N1.10", "position.7.menge": "1.200,5", "position.7.einheit": "m²"}
    uses = {"stoff.0.oz": ["01.0010", "N1.10"], "stoff.0.faktor.N1.10": "0,085", "stoff.0.basiswert": "72,50"}
    save(client, nachtrag | uses | {"position.7.einheitspreis": "12", "pruefung.stored_tare": "hinweis"})
    text, contract = project.folder.contract.read_text(encoding="utf-8"), project.contract()
    assert "# Unser Vertrag" in text and "basiswert = 72.50  # laut Angebot" in text
    assert list(contract.stoffe[0].faktoren.values()) == [1, Decimal("0.085")]
    assert contract.positions[-1].menge == Decimal("1200.5") and contract.weights == {"stored_tare": "hinweis"}


def test_faults_stand_at_their_fields_and_nothing_is_lost_or_written(project, client):
    typed = {"position.1.menge": "1.250", "klausel.eroeffnung": "bald", "stoff.0.gp": "", "vertrag.nummer": "neu"}
    answer = save(client, typed)
    assert found(answer, "//*[@aria-invalid]/@name") == ["klausel.eroeffnung", "position.1.menge", "stoff.0.gp"]
    assert {name: value_of(answer, name) for name in typed} == typed
    assert "Position 01.0020, Menge: „1.250“ ist mehrdeutig" in text_of(answer)
    assert project.folder.contract.read_text(encoding="utf-8") == CONTRACT


def test_an_optional_number_at_fault_is_not_dropped(project, client):
    assert save(client, {"position.0.limit": "1.250"}).status_code == 422


def test_the_second_editor_is_told(project, client):
    stale = client.open("/vertrag")
    save(client, {"vertrag.nummer": "eins"})
    answer = save(client, {"vertrag.nummer": "zwei"}, stale)
    assert (answer.status_code, value_of(answer, "vertrag.nummer")) == (409, "zwei")
    assert save(client, page=answer).status_code == 409 and project.contract().nummer == "eins"


def test_a_misspelt_key_is_shown_before_saving_removes_it(project, client):
    write(project, CONTRACT.replace('text = "Tragschicht"', 'text = "Tragschicht"\nlimt = 80'))
    assert found(client.get(f"{HOME}/"), "//a[.='Vertrag bearbeiten']")
    assert "limt = 80" in text_of(client.get(f"{HOME}/vertrag"))
    save(client, {"position.0.limit": "80"})
    assert project.contract().positions[0].limit == 80


def test_a_file_that_is_no_toml_is_mended_as_text(project, client):
    write(project, CONTRACT.replace("basiswert = 100", "basiswert = 72,5"))
    broken = client.get(f"{HOME}/vertrag")
    assert "72.5 statt 72,5" in text_of(broken)
    assert client.submit(broken, form="//main//form", text="[vertrag").status_code == 422
    client.submit(broken, form="//main//form", text=CONTRACT.replace("\n", "\r\n"))
    assert project.contract().stoffe[0].basiswert == 100


@pytest.mark.parametrize("content", [b"kein LV", b""])
def test_a_file_that_is_no_lv_is_refused_and_not_kept(project, client, content):
    data = {"action": "files", "vertrag.nummer": "getippt"}
    answer = client.post(f"{HOME}/vertrag", data=data, files={"lv_file": ("vertrag.toml", content)})
    assert answer.status_code == 422 and value_of(answer, "vertrag.nummer") == "getippt"
    assert [path.name for path in project.folder.root.iterdir() if path.is_file()] == ["vertrag.toml"]
