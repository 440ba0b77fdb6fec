"""What the overview and the settlement page say before an amount is billed, and after the last one."""

import datetime as dt

import pytest

from gleitwerk.model.papers import Unknown
from gleitwerk.project.verify.package import verify_package
from tests.project.ledgers import CONTRACT, ticket
from tests.review.sites import HOME, found, scan, sheet, text_of

ISSUING = "//form[h2='Paket']"
JULY = dt.date(2025, 7, 1)


def amend(project, old, new):
    project.folder.contract.write_text(CONTRACT.replace(old, new), encoding="utf-8")


def warnings(page, within="//main"):
    """Without the call for a spot check, which every project gets."""
    texts = found(page, f"{within}//*[@class='notice warn']//text()")
    return "".join(text for text in texts if "Stichprobe" not in text)


def everywhere(client):
    """On the overview, and in the dialog that issues."""
    return warnings(client.open("/")), warnings(client.open("/pakete"), "//dialog[@id='issue']")


def test_a_sound_project_has_no_warning(project, client):
    scan(project, ticket(1))
    assert everywhere(client) == ("", "")


def test_accepted_papers_that_count_nowhere_are_named_until_the_contract_is_mended(project, client):
    scan(project, ticket(1))
    scan(project, sheet())
    assert all("OZ 01.0020 liegen nur Aufmaßblätter vor" in text for text in everywhere(client))
    assert "01.0020" in project.settle().notes[0]
    report = (project.package() / "Abrechnung.html").read_text(encoding="utf-8")
    assert '<p class="box">Nicht enthalten: Für die OZ 01.0020' in report
    amend(project, '"Profilausgleich"', '"Profilausgleich"\nnachweis = "aufmass"')
    assert everywhere(client) == ("", "") and project.settle().mehr == 750


def test_papers_that_only_confirm_the_counted_ones_are_no_omission(project, client):
    scan(project, ticket(1, oz=sheet().lines[0].oz, material=None))
    scan(project, sheet())
    assert project.settle().mehr == 500 and everywhere(client) == ("", "")


@pytest.mark.parametrize("slip", ["basiswert = 100\nfaktor = 85", "basiswert = 8500"])
def test_a_stoff_far_dearer_than_its_position_is_questioned(project, client, slip):
    scan(project, ticket(1))
    amend(project, "basiswert = 100", slip)
    assert all("8.500,00\xa0€ je t" in warnings(client.open(path)) for path in ("/", "/pakete"))


def test_a_typed_quantity_with_a_slipped_comma_is_questioned_at_once_and_before_billing(project, client):
    form = "//form[h2='Menge eintragen']"
    typed = {"date": "30.06.2025", "oz": "01.0010", "beleg": "Liste 7"}
    assert warnings(client.submit(client.open("/mengen"), typed, form, amount="110"), "") == ""
    assert everywhere(client) == ("", "")
    answer = client.submit(client.open("/mengen"), typed, form, amount="1250")
    assert "mehr als die ganze Vertragsmenge" in warnings(answer, "")
    assert all("01.0010 (1.360 %)" in text for text in everywhere(client))
    amend(project, "[klausel]", '[pruefung]\nquantity_overrun = "aus"\n[klausel]')
    assert everywhere(client) == ("", "")


def test_a_correction_with_a_slipped_comma_is_questioned(project, client):
    amend(project, '"Profilausgleich"', '"Profilausgleich"\nnachweis = "aufmass"')
    answer = client.decide(scan(project, sheet(), ("lines",)), {"lines.0.quantity": "1250"})
    assert "mehr als die ganze Vertragsmenge der OZ 01.0020" in warnings(answer, "")


def test_only_the_final_package_asks_for_quantities_that_are_missing(project, client):
    for n in range(4):
        scan(project, ticket(n))
    assert warnings(client.open("/pakete")) == ""
    assert "nicht erreicht bei OZ 01.0020 (0 %)." in warnings(client.open("/pakete?art=schluss"))


def test_choosing_an_oz_where_tickets_do_not_count_is_questioned(project, client):
    amend(project, '"Profilausgleich"', '"Profilausgleich"\nnachweis = "aufmass"')
    id = scan(project, ticket(1, material="Splitt 2/5"))
    assert found(client.open(f"/belege/{id}"), "//select[@name='oz']/option[contains(., 'Aufmaß')]/@value") == [
        "01.0020"
    ]
    assert "Wiegescheine zählen dort nicht" in warnings(client.decide(id, {"oz": "01.0020"}), "")


@pytest.mark.parametrize(
    ("material", "hinted"), [("Splitt 0/45", True), ("SPLITT0/45", True), ("Splitt 0/4", False), ("Sand", False)]
)
def test_a_good_that_a_kurztext_names_is_pointed_out_but_not_assigned(project, material, hinted):
    amend(project, "Profilausgleich", "Profilausgleich aus Splitt 0/45 herstellen")
    (finding,) = project.document(scan(project, ticket(1, material=material))).findings
    assert finding.blocking and ("Kurztext der OZ 01.0020" in finding.message) is hinted


def test_a_paper_of_unknown_worth_is_not_said_to_be_worth_nothing(project, client):
    scan(project, Unknown())
    assert not any("um etwa" in text_of(client.open(path)) for path in ("/", "/pruefen"))


def test_gaps_and_a_missing_party_are_named_before_issuing(project, client):
    scan(project, ticket(1))
    scan(project, ticket(3))
    amend(project, 'auftraggeber = "Bauamt Musterkreis"', "")
    _, dialog = everywhere(client)
    assert "Lücken" in dialog and "Auftraggeber" in dialog


def test_without_any_index_one_line_says_so(project, client):
    (project.folder.indices / "i.csv").unlink()
    scan(project, ticket(1))
    assert warnings(client.open("/")).startswith("Es sind noch keine Preisindizes geladen.")


def test_a_revised_index_is_news_until_a_package_has_reported_it(project, client):
    scan(project, ticket(1))
    (project.folder.indices / "i.csv").unlink()

    def upload(value, stand):
        table = f"Tabelle: 61241-0004\nIndex (2021=100)\n;;2025;\n;;Januar;Juni\nGP19-23;Glas;100,0;{value},0\n"
        download = f"{table}__________\nStand: {stand} / 08:00:00\n".encode()
        assert client.upload("indizes", "61241-0004_de.csv", download).status_code == 200  # one name, no question

    upload(120, "20.07.2025")
    upload(121, "20.08.2025")
    assert "berichtigt" in warnings(client.open("/")) and project.settle().mehr == 525
    project.package(issue=True, by="Erika")
    assert warnings(client.open("/")) == ""
    upload(121, "20.09.2025")  # each later download repeats the value
    assert warnings(client.open("/")) == ""
    upload(122, "20.10.2025")
    assert "122,0" in warnings(client.open("/"))


def test_a_month_before_the_last_package_is_neither_offered_nor_priced(project, client):
    scan(project, ticket(1))
    scan(project, ticket(2, date=JULY))
    project.package(issue=True, by="Erika")
    assert found(client.open("/pakete"), "//select[@name='bis']/option/@value") == ["", "2025-07"]
    answer = client.get(f"{HOME}/pakete?bis=2025-06")
    assert "reicht schon bis 07/2025" in text_of(answer) and not found(answer, "//*[@id='due']")


def test_after_the_final_package_only_real_changes_are_due(project, client):
    scan(project, ticket(1))
    issued = client.submit(client.open("/pakete?art=schluss"), form=ISSUING, action="issue")
    assert project.issued()[0].settlement.due == 450  # as an Abschlag, with its larger Bagatelle, 300
    assert "Schlussrechnung ist gestellt" in text_of(issued) and not found(issued, "//*[@data-opens='issue']")

    def due():
        return {found(client.open(path), "//*[@id='due']/text()")[0] for path in ("/", "/pakete")}

    assert due() == {"0,00\xa0€"} and project.settle().due == 0
    late = scan(project, ticket(2), ("number",))
    assert due() == {"0,00\xa0€"} and verify_package(project.package()) == []
    client.decide(late)
    assert due() == {"450,00\xa0€"}
