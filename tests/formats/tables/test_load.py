"""Folders, names, limits, and seeded fuzzing of every reader of tables and contracts."""

import random
import struct

import pytest

from gleitwerk.formats.contract.read import read_contract
from gleitwerk.formats.files import MAX_FILE_BYTES, MAX_UNPACKED_BYTES
from gleitwerk.formats.folders import table_files
from gleitwerk.formats.indices.read import read_indices
from gleitwerk.formats.lists.deliveries import read_delivery_list
from gleitwerk.formats.lists.quantities import read_quantities
from gleitwerk.formats.tables.load import bytes_to_sheets, read_sheets
from gleitwerk.formats.tables.month_names import month_in_name
from gleitwerk.model.errors import InputError
from tests.formats.tables.samples import (
    CONTRACT,
    SAMPLES,
    flat,
    flat_row,
    members_of,
    refusal,
    sample,
    saved,
    workbook,
    zipped,
)

BOOK = workbook(A=[line.split(";") for line in sample("mengen.csv").splitlines()])
SHEET = "xl/worksheets/sheet1.xml"


def test_a_folder_gives_all_but_lock_and_system_files(tmp_path):
    for name in ("b.csv", "a/z.xlsx", "scan.pdf", "~$z.xlsx", ".~lock.b.csv#", "Thumbs.db", ".git/x", "a/Desktop.ini"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    assert table_files(tmp_path) == [tmp_path / name for name in ("a/z.xlsx", "b.csv", "scan.pdf")]
    assert table_files(tmp_path / "fehlt") == []
    assert "Ordner" in refusal(table_files, tmp_path / "b.csv")


@pytest.mark.parametrize(
    "name",
    ["2025-06.d11", "Aufmaß Juni 2025.x31", "06_2025", "AR3_202506.d11", "jun25.d11", "30.06.2025.d11", "6-2025",
     "mengen/2025-06/a.d11", "mengen/2025/Juni/a.d11", "2025/06/a.d11", "Mai 2025\\2025-06-30.d11"],
)  # fmt: skip
def test_the_month_in_a_name(name):
    assert str(month_in_name(name)) == "2025-06"


@pytest.mark.parametrize(
    "name", ["Juni.d11", "2025.d11", "Mai-Juni 2025", "2025-05 bis 2025-06", "05-06_2025", "2025-0417", "Maier 2025"]
)
def test_a_name_without_one_clear_month(name):
    assert month_in_name(name) is None


def test_an_oversized_file_is_refused_unread(tmp_path):
    with (tmp_path / "gross.csv").open("wb") as file:
        file.truncate(MAX_FILE_BYTES + 1)
    assert "größer als 50 MB" in refusal(read_sheets, tmp_path / "gross.csv", "gross.csv")


def _declaring(size, data):
    """The archive with another unpacked size in its directory."""
    at = data.rindex(b"PK\x01\x02") + 24
    return data[:at] + struct.pack("<I", size) + data[at + 4 :]


def _changed(old, new):
    members = members_of(BOOK)
    assert old in members[SHEET]
    return zipped(members | {SHEET: members[SHEET].replace(old, new)})


ODS = '<table:table a=""><table:table-row table:number-rows-repeated="900000"><table:table-cell office:value="1"/>'
PAST_A_LIMIT = [
    (_declaring(MAX_UNPACKED_BYTES + 1, zipped({"a.csv": "x"})), "entpackt mehr als 150 MB"),
    (_declaring(10, zipped({"a.csv": "x" * 100_000})), "beschädigt"),
    (zipped({"a.zip": zipped({"a.csv": "x"})}), "weitere Archive"),
    (_changed(b"<worksheet", b'<!DOCTYPE w [<!ENTITY e "e">]><worksheet'), "Entitäten"),
    (_changed(b'r="E4"', b'r="XFD400000"'), "verirrte Zellen"),
    (zipped({"content.xml": ODS}), "500.000 Zeilen"),
    (zipped({"[Content_Types].xml": "", "word/document.xml": ""}), "keine Tabelle"),
    (BOOK[:-200], "unvollständig"),
    (b"\xd0\xcf\x11\xe0" + bytes(600), "beschädigt"),
    (b"\n" * 2_000_000, "500.000 Zeilen"),
    (b"a;" + b"x" * 200_000, "länger als"),
]


@pytest.mark.parametrize(("data", "expected"), PAST_A_LIMIT, ids=[expected for _, expected in PAST_A_LIMIT])
def test_a_file_past_a_limit_is_refused(data, expected):
    assert expected in refusal(bytes_to_sheets, data, "a")


def test_an_old_workbook_is_given_up_after_its_time(monkeypatch):
    monkeypatch.setattr("gleitwerk.formats.tables.old_excel.MAX_SECONDS", 0.001)
    assert "beschädigt" in refusal(read_sheets, SAMPLES / "mengen.xls", "a")


READERS = {
    "contract": (sample("vertrag.toml"), lambda path, _: read_contract(path)),
    "quantities": (sample("mengen.csv"), lambda path, name: read_quantities(path, name, CONTRACT)),
    "list": (sample("lieferliste.csv"), read_delivery_list),
    "typed": (sample("indizes.csv"), read_indices),
    "wide": (sample("destatis_wide.csv"), read_indices),
    "flat": (flat(flat_row("GP19-24", 1, "110,5"), flat_row("GP19-24", 2, "1,2", unit="%")), read_indices),
    "workbook": (members_of(BOOK)[SHEET].decode(), lambda path, name: read_quantities(path, name, CONTRACT)),
}
SCRAPS = [*";;\n\n\"'=[]{},.-/:#\\ \t0159eE²٣\0", "Summe", "Mai", "2021=100", "9" * 5000, "1e999", "0000", "[[", "nan"]


def mutated(text, chance):
    for _ in range(chance.randint(1, 4)):
        at, other = chance.randrange(len(text) + 1), chance.randrange(len(text) + 1)
        scrap = chance.choice([chance.choice(SCRAPS), chance.choice(SCRAPS), "", text[other : other + 12]])
        text = text[:at] + scrap + text[at + chance.choice([0, 0, 1, 1, 3, 10, 60]) :]
    return text


@pytest.mark.parametrize("kind", READERS)
def test_fuzzing_ends_in_a_result_or_a_clear_error(tmp_path, kind, rounds=300):
    (text, read), chance, outcomes = READERS[kind], random.Random(kind), set()
    for _ in range(rounds):
        content = mutated(text, chance)
        if kind == "workbook":
            content = zipped(members_of(BOOK) | {SHEET: content})
        try:
            read(saved(tmp_path, content), "a.csv")
            outcomes.add("result")
        except InputError as error:
            assert all(fault.file and fault.message.endswith(".") and len(str(fault)) < 900 for fault in error.faults)
            outcomes.add("error")
    assert outcomes == {"result", "error"}
