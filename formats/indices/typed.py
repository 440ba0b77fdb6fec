"""Index values that a user typed: `GP-Nummer;Monat;Index`, optionally `Basis`."""

import datetime as dt
import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from decimal import Decimal

from ...model.index import IndexValue
from ...model.month import Month
from ..tables.cells import GP_NUMBER, TEXT, YEAR, Context, as_plain
from ..tables.date_cells import moment, month
from ..tables.header import Column, find_header
from ..tables.number_cells import number
from ..tables.sheet import Cell, Sheet
from ..tables.table import Row, Table, sheets_to_table
from ..tables.words import month_number, synonyms
from .destatis import MARKERS, base_year, checked_index

_NAMED_BASE = re.compile(r"(?i)(?<![0-9])(20[0-9]{2}) ?= ?100(?![0-9])|Basis(?:jahr)?[\s:_=-]*(20[0-9]{2})(?![0-9])")


def _index(context: Context) -> Callable[[Cell], Decimal | None]:
    """None for a month that is not published yet."""
    parse = number(context)
    return lambda cell: None if as_plain(cell) in MARKERS else checked_index(parse(cell))


def _month(context: Context) -> Callable[[Cell], Month | int]:
    """A month alone, `März` or `3`, needs the column Jahr."""
    parse = month(context)

    def parse_either(cell: Cell) -> Month | int:
        text = as_plain(cell)
        bare = int(text) if text.isdecimal() and len(text) <= 2 and 1 <= int(text) <= 12 else month_number(text)
        return bare or parse(cell)

    return parse_either


GP = Column("GP-Nummer", GP_NUMBER, synonyms("indizes", "GP-Nummer"))
MONAT = Column("Monat", _month, synonyms("indizes", "Monat"))
INDEX = Column("Index", _index, synonyms("indizes", "Index"), may_be_empty=True)
BASIS = Column("Basis", YEAR, synonyms("indizes", "Basis"), required=False)
JAHR = Column("Jahr", YEAR, synonyms("indizes", "Jahr"), required=False)
BEZEICHNUNG = Column("Bezeichnung", TEXT, synonyms("indizes", "Bezeichnung"), required=False)
STAND = Column("Stand", moment, synonyms("indizes", "Stand"), required=False)
COLUMNS = (GP, MONAT, INDEX, BASIS, JAHR, BEZEICHNUNG, STAND)


def absent_columns(sheet: Sheet) -> int:
    """How many of GP-Nummer, Monat and Index the sheet's best header lacks."""
    return len(find_header(sheet, COLUMNS).lacks(COLUMNS))


def typed_to_indices(sheets: Sequence[Sheet]) -> list[IndexValue]:
    table = sheets_to_table(sheets, COLUMNS)
    values = []
    titles = {id(sheet): _titled_bases(sheet) for sheet in sheets}
    seen: dict[tuple[object, ...], Row] = {}
    for row in table.rows:
        value = _value(table, row)
        if value is None:
            continue
        if not value.base_year and (named := titles[id(row.sheet)]):
            above = (year for line, year in reversed(named) if line <= row.line)
            value = replace(value, titled_base=next(above, named[0][1]))
        first = seen.setdefault((value.gp, value.month, value.base_year, value.stand), row)
        if first[INDEX] != value.value:
            message = (
                f"Für {value.gp} steht im {value.month.name} schon ein anderer Wert in "
                f"{first.sheet.place(first.line)}. Löschen Sie den falschen."
            )
            table.refuse(row, INDEX, message)
        values.append(value)
    table.raise_faults()
    return values


def _titled_bases(sheet: Sheet) -> list[tuple[int, int]]:
    """Each base year that a text names, with its line. The names of file and sheet stand before the first."""
    texts = [(0, sheet.file), (0, sheet.title or "")]
    texts += [(line, " ".join(as_plain(cell) for cell in cells if cell != "")) for line, cells in sheet.lines]
    named = ((line, _NAMED_BASE.search(text)) for line, text in texts)
    return [(line, int(match[1] or match[2])) for line, match in named if match]


def apart_by_title(values: list[IndexValue]) -> list[IndexValue]:
    """Titles give the base year only where they differ within a series. One alone must not part a table
    from another that continues it without a title."""
    titled: defaultdict[object, set[int]] = defaultdict(set)
    for value in values:
        if value.titled_base:
            titled[value.gp].add(value.titled_base)
    return [replace(v, base_year=v.titled_base) if v.titled_base and len(titled[v.gp]) > 1 else v for v in values]


def _value(table: Table, row: Row) -> IndexValue | None:
    when, year, index, stand = row[MONAT], row.get(JAHR), row.get(INDEX), row.get(STAND)
    if isinstance(when, int):
        if year is None:
            table.refuse(row, MONAT, "Zum Monat fehlt das Jahr. Schreiben Sie zum Beispiel 2025-06.")
            return None
        when = Month(year, when)
    if index is None:
        return None
    return IndexValue(
        code=str(row[GP]),
        gp=row[GP],
        month=when,
        value=index,
        base_year=row.get(BASIS) or base_year(row.header.units.get(INDEX, "")),
        label=row.get(BEZEICHNUNG),
        source=row.sheet.file,
        stand=stand and dt.datetime.combine(stand[0], stand[1] or dt.time()),
    )
