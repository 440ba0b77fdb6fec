"""XLSX, ODS and XLS to sheets, through calamine, after a look that keeps it from exhausting the machine."""

import datetime as dt
import io
import math
import re
import unicodedata
from collections.abc import Mapping
from decimal import Decimal

from ...model.errors import Fault, InputError
from .looks import old_excel_looks, zipped_looks
from .sheet import MAX_CELLS, MAX_ROWS, TOO_LARGE, Cell, Line, Looks, Sheet

_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^<>]{0,300}?\br\s*=\s*["']([A-Za-z]+)([0-9]+)["'][^<>]{0,300}(?<!/)>""")
_ROW = re.compile(
    rb"""<(?:\w+:)?row\s[^<>]{0,300}?\br\s*=\s*["']([0-9]+)["'][^<>]{0,300}(?<!/)>\s*<(?:\w+:)?c(?:>|\s(?!r=))"""
)
_STRING_COUNT = re.compile(rb"""uniqueCount=["']([0-9]+)""")
_REPEATED = re.compile(rb"""(rows|columns)-repeated=["']([0-9]+)""")
_ODS_CELL = re.compile(rb"<table:(?:covered-)?table-cell[^<>]*>")
DAMAGED = "Die Arbeitsmappe ist beschädigt. Öffnen Sie sie in Excel und speichern Sie sie neu als XLSX."
ENTITIES = "Die Datei enthält XML-Entitäten, die Excel nie schreibt. Speichern Sie sie in Excel neu."
_FAR_CELL = " Löschen Sie verirrte Zellen weit rechts oder weit unten."


def is_workbook(members: Mapping[str, bytes]) -> bool:
    return "[Content_Types].xml" in members or "content.xml" in members


def check_workbook(members: Mapping[str, bytes], name: str) -> None:
    """Calamine lays out the whole rectangle up to the farthest cell, so one stray cell can cost gigabytes."""
    if not any(part.lower().endswith(("workbook.xml", "content.xml")) for part in members):
        raise InputError(Fault("Die Datei ist keine Tabelle. Speichern Sie sie als XLSX oder CSV.", name))
    cells = 0
    for part, xml in members.items():
        if part.lower().endswith((".xml", ".rels")) and (b"<!DOCTYPE" in xml or b"<!ENTITY" in xml):
            raise InputError(Fault(ENTITIES, name))
        rows, columns = _ods_extent(xml) if part == "content.xml" else _xlsx_extent(xml)
        cells += rows * columns
        strings = _STRING_COUNT.search(xml, 0, 2000)
        if rows > MAX_ROWS or cells > MAX_CELLS or (strings and _count(strings[1]) > MAX_CELLS):
            raise InputError(Fault(TOO_LARGE + _FAR_CELL, name))


def _count(digits: bytes) -> int:
    return int(digits[:12])


def _xlsx_extent(xml: bytes) -> tuple[int, int]:
    filled = _FILLED_CELL.findall(xml)
    rows = max(map(_count, {row for _, row in filled} | set(_ROW.findall(xml))), default=0)
    last = max({letters.upper() for letters, _ in filled}, key=lambda s: (len(s), s), default=b"A")
    return rows, sum((letter - ord("A") + 1) * 26**power for power, letter in enumerate(last[:8][::-1]))


def _ods_extent(xml: bytes) -> tuple[int, int]:
    """Empty rows and cells are repeated to the sheet's edge; only those before a value count."""
    rows = columns = 0
    for table in xml.split(b"<table:table ")[1:]:
        seen = filled = 0
        for row in table.split(b"<table:table-row")[1:]:
            seen += _repeats(row[: row.find(b">")])
            width = 0
            for cell in _ODS_CELL.findall(row):
                width += _repeats(cell)
                if b"value" in cell:
                    filled, columns = seen, max(columns, width)
        rows += filled
    return rows, columns


def _repeats(tag: bytes) -> int:
    match = _REPEATED.search(tag)
    return _count(match[2]) if match else 1


def workbook_to_sheets(data: bytes, name: str, members: Mapping[str, bytes] | None = None) -> list[Sheet]:
    """`members` are those of the zip, for all but a binary XLS."""
    from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        grids = [
            (about, book.get_sheet_by_name(about.name).to_python(skip_empty_area=False))
            for about in book.sheets_metadata
            if about.typ == SheetTypeEnum.WorkSheet
        ]
        looks, from_1904 = zipped_looks(members) if members else old_excel_looks(data)
    except PasswordError:
        message = "Die Arbeitsmappe ist mit einem Kennwort geschützt. Speichern Sie sie ohne Kennwort."
        raise InputError(Fault(message, name)) from None
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # a panic in Rust is no Exception
        raise InputError(Fault(DAMAGED, name)) from None
    filled = [(about, lines) for about, grid in grids if (lines := _lines(grid))]
    return [
        Sheet(
            file=name,
            lines=lines,
            title=about.name if len(filled) > 1 else None,
            hidden=about.visible != SheetVisibleEnum.Visible,
            looks=looks.get(about.name, Looks()),
            from_1904=from_1904,
        )
        for about, lines in filled
    ]


def _lines(grid: list[list]) -> list[Line]:
    rows = ((number, [workbook_cell(value) for value in row]) for number, row in enumerate(grid, 1))
    return [(number, cells) for number, cells in rows if cells.count("") < len(cells)]


def workbook_cell(value: object) -> Cell:
    if isinstance(value, str):
        return unicodedata.normalize("NFC", value).strip()
    if isinstance(value, bool):
        return "ja" if value else "nein"
    if isinstance(value, int | float):
        # Excel keeps 15 digits; whatever a float shows beyond them is binary noise.
        return Decimal(f"{value:.15g}") if math.isfinite(value) and abs(value) < 1e24 else str(value)
    if isinstance(value, dt.timedelta) and value.days == 0:
        return (dt.datetime.min + value).time()
    return value if isinstance(value, dt.date | dt.time) else str(value)
