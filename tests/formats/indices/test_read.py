import datetime as dt
import json
from decimal import Decimal

import pytest
from typer.testing import CliRunner

from gleitwerk.cli.main import build_app
from gleitwerk.formats.indices.read import read_indices
from gleitwerk.model.errors import InputError
from gleitwerk.model.gp import GPNumber
from gleitwerk.model.gp_help import missing_series_message
from tests.formats.tables.samples import SAMPLES, flat, flat_row, refusal, sample, saved, workbook, zipped

TYPED, WIDE = sample("indizes.csv"), sample("destatis_wide.csv")
STEEL = "GP19-241062100"
TITLE = "Tabelle: 61241-0004\nErzeugerpreisindex (2021=100)\n"


@pytest.fixture
def read(tmp_path):
    return lambda content, name="i.csv": read_indices(saved(tmp_path, content, name), f"indizes/{name}")


def facts(values):
    return [(value.gp and value.gp.code, str(value.month), str(value.value), value.base_year) for value in values]


def test_a_typed_table(read):
    assert facts(read(TYPED)) == [
        ("0812", "2025-01", "140.2", 2021),
        ("239913200", "2024-11", "131.4", 2021),
        ("239913200", "2025-01", "132.0", 2021),
    ]


TYPED_OTHERWISE = {
    "months": TYPED.replace("2024-11", "Nov 24").replace("2025-01", "1/2025"),
    "excel's months": TYPED.replace("2024-11", "01.11.2024").replace("2025-01", "Jan. 2025"),
    "prefix": TYPED.replace("23 99 13 200", "GP19-239913200").replace("08 12", "812"),
    "base in the header": TYPED.replace("Index;Basis", "Index (2021=100)").replace(";2021\n", "\n"),
    "year apart": TYPED.replace("Monat", "Jahr;Monat").replace("2024-11", "2024;November").replace("-01", ";1"),
    "not yet published": TYPED + "08 12;2025-02;...;2021\n08 12;2025-03;;2021\n",
    "a row twice": TYPED + "08 12;2025-01;140,2;2021=100\n",
    "workbook": workbook(
        A=[
            ["GP", "Monat", "Wert", "Basisjahr"],
            [239913200, dt.date(2024, 11, 1), 131.4, 2021],
            [239913200, "2025-01", 132, 2021],
            [812, "01.2025", 140.2, 2021],
        ]
    ),
}


@pytest.mark.parametrize("content", TYPED_OTHERWISE.values(), ids=TYPED_OTHERWISE)
def test_a_typed_table_in_other_spellings(read, content):
    assert facts(read(content)) == facts(read(TYPED))


def test_a_wide_table_keeps_labels_flags_and_stand_and_drops_markers(read):
    values = read(WIDE)
    assert [(value.gp.code, str(value.month), str(value.value), value.flag) for value in values] == [
        ("05-01", "2024-11", "98.1", "()"),
        ("0501", "2024-11", "99.9", "e"),
        ("241062100", "2024-11", "110.5", "e"),
        ("241062100", "2024-12", "111.0", "r"),
        ("241062100", "2025-01", "112.3", "p"),
    ]
    last = values[-1]
    assert (last.label, last.source) == ("Stahl mit 0,6 % Kohlenstoff", "indizes/i.csv")
    assert last.stand == dt.datetime(2025, 2, 20, 8, 0, 15)


OLD_FLAT = (
    "Statistik_Code;Zeit_Code;Zeit;1_Auspraegung_Code;1_Auspraegung_Label;2_Auspraegung_Code;2_Auspraegung_Label;"
    "PRE001__Index__2021=100;PRE001__Index__q;Index__CH0004;Index__CH0004__q\n"
    f"61241;JAHR;2025;{STEEL};Stahl;MONAT03;März;112,3;e;1,2;e\n61241;JAHR;2024;{STEEL};Stahl;MONAT12;Dez;111,0;e;.;\n"
)
NEW_FLAT = flat(
    flat_row(STEEL, 3, "112,3"),
    flat_row(STEEL, 3, "1,2", unit="%"),
    flat_row(STEEL, 4, "..."),
    flat_row(STEEL, 12, "111,0", year=2024),
)
SHAPES = {
    "new flat": NEW_FLAT,
    "english flat": NEW_FLAT.replace(",", "."),
    "zipped": zipped({"a.csv": NEW_FLAT.encode("utf-8-sig")}),
    "old flat": OLD_FLAT.encode("latin-1"),
    "months in rows": TITLE + f";;{STEEL}\n;;Stahl\n2024;Dezember;111,0\n2025;März;112,3\n;April;...\n",
    "years as subheadings": TITLE + f";{STEEL}\n2024;\nDezember;111,0\n2025;\nMÃ¤rz;112,3\nJahresdurchschnitt;115,0\n",
    "years in rows": TITLE + f";;;März;Dezember\n{STEEL};Stahl;2024;.;111,0\n;;2025;112,3;...\n",
    "codes as subheadings": TITLE + f";March;December\n{STEEL} Steel;;\n2024;x;111.0\n2025;112.3;/\n",
    "rates in columns": f"61241-0004\n{STEEL}\n;;Index;Veränderung\n;;2021=100;in (%)\n2024;Dezember;111,0;+0,3\n"
    "2025;März;112,3;-\n",
    "rates in a section": TITLE + f";;2024;2025\n;;Dezember;März\n{STEEL};Stahl;111,0;112,3\n"
    f"Veränderung zum Vorjahr (Prozent)\n{STEEL};Stahl;0,3;1,2\n",
    "workbook": workbook(
        A=[
            ["Erzeugerpreisindex (2021=100)"],
            ["GP2019", "Monat", 2024, "2025"],
            [None, None, "Dezember", "März"],
            [STEEL, "Stahl", 111, 112.3],
            ["______"],
            ["© Statistisches Bundesamt (Destatis), 2025 | Stand: 22.04.2025 / 09:00:00"],
        ],
        Hinweise=[["Quelle: Destatis"]],
    ),
}


@pytest.mark.parametrize("content", SHAPES.values(), ids=SHAPES)
def test_every_shape_of_a_download(read, content):
    assert facts(read(content)) == [("241062100", "2024-12", "111.0", 2021), ("241062100", "2025-03", "112.3", 2021)]


@pytest.mark.parametrize(
    "content",
    [
        flat(flat_row(STEEL, 1, "100,1", statistic=61411)),
        flat(flat_row("CC13-24", 1, "100,1")),
        WIDE.replace("61241", "61411"),
        WIDE.replace("Tabelle: 61241-0004", "Index der Einfuhrpreise"),
    ],
    ids=["import flat", "consumer", "import table", "import title"],
)
def test_other_statistics_are_shown_but_never_settled(read, content):
    assert {value.gp for value in read(content)} == {None}


def test_a_flat_file_takes_its_stand_from_its_name(read):
    assert read(NEW_FLAT)[0].stand is None
    assert read(NEW_FLAT, "Stahl Stand 2025-04-22.csv")[0].stand == dt.datetime(2025, 4, 22)


FAULTY = [
    (NEW_FLAT.replace("MONAT0", "QUART").replace("MONAT12", "QUART4"), "Monatswerte"),
    (TITLE + f";;2023;2024\n{STEEL};Stahl;120,1;111,0\n", "61241-0004"),
    (NEW_FLAT.replace("2021=100", "%"), "Veränderungsraten"),
    (flat(flat_row(STEEL, 4, "...")), "keinen veröffentlichten"),
    (NEW_FLAT[:-30], "Zeile 5"),
    (NEW_FLAT.replace("Erzeugnis;112,3", "112,3"), "Zeile 2: Die Spalten der Zeile sind verschoben"),
    (NEW_FLAT + flat_row(STEEL, 3, "112,4"), "zwei Werte"),
    (WIDE.replace("111,0;r;", ""), "Zeile 6: Die Zeile ist unvollständig"),
    (WIDE.replace("Dezember", "Dezmber"), "„Dezmber“ ist kein Monat"),
    (TYPED.replace("131,4", "0"), "kein Indexwert"),
    (TYPED.replace("Basis", "Bassis"), "„Basis“"),
    (TYPED.replace("2024-11", "21.01.2026"), "kein Monat"),
    (TYPED.replace("08 12", "2,41E+08"), "Excel hat aus der GP-Nummer"),
    (TYPED + "08 12;2025-01;140,3;2021", "schon ein anderer Wert in Zeile 5"),
]


@pytest.mark.parametrize(("content", "expected"), FAULTY, ids=[expected for _, expected in FAULTY])
def test_a_faulty_file_is_refused(read, content, expected):
    assert expected in refusal(read, content)


def test_real_downloads(shared):
    folder = shared / "public" / "destatis"
    for name, expected in json.loads((folder / "expected.json").read_text(encoding="utf-8")).items():
        if not expected["monthly"]:
            with pytest.raises(InputError, match="Monatswerte"):
                read_indices(folder / name, name)
            continue
        values = read_indices(folder / name, name)
        found = {(code, str(v.month), v.value, v.base_year) for v in values for code in (v.code, None)}
        assert len(values) == expected["values"], name
        assert {(s["code"], s["month"], Decimal(s["value"]), s["base_year"]) for s in expected["spots"]} <= found


def test_a_missing_number_gets_its_neighbours_and_the_steps(read):
    message = missing_series_message(GPNumber.parse("24 10 62 200"), read(WIDE))
    assert "24 10 62 100 (Stahl mit 0,6 % Kohlenstoff)" in message
    assert ["GP19N1" in message, "61241-0004" in message, "05 01" in message] == [True, True, False]


def test_indices_show():
    def show(*options):
        return CliRunner().invoke(build_app(), ["indices", "show", str(SAMPLES / "destatis_wide.csv"), *options]).stdout

    assert json.loads(show("--json"))[-1].items() >= {"code": STEEL, "month": "2025-01", "value": "112.3"}.items()
    assert "112,3p" in show()


@pytest.mark.parametrize("typed", ["8 12 12 300", "08 12 12 30", "08 12 12 3000"])
def test_a_mistyped_gp_number_leads_to_the_contract_not_to_destatis(read, typed):
    values = read("GP-Nummer;Monat;Index\n08 12 12 300;2025-01;100\n")
    message = missing_series_message(GPNumber.parse(typed), values)
    assert "Gemeint ist vielleicht 08 12 12 300" in message and "im Vertrag" in message
