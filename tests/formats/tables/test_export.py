import datetime as dt
import io
import shutil
import subprocess
from decimal import Decimal

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from gleitwerk.formats.tables.cells import ORDNUNGSZAHL, TEXT, each
from gleitwerk.formats.tables.date_cells import day, month, parse_clock
from gleitwerk.formats.tables.export import table_to_csv, table_to_xlsx
from gleitwerk.formats.tables.header import Column
from gleitwerk.formats.tables.load import bytes_to_sheets
from gleitwerk.formats.tables.number_cells import number
from gleitwerk.formats.tables.table import sheets_to_table
from gleitwerk.model.month import Month
from gleitwerk.model.oz import OZ
from tests.formats.tables.samples import saved

COLUMNS = [
    Column("OZ", ORDNUNGSZAHL),
    Column("Menge", number),
    Column("Tag", day),
    Column("Zeit", each(parse_clock)),
    Column("Monat", month),
    Column("Text", TEXT),
]
HEADER = [column.name for column in COLUMNS]
ROW = [OZ.parse("1.2.10"), Decimal("-1.250"), dt.date(2025, 6, 2), dt.time(8, 34), Month(2025, 6)]
TEXTS = ["=1+1", "+49 1", "-x", "@A1", "'=x", '="1"', "0047", "1-2", "Mai 25", "<r><t>x</t></r>", 'Grüße; "a"', "{=1}"]
WRITERS = [table_to_csv, lambda header, rows: table_to_xlsx(header, rows, "Mengen: [Juni]/Juli" * 3)]


def read_back(data):
    table = sheets_to_table(bytes_to_sheets(data, "liste"), COLUMNS)
    table.raise_faults()
    return [[row[column] for column in COLUMNS] for row in table.rows]


@pytest.mark.parametrize("write", WRITERS, ids=["csv", "xlsx"])
def test_our_reader_reads_it_back(write):
    rows = [[*ROW, text] for text in TEXTS]
    assert read_back(write(HEADER, rows)) == rows


@given(st.lists(st.decimals(-(10**9), 10**9, places=3), min_size=1, max_size=3), st.times(), st.sampled_from(WRITERS))
def test_any_amount_and_time_reads_back(amounts, time, write):
    rows = [[ROW[0], amount, ROW[2], dt.time(time.hour, time.minute), ROW[4], "x"] for amount in amounts]
    assert read_back(write(HEADER, rows)) == rows


def test_the_csv_is_german():
    data = table_to_csv(["Größe"], [[*ROW, 25700, True, None, "=A1"]])
    assert data.decode() == '\ufeffGröße\r\n"=""1.2.10""";-1,250;02.06.2025;08:34;06/2025;25700;ja;;\'=A1\r\n'


def test_a_workbook_has_numbers_and_dates_but_no_formula():
    sheet = openpyxl.load_workbook(io.BytesIO(table_to_xlsx(HEADER, [[*ROW, text] for text in TEXTS], ""))).active
    assert {"".join(cell.data_type for cell in row) for row in sheet.iter_rows(min_row=2)} == {"snddss"}


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_a_german_spreadsheet_opens_the_csv_right(tmp_path):
    path = saved(tmp_path, table_to_csv(HEADER, [[*ROW, text] for text in ("=1+1", "0047", "1.2.10")]))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    german = "--infilter=CSV:59,34,76,1,,1031,false,true,false,false,false,0,true"
    command = ["soffice", profile, "--headless", german, "--convert-to", "ods", "--outdir", tmp_path, path]
    subprocess.run(command, check=True, capture_output=True, timeout=120)
    (sheet,) = bytes_to_sheets(path.with_suffix(".ods").read_bytes(), "liste.ods")
    assert sheet.lines[1][1][:4] == ["1.2.10", *ROW[1:4]]
    assert [cells[5] for _, cells in sheet.lines[1:]] == ["'=1+1", "0047", "1.2.10"]
