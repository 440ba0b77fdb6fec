"""Claims as people write them, against 9,000 €, 24,000 € and 27,000 € from May to July."""

import datetime as dt
import io
import json
from decimal import Decimal

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gleitwerk import InputError
from gleitwerk.cli.main import exit_code
from gleitwerk.project.audit import audit_claim
from tests.project.running import running, write_indices
from tests.report.sites import pages_of
from tests.review.sites import HOME, Client, text_of

OZ = "02.01.0010"
HEAD = "OZ;Monat;Menge;Index;Basiswert 2;Basiswert 3;Betrag\n"
MAY, JUNE, JULY = (
    f"{OZ};05/2025;1000;115;60,00;69,00;9000,00\n",
    f"{OZ};06/2025;2000;120;60,00;72,00;24000,00\n",
    f"{OZ};07/2025;1500;130;60,00;78,00;27000,00\n",
)
DIESEL = f"""
[[stoff]]
name = "Diesel"
gp = "19"
basiswert = 1.5
einheit = "l"
zeitpunkt = "Verwendung"
oz = ["{OZ}"]
faktor = 2
"""


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    return running(tmp_path_factory.mktemp("audit") / "bau")


@pytest.fixture(scope="module")
def two_stoffe(tmp_path_factory):
    """Diesel adds 300 €, 600 € and 450 €."""
    project = running(tmp_path_factory.mktemp("audit"), more=DIESEL)
    write_indices(project.folder.root, "d.csv", {"01": 100, "02": 100, "05": 110, "06": 110, "07": 110}, gp="19")
    return project


def audited(project, table):
    return audit_claim(project, table.encode() if isinstance(table, str) else table, "f.csv")


def found(result):
    return [(str(line.month), one.field, one.euros) for line in result.lines for one in line.differences]


def workbook(**sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name.replace("_", " "))
        for row in rows:
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


SOUND = {
    "plain": HEAD + MAY + JUNE + JULY,
    "quantities alone": "Pos.;Zeitraum;Masse (t)\n2.1.10;Mai 25;1000\n2.1.10;Juni 25;2000\n2.1.10;Juli 25;1500\n",
    "titles, sums and a footer": (
        f"Musterbau GmbH;;;\nStoffpreisgleitung bis Juli 2025\n\n{HEAD}{MAY}{JUNE}Zwischensumme;;3000;;;;33000\n{JULY}"
        f"{OZ};;4500;;;;60000\nSelbstbeteiligung;;10 %;;;;6000\nErstattung;;;;;;44000\n"
    ),
    "a row for each delivery, in kg": (
        "Lieferdatum;LV-Pos;Lieferschein;Gewicht [kg]\n"
        f"02.05.2025;{OZ} Tragschicht;1;400000\n30.05.2025;{OZ};2;600000\n"
        f"02.06.2025;{OZ};3;1000000\n02.06.2025;{OZ};4;1000000\n01.07.2025;02010010;5;1500000\n"
    ),
    "further dates and quantities": "Lieferdatum;Einbaudatum;OZ;Menge geprüft;Menge;Erfasst am\n" + "".join(
        f"28.0{m - 1}.2025;02.0{m}.2025;{OZ};1;{q};01.08.2025\n" for m, q in ((5, 1000), (6, 2000), (7, 1500))
    ),
    "the OZ only once": f"OZ;Monat;Jahr;Menge\n{OZ};Mai;2025;1000\n;Juni;;2000\n;7;;1500\n;;;4500\n",
    "headings between the rows": (
        f"Stoff: Asphaltmischgut\nPosition {OZ}\nEinbauzeit;Menge lt. LV;eingebaute Menge\n"
        "01.05.-31.05.2025;10000;1000\n"
        "01.06.-30.06.2025;10000;2000\n01.07.-31.07.2025;10000;1500\n"
    ),
    "a column for each month": f"OZ;Kurztext;Mai 2025;Juni 2025;Juli 2025;Summe\n{OZ};Asphalt;1000;2000;1500;4500\n",
    "a header of two lines": (
        "OZ;Abrechnungs-;Menge;Index;;Basiswert;;Mehr-/Minder-\n;monat;t;Eröffnung;aktuell;2;3;aufwand €\n"
        f"{OZ};2025-05;1000;100;115;60;69;9000\n{OZ};2025-06;2000;100;120;60;72;24000\n"
        f"{OZ};2025-07;1500;100;130;60;78;27000\n"
    ),
    "unnamed columns": (
        f"Wo;Wann;Menge;Mehr €;Minder €\n{OZ};5/2025;1000;9000;\n{OZ};6/2025;2000;24000;\n{OZ};7/2025;1500;27000;\n"
    ),
    "a cover and a summary": workbook(
        Deckblatt=[["Forderung"], ["Betrag", 44000]],
        Summen=[["OZ", "Monat", "Menge"], [OZ, "05/2025", 1000], [OZ, "06/2025", 2000], [OZ, "07/2025", 1500]],
        Rechnung=[
            ["Ordnungszahl", "Monat", "Material", "Menge", "BW 2 (€/t)", "BW 3 (€/t)", "Gleitbetrag"],
            [OZ, dt.date(2025, 5, 1), "AC 32", 1000, 60, 69, 9000],
            [OZ, dt.date(2025, 6, 1), "AC 32", 2000, 60, 72, 24000],
            [OZ, dt.date(2025, 7, 1), "AC 32", 1500, 60, 78, 27000],
        ],
    ),
    "a sheet for each month": workbook(
        **{f"{name}_2025": [["OZ", "Menge"], [OZ, q]] for name, q in (("Mai", 1000), ("Juni", 2000), ("Juli", 1500))}
    ),
}  # fmt: skip


@pytest.mark.parametrize("name", SOUND)
def test_a_sound_claim_has_no_difference_however_it_is_laid_out(project, name):
    assert audited(project, SOUND[name]).as_json() == {"claimed": "60000.00", "proven": "60000.00", "differences": []}


@pytest.mark.parametrize(
    ("june", "fields", "cause"),
    [
        ("2250;120;60;72;27000", {"quantity": 3000, "amount": 0}, "Für 250,000 t fehlt"),
        ("2000;130;60;78;36000", {"index": 12000, "basiswert_3": 0, "amount": 0}, "Index von 07/2025"),
        ("2000;120;65;78;26000", {"basiswert_2": 2000, "basiswert_3": 0, "amount": 0}, "Folgt nicht aus"),
        ("2000;120;60;73;26000", {"basiswert_3": 2000, "amount": 0}, "Nicht mit dem Index"),
        ("2000;120;60;72;24900", {"amount": 900}, "Nicht Menge ×"),
        ("2100;130;60;78;37801", {"quantity": 1200, "index": 12600, "basiswert_3": 0, "amount": 1}, "Für 100,000 t"),
    ],
)
def test_each_difference_has_its_cause_and_its_euros(project, june, fields, cause):
    result = audited(project, f"{HEAD}{MAY}{OZ};06/2025;{june}\n{JULY}")
    assert found(result) == [("2025-06", name, euros) for name, euros in fields.items()]
    assert cause in result.lines[1].differences[0].cause and result.claimed - result.proven == sum(fields.values())


def test_a_packages_workbook_is_a_claim_too(two_stoffe):
    result = audited(two_stoffe, (two_stoffe.package() / "Abrechnung.xlsx").read_bytes())
    assert (result.claimed, found(result)) == (61350, [])


def test_the_notes_say_what_was_read_passed_over_and_counted_in_spite_of_a_mark(project):
    result = audited(project, f"Pos;Monat;Masse;Status\n{OZ};05/2025;900;\n{OZ};05/2025;100;storniert\nSumme;;1000\n")
    assert result.notes == (
        "Gelesen: OZ aus „Pos“, Monat aus „Monat“, Menge aus „Masse“.",
        "Als Summe oder Fußzeile übergangen: Zeile 4.",
        "Mitgezählt, obwohl ausgeblendet, durchgestrichen oder storniert: Zeile 3.",
    )


def test_lines_on_one_side_only(project):
    result = audited(
        project, f"OZ;Monat;Menge\n{OZ};05/2025;1000\n{OZ};07/2025;1500\n{OZ};08/2025;100\n9.9;08/2025;1\n"
    )
    assert found(result) == [("2025-06", "quantity", -24000), ("2025-08", "quantity", 1500), ("2025-08", "quantity", 0)]
    assert "nicht im Vertrag" in result.lines[-1].differences[0].cause


@pytest.mark.parametrize(
    "table",
    [
        "OZ;Monat;Menge\n{0};05/2025;1000\n{0};06/2025;2000\n{0};07/2025;1500\n",
        "OZ;Monat;Menge;ME;Stoff\n{0};05/2025;1000;t;Asphalt\n{0};06/2025;2000;t;Asphalt\n{0};07/2025;1500;t;Asphalt\n"
        "{0};05/2025;2000;l;Dieselkraftstoff\n{0};06/2025;2000;t;Ｄiesel\n{0};07/2025;3000;l;Diesel\n",
        "OZ;Monat;Menge\n{0};05/2025;1000\n{0};05/2025;2000\n{0};06/2025;2000\n{0};06/2025;4000\n{0};07/2025;1500\n"
        "{0};07/2025;3000\n",
        "OZ;Monat;Menge;Betrag\n{0};05/2025;1000;9300\n{0};06/2025;2000;24600\n{0};07/2025;1500;27450\n",
    ],
)
def test_a_position_with_two_stoffe(two_stoffe, table):
    result = audited(two_stoffe, table.format(OZ))
    assert (result.claimed, result.proven, found(result)) == (61350, 61350, [])


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("Name;Ort\nA;B\n", "Kopfzeile mit OZ, Monat und Menge"),
        (HEAD + MAY + JUNE + JUNE.replace("06/2025;2000", ";170") + JULY, r"Zeile 4 \(Zelle B4\).*Monat"),
        (HEAD + MAY.replace(";1000;", ";viel;"), r"Zeile 2 \(Zelle C2\)"),
        (HEAD + MAY.replace(";1000;", ";;"), "„Menge“"),
        (f"OZ;Monat;Menge\n{OZ};01.05.-30.06.2025;5\n", "mehrere Monate"),
        (f"OZ;Monat;Menge;Menge\n{OZ};05/2025;5;6\n", "in Frage"),
        (f"OZ;Monat;Menge;ME\n{OZ};05/2025;5;m3\n", "Einheit m³"),
        (HEAD + MAY * 20_001, "über 20.000 Zeilen"),
    ],
    ids=range(8),
)
def test_what_cannot_be_understood_is_refused_with_its_place(project, table, message):
    with pytest.raises(InputError, match=message):
        audited(project, table)


def test_any_claim_adds_up_and_leaves_the_proven_sum_alone(project):
    figure = st.decimals(0, 3000, places=2).map(lambda value: f"{value:f}".replace(".", ","))
    row = st.tuples(st.sampled_from([OZ, "7.7"]), st.integers(4, 9), *[figure] * 5)

    @settings(max_examples=40)
    @given(st.lists(row, min_size=1, max_size=6))
    def check(rows):
        result = audited(project, HEAD + "".join(f"{oz};{m}/2025;{';'.join(rest)}\n" for oz, m, *rest in rows))
        assert (result.claimed, result.proven) == (sum(Decimal(one[-1].replace(",", ".")) for one in rows), 60000)
        assert sum(euros for _, _, euros in found(result)) == result.claimed - result.proven

    check()


def test_no_table_ends_in_a_traceback(project):
    cells = ["", OZ, "2.1", "OZ", "Monat", "Menge", "Betrag", "Index", "Jahr", "Summe", "Mai", "05/2025", "06/2025"]
    cells += ["0", "-1", "1,5", "1.250", "t", "Asphalt", "9" * 20, "31.02.2025", "1.-5.13.25", "²"]

    @settings(max_examples=120)
    @given(st.sampled_from(["", HEAD]), st.lists(st.lists(st.sampled_from(cells), max_size=7), max_size=5))
    def check(head, rows):
        try:
            assert audited(project, head + "\n".join(map(";".join, rows))).proven == 60000
        except InputError as error:
            assert str(error)

    check()


def test_the_command_prints_the_json_and_writes_nothing_into_the_project(project, tmp_path, capsys):
    (tmp_path / "f.csv").write_text(HEAD + MAY + JUNE.replace("24000", "24900") + JULY)
    before = sorted(project.folder.root.rglob("*"))
    arguments = ["audit", str(project.folder.root), str(tmp_path / "f.csv"), "--json", "--pdf", str(tmp_path / "v.pdf")]
    assert exit_code(arguments) == 0
    difference = {"oz": OZ, "month": "2025-06", "field": "amount", "claimed": "24900.00", "proven": "24000.00"}
    assert json.loads(capsys.readouterr().out) == {
        "claimed": "60900.00",
        "proven": "60000.00",
        "differences": [difference],
    }
    assert "um 900,00 € zu hoch" in pages_of(tmp_path / "v.pdf")[0]
    assert sorted(project.folder.root.rglob("*")) == before and project.settle().due == 44000


def test_the_page_and_a_claim_that_lies_among_the_quantities(project):
    files = {"table": ("m.csv", (project.folder.quantities / "m.csv").read_bytes())}
    text = text_of(Client(project.folder.root).post(f"{HOME}/rechner/forderung", files=files, data={"until": "6/2025"}))
    assert "Gefordert sind 33.000,00 €, belegt sind 33.000,00 €" in text and "belegt sich nicht selbst" in text
