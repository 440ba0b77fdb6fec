"""Types of columns, and those for text, OZ and GP numbers. Numbers and dates have modules of their own."""

import datetime as dt
import re
import unicodedata
from collections.abc import Callable, Collection
from dataclasses import dataclass
from decimal import Decimal
from typing import TypeVar

from ...model.german import format_date
from ...model.gp import GPNumber
from ...model.oz import OZ
from .sheet import Cell
from .words import month_number

T = TypeVar("T")

MAX_TEXT = 500
_AS_TEXT = "Formatieren Sie die Spalte als Text und tragen Sie den Wert neu ein."


@dataclass(frozen=True, slots=True, kw_only=True)
class Context:
    """What may tell how one cell is meant."""

    cells: Collection[Cell]  # the column's different values
    unit: str | None = None  # from its heading
    english: bool = False  # separated by commas, and no date is written the German way
    from_1904: bool = False  # day counts start there


# A type looks at its whole column once, and gives the parser for a filled cell. That raises ValueError.
Kind = Callable[[Context], Callable[[Cell], T]]


def as_text(cell: Cell) -> str:
    """The cell as a person sees it, on one line."""
    if isinstance(cell, str):
        if not cell.isprintable():
            cell = "".join(c if c.isprintable() else "" if unicodedata.category(c) == "Cf" else " " for c in cell)
        return " ".join(cell.split())
    if isinstance(cell, Decimal):
        return f"{cell:f}".replace(".", ",")
    return format_date(cell) if isinstance(cell, dt.date) else f"{cell:%H:%M}"


def as_plain(cell: Cell) -> str:
    """Also without full-width digits and raised ones, for cells that are no prose."""
    shown = as_text(cell)
    return shown if shown.isascii() else unicodedata.normalize("NFKC", shown)


def is_excel_date(cell: Cell) -> bool:
    """A date cell, or what a CSV keeps of it after German Excel took a typed 12.5 for `12. Mai`."""
    match = isinstance(cell, str) and re.fullmatch(r"[0-9]{1,2}\. (\w{3})|(\w{3}) [0-9]{2}", cell)
    return isinstance(cell, dt.date | dt.time) or bool(match and month_number(match[1] or match[2]))


def parse_text(cell: Cell) -> str:
    shown = as_text(cell)
    if len(shown) > MAX_TEXT:
        raise ValueError(f"Der Text ist länger als {MAX_TEXT} Zeichen. Kürzen Sie ihn.")
    return shown


def parse_oz(cell: Cell) -> OZ:
    shown = as_plain(cell)
    if is_excel_date(cell):
        raise ValueError(f"Excel hat aus der OZ das Datum „{shown}“ gemacht. {_AS_TEXT}")
    if isinstance(cell, Decimal) and cell != int(cell):
        raise ValueError(f"Excel hat aus der OZ die Zahl {shown} gemacht, der Nullen fehlen können. {_AS_TEXT}")
    return OZ.parse(shown)


def parse_gp(cell: Cell) -> GPNumber:
    shown = as_plain(cell)
    if isinstance(cell, dt.date | dt.time) or re.fullmatch(r"[0-9]+,[0-9]+(E\+[0-9]+)?", shown):
        raise ValueError(f"Excel hat aus der GP-Nummer „{shown}“ gemacht. {_AS_TEXT}")
    # The Güterverzeichnis runs from 05 to 39, so such a number has lost its leading zero.
    return GPNumber.parse("0" + shown if re.fullmatch(r"[5-9][0-9]*", shown) else shown)


def parse_year(cell: Cell) -> int:
    match = re.fullmatch(r"\(?((?:19|20)[0-9]{2})(?:[.,]0)?(?: ?= ?100)?\)?", as_plain(cell))
    if not match:
        raise ValueError(f"„{as_text(cell)}“ ist kein Jahr. Schreiben Sie zum Beispiel 2021.")
    return int(match[1])


def each(parse: Callable[[Cell], T]) -> Kind[T]:
    """A type whose cells need no context."""
    return lambda _context: parse


TEXT = each(parse_text)
ORDNUNGSZAHL = each(parse_oz)
GP_NUMBER = each(parse_gp)
YEAR = each(parse_year)
