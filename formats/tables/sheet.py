"""A grid of cells, as a CSV file or one sheet of a workbook holds it."""

import datetime as dt
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from ...model.errors import Fault

# Text is trimmed, and an empty cell is "". Only workbooks have the other types.
Cell = str | Decimal | dt.date | dt.time
Line = tuple[int, list[Cell]]

MAX_ROWS = 500_000
MAX_CELLS = 10_000_000
TOO_LARGE = "Die Tabelle hat mehr als 500.000 Zeilen oder 10 Millionen Zellen. Teilen Sie sie auf."


class Looks(NamedTuple):
    hidden: frozenset[int] = frozenset()  # lines, hidden by hand
    struck: frozenset[tuple[int, int]] = frozenset()  # line and column of the cells that are struck through


@dataclass(frozen=True, slots=True, kw_only=True)
class Sheet:
    file: str
    lines: list[Line]  # without the empty ones; numbered from 1 as an editor or Excel shows them
    title: str | None = None  # only where the file has several sheets
    separator: str | None = None  # None in a workbook
    hidden: bool = False
    looks: Looks = field(default_factory=Looks)
    from_1904: bool = False  # its workbook counts days from 1904, as Excel for Mac did

    def place(self, line: int | None = None, column: int | None = None) -> str:
        """`Zeile 14`, or `Blatt „Juli“, Zeile 14 (Zelle C14)`."""
        cell = "" if column is None else f" (Zelle {column_letters(column)}{line})"
        parts = (self.title and f"Blatt „{self.title}“", line and f"Zeile {line}{cell}")
        return ", ".join(part for part in parts if part)

    def fault(self, message: str, line: int | None = None, column: int | None = None) -> Fault:
        return Fault(message, self.file, self.place(line, column) or None)


def column_letters(index: int) -> str:
    rest, letter = divmod(index, 26)
    return (column_letters(rest - 1) if rest else "") + chr(ord("A") + letter)


def cell_at(cells: list[Cell], index: int) -> Cell:
    return cells[index] if index < len(cells) else ""
