"""Typed quantities, and through them the tolerant reader behind all tables."""

import datetime as dt
import unicodedata
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gleitwerk.formats.lists.quantities import append_quantity, read_quantities
from gleitwerk.formats.tables.cells import Context
from gleitwerk.formats.tables.number_cells import number
from gleitwerk.model.contract import Formblatt
from gleitwerk.model.oz import OZ
from tests.formats.tables.samples import CONTRACT, SAMPLES, refusal, sample, saved, workbook, zipped

CLEAN = sample("mengen.csv")
HEADER, *ROWS = CLEAN.splitlines()
NAMES = HEADER.split(";")
EXPECTED = [
    ("2025-06-02", "01.01.0010", Decimal("1234.5"), "Aufmaß Süd"),
    ("2025-06-13", "01.01.0020", Decimal("250.25"), "Blatt 2"),
    ("2025-07-30", "02.01.0010", Decimal(800), "Stahlliste"),
]
CELLS = [
    [dt.datetime(2025, 6, 2), "01.01.0010", 1234.5, "t", "Aufmaß Süd"],
    [dt.date(2025, 6, 13), "1.1.20", 250.25, "m²", "Blatt 2"],
    [45868, "02.01.0010", 0.1 + 0.7, "t", "Stahlliste"],
]


@pytest.fixture
def read(tmp_path):
    def read(content, contract=CONTRACT):
        sources = read_quantities(saved(tmp_path, content), "mengen/Juli.csv", contract)
        entries = [row.entry for source in sources for row in source.rows if not row.left_out]
        return [(str(entry.date), str(entry.oz), entry.amount, entry.beleg) for entry in entries]

    return read


def column(*amounts, separator=";"):
    rows = [separator.join(("2025-06-02", "1.1.10", f'"{amount}"', "t")) for amount in amounts]
    return "\n".join([separator.join(NAMES[:4]), *rows])


ORDINARY = {
    **{page: CLEAN.encode(page) for page in ("utf-8-sig", "utf-16", "utf-16-le", "cp1252", "cp850", "mac_roman")},
    "two encodings": CLEAN.encode().replace("ü".encode(), b"\xfc"),
    "decomposed": unicodedata.normalize("NFD", CLEAN),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(";", "\t"),
    "commas": CLEAN.replace(",", ".").replace(";", ","),
    "quoted commas": "\n".join('"' + line.replace(";", '","') + '"' for line in (HEADER, *ROWS)),
    "sep line": "sep=|\n" + CLEAN.replace(";", "|"),
    "spaces": CLEAN.replace(";", " ; "),
    "trailing separators": CLEAN.replace("\n", ";;\n"),
    "upper case": CLEAN.replace(HEADER, HEADER.upper()),
    "synonyms": CLEAN.replace(HEADER, "Tag;Pos.-Nr.;Abrechnungsmenge;ME;Nachweis"),
    "column order": "\n".join(";".join(reversed(line.split(";"))) for line in (HEADER, *ROWS)),
    "titles": "Mengen Juni, Juli\nBaustelle:;B 999\n\n" + CLEAN + "\n;;;;\nErstellt von der Bauleitung\n",
    "sums": "\n".join((HEADER, *ROWS[:2], "Summe Juni;;1484,75", "Juli 2025", ROWS[2], ";;2284,75", ";Gesamt;1")),
    "repeated header": "\n".join((HEADER, ROWS[0], HEADER, *ROWS[1:])),
    "thousands": CLEAN.replace("1234,5", "1.234,5"),
    "spaced thousands": CLEAN.replace("1234,5", "1\u00a0234,500"),
    "english thousands": CLEAN.replace("1234,5", "1,234.5").replace("250,25", "250.25"),
    "float noise": CLEAN.replace("250,25", "250.24999999999997"),
    "unit in the cell": CLEAN.replace("1234,5;t", "1234,5 t;"),
    "other unit": CLEAN.replace("1234,5;t", "1234500;KG").replace("800;kg", "0,8;to").replace("m2", "qm"),
    "short OZ": CLEAN.replace("01.01.0010", "1.1.10.").replace("01.01.0020", '="01.01.0020"'),
    "dates": CLEAN.replace("02.06.2025", "Mo, 2.6.25").replace("13.06.2025", "13. Juni 2025 00:00"),
    "day first": CLEAN.replace("02.06.", "02/06/").replace("13.06.", "13/06/"),
    "month first": CLEAN.replace("02.06.", "6/2/").replace("13.06.", "6/13/"),
    "serial date": CLEAN.replace("30.07.2025", "45868"),
    "zipped": zipped({"m.csv": CLEAN, "__MACOSX/._m.csv": b"\0\5\26\7"}),
    "workbook": workbook(Mengen=[["Titel"], [], NAMES, *CELLS]),
    "old workbook": (SAMPLES / "mengen.xls").read_bytes(),
    "sheets": workbook(
        Hinweis=[["Bitte ausfüllen"]],
        Juni=[NAMES, *CELLS[:2]],
        Juli=[NAMES, CELLS[2]],
        Summen=[["OZ", "Menge"], ["01.01.0010", 1234.5]],
    ),
}


@pytest.mark.parametrize("content", ORDINARY.values(), ids=ORDINARY)
def test_an_ordinary_file_reads_like_the_clean_one(read, content):
    assert read(content) == EXPECTED


def test_an_entry_names_its_line(tmp_path):
    (source,) = read_quantities(saved(tmp_path, "Titel\n\n" + CLEAN), "mengen/Juli.csv", CONTRACT)
    assert source.rows[1].entry.document == "mengen/Juli.csv, Zeile 5"


@pytest.mark.parametrize("header", ["Datum;OZ;Menge [kg]", "Datum;OZ;Menge in kg", "Datum;OZ;Menge\n;;(kg)"])
def test_the_unit_may_stand_in_the_header(read, header):
    assert read(f"{header}\n2.6.25;1.1.10;1500")[0][2] == Decimal("1.5")


@pytest.mark.parametrize(
    ("amounts", "first"),
    [
        (["1.250", "12,5"], "1250"),
        (["1.250", "2.345,5"], "1250"),
        (["1.250", "12.5"], "1.25"),
        (["1,250"], "1.25"),
        (["1,250", "5 446,464"], "1.25"),
        (["1,250", "2,345.5"], "1250"),
        (["12,5-"], "-12.5"),
    ],
)
def test_the_column_tells_what_a_mark_means(read, amounts, first):
    assert read(column(*amounts))[0][2] == Decimal(first)


@pytest.mark.parametrize(
    "content",
    [
        column("1.250"),
        column("1.250", "800"),
        column("1.250", "12,5", "12.5"),
        column("29.956", "5446,464"),
        column("551,396", "12.5"),
        column("1,250", separator=","),
    ],
)
def test_a_number_with_nothing_to_tell_by_is_refused_with_its_cell(read, content):
    assert "Zeile 2 (Zelle C2)" in (message := refusal(read, content))
    assert "mehrdeutig" in message


@given(st.lists(st.decimals(-(10**7), 10**7, places=3), min_size=1, max_size=4), st.booleans(), st.booleans())
def test_a_column_in_one_notation_is_read_right_or_refused(values, english, grouped):
    marks = {} if english else str.maketrans(",.", ".,")
    cells = [f"{value.normalize():{',' if grouped else ''}f}".translate(marks) for value in values]
    parse = number(Context(cells=cells, english=english))
    for cell, value in zip(cells, values, strict=True):
        try:
            assert parse(cell) == value
        except ValueError as error:
            assert "mehrdeutig" in str(error)


@pytest.mark.parametrize("month", ["Okt 13", "Okt-13", "10/2013", "2013-10", "Oktober 2013"])
def test_a_month_means_its_last_day(read, month):
    assert read(f"{HEADER}\n{month};1.1.10;5;t")[0][0] == "2013-10-31"


def test_the_month_of_the_stichtag_needs_a_day(read):
    contract = replace(CONTRACT, klausel=replace(CONTRACT.klausel, formblatt=Formblatt.RETROACTIVE))
    assert "Stichtag 24.02.2022" in refusal(read, f"{HEADER}\n02/2022;1.1.10;5;t", contract)
    assert read(f"{HEADER}\n03/2022;1.1.10;5;t", contract)[0][0] == "2022-03-31"


FAULTY = [
    (CLEAN.replace("02.01.0010", "02.01.0100"), "Gemeint ist vielleicht 02.01.0010"),
    (CLEAN.replace("01.01.0010", "01.01.2010"), "aus 01.01.0010 ein Datum"),
    (CLEAN.replace("250,25", "12. Mai"), "aus der Zahl das Datum"),
    (CLEAN.replace("250,25", "2,5E+02"), "keine Zahl"),
    (CLEAN.replace("250,25", ""), "(Zelle C3): In der Spalte „Menge“ fehlt"),
    (CLEAN.replace(";m2", ";m3"), "„m3“ passt nicht zur OZ 01.01.0020"),
    (CLEAN.replace(";kg", ";"), "fehlt die Einheit"),
    (CLEAN.replace("800;", "800 t;"), "zwei Einheiten"),
    (CLEAN.replace("13.06.", "31.06."), "gibt es nicht"),
    (CLEAN.replace("02.06.", "02/06/"), "was Tag und was Monat ist"),
    (CLEAN.replace("Einheit", "Einhiet"), "„Einhiet“ die Spalte „Einheit“"),
    (CLEAN.replace("Menge", "Mnege"), "Falls „Mnege“ gemeint ist"),
    (CLEAN.replace("Beleg", "Einheit"), "zweimal (D und E)"),
    (CLEAN.replace("Aufmaß", '"Aufmaß'), "Zeile 2: Ein Anführungszeichen"),
    (CLEAN.replace(";", ","), "Dezimalkomma"),
    (CLEAN + ROWS[0].replace(";", ","), "Zeile 5"),
    (CLEAN + ";;800;kg", "Zeile 5"),
    ("\n".join((ROWS[0], HEADER, ROWS[1])), "über der Kopfzeile"),
    ("\n".join(ROWS), "fehlt eine Kopfzeile"),
    (b"", "leer"),
    (b"%PDF-1.7 ...", "keine Tabelle"),
    (workbook(A=[NAMES, [45868, dt.date(2010, 1, 1), 5, "t"]]), "(Zelle B2): Excel hat aus der OZ das Datum"),
    (workbook(A=[NAMES, [45868, 1.1, 5, "t"]]), "Excel hat aus der OZ die Zahl"),
    (workbook(A=[NAMES, [45868, "1.1.10", "#DIV/0!", "t"]]), "Zelle C2"),
    (workbook(A=[NAMES, CELLS[0]], B=[CELLS[1]]), "Blatt „B“: Es fehlt eine Kopfzeile"),
    (workbook(A=[NAMES, CELLS[0]], B=[["Wann", *NAMES[1:]], CELLS[1]]), "Blatt „B“, Zeile 1"),
]


@pytest.mark.parametrize(("content", "expected"), FAULTY, ids=[expected for _, expected in FAULTY])
def test_a_fault_names_file_place_and_cause(read, content, expected):
    assert (message := refusal(read, content)).startswith("mengen/Juli.csv")
    assert expected in message


def test_all_faults_come_at_once_in_order_but_not_thousands(read):
    faults = refusal(read, CLEAN.replace("01.01.0010", "9.9").replace("800", "viel")).splitlines()
    assert ["Zeile 2" in faults[0], "Zeile 4" in faults[1], len(faults)] == [True, True, 2]
    assert len(refusal(read, column(*["viel"] * 500)).splitlines()) == 51


def test_appended_rows_read_back_also_after_excel_saved_the_file(tmp_path, read):
    path = saved(tmp_path, CLEAN.rstrip().encode("cp1252"), "eigene.csv")
    append_quantity(path, dt.date(2025, 8, 1), OZ.parse("1.1.10"), Decimal("1.250"), "t", '=A1;"Straße"\nx')
    assert read(path.read_bytes()) == [*EXPECTED, ("2025-08-01", "01.01.0010", Decimal("1.25"), '=A1;"Straße" x')]


def test_rows_appended_at_the_same_time_are_all_kept(tmp_path, read):
    path = tmp_path / "mengen" / "eigene.csv"
    with ThreadPoolExecutor(4) as pool:
        for amount in range(6):
            pool.submit(append_quantity, path, dt.date(2025, 8, 1), OZ.parse("1.1.10"), Decimal(amount), "t", None)
    assert sorted(row[2] for row in read(path.read_bytes())) == list(range(6))


@pytest.mark.parametrize("content", [ORDINARY["column order"], f"{HEADER}\n2.6.25;1.1.10;1.250;t\n2.6.25;1.1.10;2.5;t"])
def test_a_row_is_not_appended_where_it_would_change_the_meaning(tmp_path, content):
    path = saved(tmp_path, content)
    assert refusal(append_quantity, path, dt.date(2025, 8, 1), OZ.parse("1.1.10"), Decimal("2.5"), "t", None)
    assert path.read_bytes() == content.encode()
