"""Workbooks in all their forms, and what people do to their rows."""

import io
from decimal import Decimal

import openpyxl
import pytest

from gleitwerk.formats.lists.quantities import COLUMNS, DATUM, MENGE
from gleitwerk.formats.tables.load import bytes_to_sheets
from gleitwerk.formats.tables.table import sheets_to_table
from gleitwerk.model.german import parse_decimal
from tests.formats.tables.samples import SAMPLES, refusal

PAGE = """<!DOCTYPE html><html><head><style>td {}</style></head><body><h1>Mengen <b>Mai</b></h1>
<table><tr><td><table><tr><th>Datum<th>OZ<th>Menge<br>(t)<th>Beleg
<tr><td>14.05.2025<td>1.1.10<td><p>1.234,5&nbsp;</p><td rowspan=2>S&uuml;d
<tr style="display: none"><td>15.05.2025<td>1.1.10<td><s>655,-</s>
<tr><td colspan=2>Summe<td>1.889,5</table></table>"""


def records(data):
    table = sheets_to_table(bytes_to_sheets(data, "a.xls"), COLUMNS)
    table.raise_faults()
    return [(str(row[DATUM]), row[MENGE].amount) for row in table.rows]


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods", "xml"])
def test_hidden_and_struck_rows_are_seen_and_days_count_from_1904(suffix):
    """The files are one workbook, saved as XLS and ODS by LibreOffice."""
    data = (SAMPLES / f"markiert.{suffix}").read_bytes()
    (sheet,) = bytes_to_sheets(data, "a")
    assert sheet.looks == ({3}, {(4, 2)})
    assert records(data) == [("2025-05-14", 100), ("2025-05-15", 101), ("2025-05-16", 102)]


@pytest.mark.parametrize("how", ["filter", "group"])
def test_a_filter_or_a_folded_group_hides_nothing_by_hand(how):
    book = openpyxl.load_workbook(SAMPLES / "markiert.xlsx")
    if how == "filter":
        book.active.auto_filter.ref = "A1:D4"
        book.active.auto_filter.add_filter_column(2, ["100", "102"])
    else:
        book.active.row_dimensions[3].outlineLevel = 1
    book.save(data := io.BytesIO())
    assert not bytes_to_sheets(data.getvalue(), "a")[0].looks.hidden


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "utf-16"])
def test_a_web_page_is_read_as_excel_shows_it(encoding):
    (sheet,) = bytes_to_sheets(PAGE.encode(encoding), "a.xls")
    assert sheet.lines[0] == (1, ["Mengen Mai"]) and sheet.lines[2][1][3] == "Süd"
    assert sheet.looks == ({4}, {(4, 2)})
    assert records(PAGE.encode(encoding)) == [("2025-05-14", Decimal("1234.5")), ("2025-05-15", 655)]


def test_other_markup_is_refused():
    xml = (SAMPLES / "markiert.xml").read_bytes()
    assert "keine Tabelle" in refusal(bytes_to_sheets, b"<html><p>Bitte anmelden</p></html>", "a")
    assert "beschädigt" in refusal(bytes_to_sheets, xml[:-300], "a")
    assert "Entitäten" in refusal(bytes_to_sheets, xml.replace(b"<Workbook", b"<!DOCTYPE w><Workbook"), "a")


@pytest.mark.parametrize("text", ["655,-", "655,--", "655,–", "655.-", "655,- €"])
def test_a_dash_stands_for_no_cents(text):
    table = f"Datum;OZ;Menge\n14.05.2025;1.1.10;{text}"
    assert records(table.encode()) == [("2025-05-14", 655)]
    assert parse_decimal(text.removesuffix("€")) == 655


def test_a_lone_point_is_told_what_to_type():
    assert parse_decimal("60.000,000") == 60000
    with pytest.raises(ValueError, match=r"Schreiben Sie 60000 ohne Punkt, .* sonst 60\.$"):
        parse_decimal("60.000")
