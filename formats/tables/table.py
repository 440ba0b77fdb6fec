"""The one tolerant reader behind all typed tables.

    PRICE = Column("Preis", number, ("EP", "Einheitspreis"))
    table = read_table(path, name, [OZ_COLUMN, PRICE])
    for row in table.rows:
        if row[PRICE] < 0:
            table.refuse(row, PRICE, "Der Preis ist negativ. …")
    table.raise_faults()

The types of columns are in cells.py, number_cells.py and date_cells.py.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from ...model.errors import Fault
from ..faults import MAX_FAULTS, raise_faults
from .cells import Context
from .filler_rows import Filler, filler_kind
from .header import Column, Header, find_header, missing_columns, misspelt_columns, take_units_line
from .load import read_sheets
from .sheet import Cell, Line, Sheet

T = TypeVar("T")

_GERMAN_DAY = re.compile(r"[0-9]{1,2}\.[0-9]{1,2}\.20[0-9]{2}(?![0-9])")
_BLOCK = 256
_TOO_WIDE = (
    "Die Zeile hat mehr Zellen als die Kopfzeile, wohl durch ein Dezimalkomma. Trennen Sie die Spalten mit Semikolon."
)
BLANKS = frozenset({"", "-", "–", "—"})


@dataclass(frozen=True, slots=True)
class Row:
    sheet: Sheet
    header: Header
    line: int
    values: dict[Column[Any], Any]
    cells: list[Cell]

    def __getitem__(self, column: Column[T]) -> T:
        """The value in a column that is always filled."""
        return self.values[column]

    def get(self, column: Column[T]) -> T | None:
        return self.values.get(column)

    @property
    def place(self) -> str:
        """`mengen/Juli.xlsx, Zeile 14`."""
        return f"{self.sheet.file}, {self.sheet.place(self.line)}"


class Other(NamedTuple):
    """A line below the header that is no sound record."""

    row: Row  # with the values that could be read
    filler: Filler | None  # None: it is meant as a record
    faults: list[Fault]


@dataclass(slots=True)
class Part:
    """A sheet that has the columns, with every line below its header."""

    sheet: Sheet
    header: Header
    rows: list[Row] = field(default_factory=list)
    others: list[Other] = field(default_factory=list)

    @property
    def broken(self) -> list[Other]:
        return [other for other in self.others if not other.filler]


@dataclass(slots=True)
class Table:
    """The sound rows, and the faults of the others. A caller adds its own, then calls `raise_faults`."""

    rows: list[Row] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)

    def refuse(self, row: Row, column: Column[Any], message: str) -> None:
        self.faults.append(row.sheet.fault(message, row.line, row.header.places.get(column)))

    def raise_faults(self) -> None:
        raise_faults(sorted(self.faults, key=_reading_order))


def _reading_order(fault: Fault) -> tuple[str, str, int]:
    sheet, _, line = (fault.place or "").rpartition("Zeile ")
    return fault.file or "", sheet, int(line.split()[0]) if re.match(r"[0-9]+( |$)", line) else 0


def read_table(path: Path, name: str, columns: Sequence[Column[Any]]) -> Table:
    return sheets_to_table(read_sheets(path, name), columns)


def sheets_to_table(sheets: Sequence[Sheet], columns: Sequence[Column[Any]]) -> Table:
    """Every sheet with the columns counts. What could be read in two ways is refused."""
    parts, faults = sheets_to_parts(sheets, columns)
    table = Table(faults=faults)
    for part in parts:
        if part.sheet.hidden:
            message = "Das Blatt ist ausgeblendet. Blenden Sie es ein, wenn es zählen soll; sonst löschen Sie es."
            table.faults.append(part.sheet.fault(message))
        elif part.header.doubled:
            table.faults += part.header.doubled.values()
        else:
            table.rows += part.rows
            table.faults += [fault for other in part.broken for fault in other.faults]
    return table


def sheets_to_parts(sheets: Sequence[Sheet], columns: Sequence[Column[Any]]) -> tuple[list[Part], list[Fault]]:
    """For a caller that accounts for every line itself. Only a sheet that is plainly something else is passed over."""
    headers = [(sheet, find_header(sheet, columns)) for sheet in sheets]
    whole = [(sheet, header) for sheet, header in headers if not header.lacks(columns)]
    if not whole:
        raise missing_columns(*max(headers, key=lambda pair: len(pair[1].places)), columns)
    parts, faults = [], []
    for sheet, header in headers:
        if header.lacks(columns):
            if _looks_like_data(sheet, header, whole[0][1]):
                faults += missing_columns(sheet, header, columns).faults
        elif misspelt := misspelt_columns(sheet, header, columns):
            faults += misspelt
        else:
            above = _parsed(sheet, header, sheet.lines[: header.index])
            message = "Die Zeile steht über der Kopfzeile. Setzen Sie sie darunter."
            faults += [sheet.fault(message, line) for (line, _), _, errors in above if not errors]
            parts.append(read_part(sheet, header))
    return parts, faults


def _looks_like_data(sheet: Sheet, own: Header, known: Header) -> bool:
    """A misspelt or forgotten header must not lose a sheet. A summary with fewer columns is no loss."""
    if sheet.title is None:  # a file of its own in an archive
        return True
    required = sum(column.required for column in known.places)
    nearly = sum(column.required for column in own.places) >= max(required - 1, 1)
    if nearly and sum(cell != "" for cell in sheet.lines[own.index][1]) >= len(known.places):
        return not sheet.hidden
    start = sheet.lines[:20]
    return not sheet.hidden and any(not errors for _, _, errors in _parsed(sheet, known, start))


def read_part(sheet: Sheet, header: Header) -> Part:
    """It stops early, with more broken lines than anyone reads, where hardly a line is sound."""
    part, heading, broken = Part(sheet, header), sheet.lines[header.index][1], 0
    start = header.index + 1 + take_units_line(sheet, header)
    body = [line for line in sheet.lines[start:] if line[1] != heading]
    width = max(place for place, cell in enumerate(heading) if cell != "") + 1
    for (line, cells), values, errors in _parsed(sheet, header, body):
        row = Row(sheet, header, line, values, cells)
        if sheet.separator == "," and any(cells[width:]):
            other = Other(row, None, [sheet.fault(_TOO_WIDE, line)])
        elif errors:
            filler = filler_kind(cells, header, values, (above.values for above in reversed(part.rows)))
            other = Other(row, filler, [sheet.fault(message, line, place) for place, message in errors])
        else:
            part.rows.append(row)
            continue
        part.others.append(other)
        if (broken := broken + (not other.filler)) > hopeless(len(part.rows)):
            break
    return part


def hopeless(sound: int) -> int:
    """More broken lines than this, and the fault is the table's. A list may have two surcharges for each load."""
    return MAX_FAULTS + 3 * sound


def _different(lines: Sequence[Line], header: Header) -> list[set[Cell]]:
    """The values in each column. In blocks, which stay in the processor's cache while all columns are taken."""
    found: list[set[Cell]] = [set() for _ in header.places]
    for start in range(0, len(lines), _BLOCK):
        block = [cells for _, cells in lines[start : start + _BLOCK]]
        for values, place in zip(found, header.places.values(), strict=True):
            values.update([cells[place] for cells in block if place < len(cells)])
    return [values - BLANKS for values in found]


def _parsed(
    sheet: Sheet, header: Header, lines: Sequence[Line]
) -> Iterator[tuple[Line, dict[Column[Any], Any], list[tuple[int, str]]]]:
    """Each line with its values and errors. A value is parsed once, however often its column repeats it."""
    english = sheet.separator == "," and not any(
        _GERMAN_DAY.match(str(cell)) for _, cells in lines[:50] for cell in cells
    )
    readers: list[tuple[Column[Any], int, Callable[[Cell], Any], dict[Cell, Any]]] = []
    for (column, place), different in zip(header.places.items(), _different(lines, header), strict=True):
        context = Context(cells=different, unit=header.units.get(column), english=english, from_1904=sheet.from_1904)
        readers.append((column, place, column.kind(context), {}))
    for line in lines:
        cells = line[1]
        values, errors = {}, []
        for column, place, parse, known in readers:
            cell = cells[place] if place < len(cells) else ""
            if cell in known:
                values[column] = known[cell]
            elif cell not in BLANKS:
                try:
                    values[column] = known[cell] = parse(cell)
                except ValueError as error:
                    errors.append((place, str(error)))
            elif column.required and not column.may_be_empty:
                errors.append((place, f"In der Spalte „{column.name}“ fehlt der Wert. Tragen Sie ihn ein."))
        yield line, values, errors
