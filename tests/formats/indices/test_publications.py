import datetime as dt
import re

import pytest

from gleitwerk.formats.indices.read import read_indices
from gleitwerk.model.gp import GPNumber
from gleitwerk.model.gp_help import ended_series_message
from gleitwerk.model.month import Month
from tests.formats.tables.samples import flat, flat_row, refusal, saved, workbook
from tests.project.ledgers import new_project, scan, ticket

MONTHS = "Jan Feb Mrz Apr Mai Jun Jul Aug Sep Okt Nov Dez".split()  # noqa: SIM905
TITLE = [["Statistischer Bericht"], ["Erschienen am\xa028. Mai 2025"]]
COLUMNS = ["Statistik", "Systematik", "Erzeugnis", "Masseinheit", "Monat", "Jahr", "Indexwert"]
PRODUCERS = "Erzeugerpreise gewerblicher Produkte"


@pytest.fixture
def read(tmp_path):
    return lambda content: read_indices(saved(tmp_path, content, "i.xlsx"), "i.xlsx")


def usable(values):
    return [(v.gp.code, str(v.month), str(v.value), v.base_year) for v in values if v.gp]


def year(number, january=None):
    return [f"{number} ...", january, *[None] * 11, january and 999]


def test_of_a_bericht_only_producer_price_indices_have_a_gp_number(read):
    rows = [
        ["Einfuhrpreise", "GP09-1920 26 005", "Diesel", "2021=100", "März", 2025, 1],
        ["Ausfuhrpreise", "GP09-1920 26 005", "Diesel", "2021=100", "März", 2025, 2],
        ["Erzeugerpreise der Produkte des Holzeinschlags", "GP19-16", "Holz", "2015=100", "März", 2025, 3],
        [PRODUCERS, "GP09-1920 26 005", "Diesel", "EUR je hl", "März", 2025, 4],
        [PRODUCERS, "GP09-3511 14/15", "Strom", "2021=100", "März", 2025, 5],
        [PRODUCERS, "GP09-1920 26 005", "Diesel", "2021=100", "März", 2025, "116,2 r"],
        [PRODUCERS, "GP09-1920 26 005", "Diesel", "2021=100", "April", 2025, "-"],
        ["Ende der Tabelle."],
    ]
    values = read(workbook(Titel=TITLE, Anzeige=[["Monat/Jahr", "2021 = 100"], ["Mrz 25", 7]], csv=[COLUMNS, *rows]))
    assert usable(values) == [("192026005", "2025-03", "116.2", 2021)]
    assert len(values) == 5 and {value.stand for value in values} == {dt.datetime(2025, 5, 28)}


def test_a_display_sheet_saved_alone_keeps_statistics_and_numbers_apart(read):
    rows = [
        ["61241-08: Dieselkraftstoff - Indizes"],
        ["Monat/Jahr", "2021 = 100"],
        [None, "Index der Einfuhrpreise", "Index der Erzeugerpreise"],
        [None, "GP19-1920 26\nDiesel und Heizöl", "GP19-1920 26 005\nDiesel"],
        ["Mrz 25", 127.3, 116.2],
    ]
    assert usable(read(workbook(Anzeige=rows))) == [("192026005", "2025-03", "116.2", 2021)]


def test_the_blocks_of_lange_reihen(read):
    rows = [
        ["5.5 Kraftstoffe"], ["Berichts-jahr", "Berichtsmonat"], [None, *MONTHS, "JD"],
        [None, "Index der Einfuhrpreise\n2015 = 100"], [None, "GP09-1920 21 Benzin"], year(2018, 1),
        [None, "Index der Erzeugerpreise 1\n2015 =100"], [None, "GP09-1920 21 Benzin"], year(2018, 2), year(2019),
        [None, "noch: Index der Erzeugerpreise"], [None, "GP09-1920 26 005 Diesel"], year(2018, 3),
        [None, "noch: Index der Erzeugerpreise"], year(2019, 4),
        [None, "ohne Nummer"], year(2018, 5),
        [None, "Lfd. Nr. 7 GP = 24 10 62 100 Betonstahl"], year(2018, 6),
        [None, "Veränderung gegenüber dem Vorjahr in %"], [None, "GP09-2410 Stahl"], year(2018, -7),
        [None, f"Index der {PRODUCERS}\n2010 = 100\nGP09-1610 23 Holz"], year(2018, 8),
        [None, "Index der Ausfuhrpreise      2015 = 100"], [None, "GP09-1920 21 Benzin"], year(2018, 9),
    ]  # fmt: skip
    euros = [["Preise für Diesel (Euro/Hektoliter)"], [None, *MONTHS], year(2018, 88)]
    assert sorted(usable(read(workbook(Titel=TITLE, Indizes=rows, Euro=euros)))) == [
        ("161023", "2018-01", "8.0", 2010),
        ("192021", "2018-01", "2.0", 2015),
        ("192026005", "2018-01", "3.0", 2015),
        ("192026005", "2019-01", "4.0", 2015),
        ("241062100", "2018-01", "6.0", 2015),
    ]


def test_the_bericht_as_published(shared):
    (path,) = (shared / "public" / "bericht" / "indizes").iterdir()
    found = usable(read_indices(path, path.name))
    assert ("192026005", "2022-06", "149.7", 2021) in found and not any(code == "192026" for code, *_ in found)


def test_monthly_values_in_an_unknown_shape_are_not_called_annual(read):
    said = refusal(read, "Erzeugerpreisindex (2021=100)\nZeit;GP19-24\n1. Monat 2025;110,5\n2. Monat 2025;110,9\n")
    assert "versteht die Datei so nicht" in said and "Jahres" not in said and "herunter" not in said


@pytest.mark.parametrize(
    ("own", "others", "needed", "expected"),
    [
        (flat_row("GP19-2410", 1, "1,0"), flat_row("GP19-2420", 4, "1,0"), "2025-02", "hat sie eingestellt.*24 20"),
        (flat_row("GP19-2410", 3, "1,0"), flat_row("GP19-2420", 4, "1,0"), "2025-04", None),
        (flat_row("GP09-2410", 12, "1,0", "2015=100", 2023), "", "2024-01", "Basis 2015 = 100 ist eingestellt"),
        (flat_row("GP09-2410", 10, "1,0", "2015=100", 2023), "", "2023-11", None),
    ],
)
def test_whether_a_series_has_ended(read, own, others, needed, expected):
    said = ended_series_message(GPNumber("2410"), read(flat(own, others)), needed=Month.parse(needed))
    assert re.search(expected, said) if expected else said is None


def test_a_file_that_is_only_older_than_the_others_proves_no_end(tmp_path):
    rows = {"a.csv": flat_row("GP19-2410", 1, "1,0"), "b.csv": flat_row("GP19-2420", 9, "1,0")}
    values = [v for name, row in rows.items() for v in read_indices(saved(tmp_path, flat(row), name), name)]
    said = ended_series_message(GPNumber("2410"), values)
    assert "neuesten Stand" in said and "hat sie eingestellt" not in said


def test_a_settlement_does_not_promise_the_index_of_a_series_that_has_ended(tmp_path):
    project = new_project(tmp_path)
    scan(project, ticket(1))
    rows = flat_row("GP19-23", 1, "100,0"), flat_row("GP19-2399", 6, "110,0")
    (project.folder.indices / "i.csv").write_text(flat(*rows), encoding="utf-8")
    (said,) = (finding.message for finding in project.settle().findings if finding.code == "index_missing")
    assert "endet mit 01/2025" in said and "23 99 (Erzeugnis)" in said and "Folgemonat" not in said


@pytest.mark.parametrize(
    ("typed", "code"),
    [("GP 05-01", "05-01"), ("GP19-05-01", "05-01"), ("GP 19-2410", "2410"), ("GP21-24", "24"), ("GP–X007", "X007")],
)
def test_hyphens_in_a_gp_number(typed, code):
    assert GPNumber.parse(typed).code == code
