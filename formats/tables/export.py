"""Any list as CSV or XLSX that German Excel opens right, and that our own reader reads back."""

import csv
import datetime as dt
import io
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import cache

from ...model.errors import InputError
from ...model.german import format_date
from ...model.month import Month
from ...model.oz import OZ
from ...model.text import printable
from .words import month_number

Cell = str | int | Decimal | dt.date | dt.time | bool | OZ | Month | None

_EXCEL_ROWS = 1_048_576
_EXCEL_DIGITS = 15
_STARTS_FORMULA = re.compile(r"['\s]*[=+@\-＝＋＠－]")
# Excel makes numbers and dates of 0047, 1-2, 1.2.10, 12E3 and "Mai 25".
_NUMBER_LIKE = re.compile(r"[0-9][0-9 .,:/%-]{0,200}(?:[eE][+-]?[0-9]{1,3})?")
_DATE_LIKE = re.compile(r"[0-9. -]{0,4}([A-Za-zä]{3,9})[0-9. -]{0,8}")
_PLAIN_INTEGER = re.compile(r"0|[1-9][0-9]{0,10}")


def table_to_csv(header: Sequence[str], rows: Iterable[Sequence[Cell]]) -> bytes:
    """UTF-8 with a byte-order mark, and no `sep=` line, after which Excel would ignore that mark."""
    return rows_to_csv_text([header, *rows]).encode("utf-8-sig", "replace")


def rows_to_csv_text(rows: Iterable[Sequence[Cell]]) -> str:
    text = io.StringIO()
    csv.writer(text, delimiter=";", lineterminator="\r\n").writerows(map(_csv_cell, row) for row in rows)
    return text.getvalue()


def _csv_cell(cell: Cell) -> str:
    """`="…"` is the only way to make Excel keep a CSV cell as text. It never holds free text."""
    shown = _shown(cell)
    if isinstance(cell, OZ) or (isinstance(cell, str) and _excel_would_convert(shown)):
        return f'="{shown}"'
    return "'" + shown if isinstance(cell, str) and _STARTS_FORMULA.match(shown) else shown


def _excel_would_convert(text: str) -> bool:
    if _NUMBER_LIKE.fullmatch(text):
        return not _PLAIN_INTEGER.fullmatch(text)
    match = _DATE_LIKE.fullmatch(text)
    return bool(match and match[1] != text and month_number(match[1]))


def _shown(cell: Cell) -> str:
    if cell is None:
        return ""
    if isinstance(cell, bool):
        return "ja" if cell else "nein"
    if isinstance(cell, Decimal):
        return f"{cell:f}".replace(".", ",")
    if isinstance(cell, dt.datetime):
        return f"{format_date(cell)} {cell:%H:%M}"
    if isinstance(cell, dt.date):
        return format_date(cell)
    if isinstance(cell, dt.time):
        return f"{cell:%H:%M}"
    if isinstance(cell, Month):
        return cell.german
    return printable(str(cell))


def table_to_xlsx(header: Sequence[str], rows: Iterable[Sequence[Cell]], title: str) -> bytes:
    """One sheet named `title`, its header frozen and with filters."""
    from xlsxwriter import Workbook

    data = io.BytesIO()
    book = Workbook(data, {"in_memory": True, "remove_timezone": True})
    sheet = book.add_worksheet(re.sub(r"[\[\]:*?/\\']", " ", _shown(title))[:31].strip() or "Liste")
    style = cache(lambda pattern: book.add_format({"num_format": pattern}))
    widths = {column: len(name) + 3 for column, name in enumerate(header)}
    bold = book.add_format({"bold": True, "bottom": 1})
    for column, name in enumerate(header):
        sheet.write_string(0, column, _inert(_shown(name)), bold)
    line = 0
    for line, row in enumerate(rows, 1):
        if line >= _EXCEL_ROWS:
            raise InputError("Die Liste hat mehr Zeilen, als Excel fasst. Exportieren Sie sie als CSV.")
        for column, cell in enumerate(row):
            shown, pattern = _shown(cell), _pattern(cell)
            widths[column] = max(widths.get(column, 0), len(shown) + 2)
            if pattern != "@":
                sheet.write(line, column, cell, style(pattern))
            elif shown:
                sheet.write_string(line, column, _inert(shown), style(pattern))
    for column, width in widths.items():
        sheet.set_column(column, column, min(width + 1, 60))
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, line, max(len(header) - 1, 0))
    book.close()
    return data.getvalue()


def _inert(text: str) -> str:
    """XlsxWriter takes `<r>…</r>` for markup of its own, and would write it unescaped."""
    return text + " " if text.endswith("</r>") else text


def _pattern(cell: Cell) -> str:
    """Excel's number format; "@" is text. A month is text, as a date would turn it into its first day."""
    if isinstance(cell, dt.date):
        return "dd\\.mm\\.yyyy hh:mm" if isinstance(cell, dt.datetime) else "dd\\.mm\\.yyyy"
    if isinstance(cell, dt.time):
        return "hh:mm"
    if isinstance(cell, bool) or not isinstance(cell, int | Decimal):
        return "@"
    _, digits, exponent = Decimal(cell).as_tuple()
    if len(digits) > _EXCEL_DIGITS or not isinstance(exponent, int):
        return "@"
    return "0" if isinstance(cell, int) else "#,##0" + ("." + "0" * -exponent if exponent < 0 else "")
