"""Which line of a sheet names the columns, and where each stands."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from ...model.errors import Fault, InputError
from ...model.quantity import is_known_unit, normal_unit
from ..faults import nearest
from .cells import Kind, as_text
from .sheet import Cell, Sheet, cell_at, column_letters
from .words import folded

T = TypeVar("T", covariant=True)

_SEARCHED_LINES = 100
_SEARCHED_COLUMNS = 500
_BRACKETED = re.compile(r"(.*?) ?(?:in )?[(\[](?:in )?([^()\[\]]*)[)\]]")
_TRAILING = re.compile(r"(.+?)(?: in |[ _/]+)(\S+)")
_BASE = re.compile(r"(?:Basis )?[0-9]{4} ?= ?100")


@dataclass(frozen=True, eq=False)
class Column(Generic[T]):
    """A required column must be there and be filled in every row, unless it `may_be_empty`."""

    name: str
    kind: Kind[T]
    synonyms: tuple[str, ...] = ()
    required: bool = True
    may_be_empty: bool = False
    alone: bool = False  # two of its names in one header are a fault, rather than the first one counting


@dataclass(frozen=True, slots=True)
class Header:
    index: int  # in the sheet's lines
    places: dict[Column[Any], int]
    units: dict[Column[Any], str]  # what a heading adds: the "t" of "Menge (t)"
    doubled: dict[Column[Any], Fault]

    def lacks(self, columns: Sequence[Column[Any]]) -> list[Column[Any]]:
        return [column for column in columns if column.required and column not in self.places]


def find_header(sheet: Sheet, columns: Sequence[Column[Any]]) -> Header:
    """The first line that names most of the columns."""
    names = {
        folded(name): (column, rank) for column in columns for rank, name in enumerate((column.name, *column.synonyms))
    }
    candidates = (_header(sheet, index, names) for index in range(min(len(sheet.lines), _SEARCHED_LINES)))
    return min(candidates, key=lambda header: (len(header.lacks(columns)), -len(header.places)))


def _header(sheet: Sheet, index: int, names: dict[str, tuple[Column[Any], int]]) -> Header:
    line, cells = sheet.lines[index]
    found: dict[Column[Any], list[tuple[int, int, str | None]]] = {}
    for place, cell in enumerate(cells[:_SEARCHED_COLUMNS]):
        for name, unit in _readings(cell):
            if folded(name) in names:
                column, rank = names[folded(name)]
                found.setdefault(column, []).append((rank, place, unit))
                break
    header = Header(index, {}, {}, {})
    for column, matches in found.items():
        (rank, place, unit), *others = sorted(matches)
        header.places[column] = place
        if unit:
            header.units[column] = normal_unit(unit)
        if others and (column.alone or others[0][0] == rank):
            both = f"{column_letters(place)} und {column_letters(others[0][1])}"
            message = f"Die Spalte „{column.name}“ gibt es zweimal ({both}). Benennen Sie eine um."
            header.doubled[column] = sheet.fault(message, line)
    return header


def _readings(cell: Cell) -> list[tuple[str, str | None]]:
    """The ways to take a heading as a name and a unit."""
    if not isinstance(cell, str) or not 0 < len(cell) < 100:
        return []
    heading = unicodedata.normalize("NFKC", as_text(cell))
    readings: list[tuple[str, str | None]] = [(heading, None)]
    if match := _BRACKETED.fullmatch(heading):
        readings.append((match[1], match[2]))
    if (match := _TRAILING.fullmatch(heading)) and is_unit(match[2]):
        readings.append((match[1], match[2]))
    return readings


def unit_in(heading: Cell) -> str | None:
    """The `t` of `Menge (t)`, `Menge in t` and `t`."""
    stated = [unit or name for name, unit in _readings(heading)]
    return next((normal_unit(unit) for unit in stated if is_unit(unit)), None)


def is_unit(text: str) -> bool:
    return is_known_unit(text) or text.upper() in ("€", "EUR", "EURO") or bool(_BASE.fullmatch(text))


def take_units_line(sheet: Sheet, header: Header) -> bool:
    """Whether the line below the header holds only units; if so, they count like those in a heading."""
    if header.index + 1 >= len(sheet.lines):
        return False
    cells = [as_text(cell) for cell in sheet.lines[header.index + 1][1]]
    bare = [re.sub(r"^in ", "", cell.strip("()[] ")) for cell in cells]
    if not all(is_unit(unit) or re.fullmatch(r"[-–]?|[TMJ.:hm/-]{5,}", unit) for unit in bare):
        return False
    for column, place in header.places.items():
        if is_unit(unit := str(cell_at(list(bare), place))):
            header.units[column] = normal_unit(unit)
    return True


def misspelt_columns(sheet: Sheet, header: Header, columns: Sequence[Column[Any]]) -> list[Fault]:
    """An optional column with a typo in its name would go unread, and nobody would notice."""
    faults = []
    for column in columns:
        alike = [name for name in _unused(sheet, header) if abs(len(name) - len(column.name)) <= 1]
        if column not in header.places and (similar := nearest(column.name, alike, 0.8)):
            message = f"Ist mit „{similar}“ die Spalte „{column.name}“ gemeint? Benennen Sie sie so oder ganz anders."
            faults.append(sheet.fault(message, sheet.lines[header.index][0]))
    return faults


def _unused(sheet: Sheet, header: Header) -> list[str]:
    cells = sheet.lines[header.index][1][:_SEARCHED_COLUMNS]
    return [as_text(cell) for place, cell in enumerate(cells) if place not in header.places.values()]


def missing_columns(sheet: Sheet, header: Header, columns: Sequence[Column[Any]]) -> InputError:
    wanted = f"Die Kopfzeile braucht mindestens {';'.join(column.name for column in columns if column.required)}."
    if not header.places:
        return InputError(sheet.fault(f"Es fehlt eine Kopfzeile mit den Namen der Spalten. {wanted}"))
    line, unused = sheet.lines[header.index][0], _unused(sheet, header)
    faults = []
    for column in header.lacks(columns):
        similar = nearest(column.name, unused, 0.6)
        remedy = f"Falls „{similar}“ gemeint ist, benennen Sie diese Spalte um." if similar else wanted
        faults.append(sheet.fault(f"Die Spalte „{column.name}“ fehlt. {remedy}", line))
    return InputError(faults)
