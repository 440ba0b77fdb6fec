"""The agreements of a running contract, and its payments, through the pages."""

from decimal import Decimal as D

import pytest

from tests.project.running import invoicing, running
from tests.report.sites import edit
from tests.review.sites import Client, found, text_of

FORM = "//form[@id='contract']"


@pytest.fixture
def project(tmp_path):
    return running(tmp_path / "bau", more=invoicing())


def save(project, fields):
    client = Client(project.folder.root)
    return client.submit(client.open("/vertrag"), fields, FORM, action="save")


def test_each_key_has_its_field_and_survives_the_next_saving(project):
    fields = {
        "vertrag.nachlass_prozent": "3 %", "position.0.preis_ueber_110": "70,00", "position.0.nachunternehmer": "1",
        "position.0.nachunternehmer_ab": "06/2025", "position.0.nachunternehmer_bis": "07/2025",
        "position.0.nachunternehmer_prozent": "40", "stoff.0.gleitet_ab": "03/2025", "stoff.0.verkettung": "08/2025",
        "stoff.0.gp_neu": "23 99 13 201", "abgerechnet.1.nummer": "AR 3", "abgerechnet.1.datum": "25.07.2025",
        "abgerechnet.1.bis": "06/2025", "abgerechnet.1.betrag": "16.980,50", "abgerechnet.1.bezahlt": "14000",
        "rechnung.bestellnummer": "45-1", "rechnung.lieferantennummer": "7001", "rechnung.reverse_charge": "1",
        "rechnung.auftraggeber.ust_id": "DE123456789",
    }  # fmt: skip
    assert "gespeichert" in text_of(save(project, fields))
    contract = project.contract()
    (position,), (stoff,), (invoice,) = contract.positions, contract.stoffe, contract.abgerechnet
    assert (position.nachlass_prozent, position.preis_ueber_110, position.nachunternehmer_prozent) == (3, 70, 40)
    assert (str(stoff.gleitet_ab), str(stoff.gp_neu)) == ("2025-03", "23 99 13 201")
    assert (invoice.betrag, invoice.bezahlt, contract.rechnung.reverse_charge) == (D("16980.50"), 14000, True)
    assert "kennt Gleitwerk nicht" not in text_of(Client(project.folder.root).open("/vertrag"))
    save(project, {})
    assert project.contract() == contract and "Rechnung AR 3" in text_of(Client(project.folder.root).open("/pakete"))


def test_a_wrong_leitweg_id_is_refused_as_it_is_typed_but_an_old_one_only_warned_of(project):
    page = save(project, {"rechnung.leitweg_id": "03999000-999-27"})
    assert found(page, "//input[@name='rechnung.leitweg_id'][@aria-invalid]")
    edit(project.folder.contract, "999-72", "999-27")
    page = save(project, {"vertrag.nummer": "2025-02"})
    assert project.contract().nummer == "2025-02" and "Prüfziffern der Leitweg-ID" in text_of(page)


def test_a_payment_is_recorded_on_the_page(project):
    project.package("2025-06", issue=True, by="Erika")
    client, form = Client(project.folder.root), "//form[contains(@action, 'bezahlt')]"
    page = client.open("/pakete")
    assert "Bauabzugsteuer zählen als bezahlt" in text_of(page)
    assert "Bruttobetrag" in text_of(client.submit(page, form=form, amount="20.230,00"))
    page = client.submit(page, form=form, amount="14.000,00")
    assert found(page, "//*[@id='due']/text()") == ["30.000,00\xa0€"]
