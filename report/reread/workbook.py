"""Reads Abrechnung.xlsx back by its defined names and compares the stored values with a dossier."""

import re
import zipfile
import zlib
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path

from lxml import etree
from python_calamine import CalamineError, CalamineWorkbook
from xlsxwriter.utility import xl_cell_to_rowcol

from ...model.german import format_decimal
from ..dossier import Dossier
from ..workbook.write import named_figures

_RANGE = re.compile(r"'?([^'!]+)'?!(\$[A-Z]{1,2})\$([1-9][0-9]{0,6})(?::\$[A-Z]{1,2}\$([0-9]{1,7}))?")
_MAX_BYTES = 256 * 2**20
_MAX_CELLS = 20_000_000
_NOISE = Decimal("1E-7")  # a cell holds a binary fraction


def workbook_differences(path: Path, dossier: Dossier) -> Iterator[str]:
    try:
        found = _named_cells(path)
    except (CalamineError, zipfile.BadZipFile, zlib.error, etree.XMLSyntaxError, KeyError, ValueError, RuntimeError):
        yield "Die Datei ist keine lesbare Arbeitsmappe."
        return
    for name, wanted in named_figures(dossier).items():
        cells = found.get(name, [])
        if len(cells) != len(wanted):
            yield f"Der Bereich „{name}“ hat {len(cells)} Werte statt {len(wanted)}."
            continue
        for (place, value), right in zip(cells, wanted, strict=True):
            number = Decimal(repr(value)) if type(value) in (int, float) else None
            if number is None or not number.is_finite() or abs(number - right) > _NOISE:
                shown = "keine Zahl" if number is None else format_decimal(number)
                yield f"{place} ({name}): Dort steht {shown}, nachgerechnet ist es {format_decimal(right)}."


def _named_cells(path: Path) -> dict[str, list[tuple[str, object]]]:
    with zipfile.ZipFile(path) as archive:
        _refuse_oversized(archive)
        root = etree.fromstring(archive.read("xl/workbook.xml"), etree.XMLParser(resolve_entities=False))
    with path.open("rb") as stream:
        book = CalamineWorkbook.from_filelike(stream)
        sheets = {name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in book.sheet_names}
    found = {}
    for node in root.iterfind(".//{*}definedName"):
        if (match := _RANGE.fullmatch(node.text or "")) and match[1] in sheets:
            first, column = int(match[3]), xl_cell_to_rowcol(f"{match[2]}1")[1]
            rows = sheets[match[1]][first - 1 : int(match[4] or first)]
            found[node.get("name", "")] = [
                (f"{match[1]}!{match[2][1:]}{number}", row[column] if column < len(row) else None)
                for number, row in enumerate(rows, first)
            ]
    return found


def _refuse_oversized(archive: zipfile.ZipFile) -> None:
    """A sheet is read as one block up to its last cell, so a lone cell far out would take all memory."""
    if sum(member.file_size for member in archive.infolist()) > _MAX_BYTES:
        raise ValueError
    for name in archive.namelist():
        if name.startswith("xl/worksheets/"):
            cells = re.findall(rb' r="([A-Z]{1,3})([0-9]{1,7})"', archive.read(name))
            columns = max((26 ** len(letters) for letters, _ in cells), default=0)
            if columns * max((int(row) for _, row in cells), default=0) > _MAX_CELLS:
                raise ValueError
