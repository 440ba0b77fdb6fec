"""The Statistischer Bericht's sheets `csv-61241-NN`: a value a row. Its other sheets show the same figures."""

from collections.abc import Iterator

from ...model.index import IndexValue
from ...model.month import Month
from ..faults import read_lines
from ..tables.cells import as_plain, parse_year
from ..tables.sheet import Cell, Sheet, cell_at
from ..tables.words import folded, month_number
from .destatis import NOT_UNDERSTOOD, base_year, code_and_label
from .publication import Series

_NEEDED = {"statistik", "masseinheit", "monat", "jahr", "indexwert"}
_NAMED = _NEEDED | {"systematik", "erzeugnis"}


def _header(sheet: Sheet) -> tuple[int, list[str]] | None:
    rows = enumerate([folded(str(cell)) for cell in cells] for _, cells in sheet.lines[:5])
    return next(((at, names) for at, names in rows if set(names) >= _NEEDED), None)


def is_bericht(sheet: Sheet) -> bool:
    return _header(sheet) is not None


def bericht_to_indices(sheet: Sheet) -> list[IndexValue]:
    start, names = _header(sheet) or (0, [])
    return read_lines(sheet.lines[start + 1 :], lambda cells: _row_to_indices(cells, names, sheet.file), sheet.fault)


def _row_to_indices(cells: list[Cell], names: list[str], source: str) -> Iterator[IndexValue]:
    row = {name: " ".join(as_plain(cell_at(cells, at)).split()) for at, name in enumerate(names)}
    if not (base := base_year(row["masseinheit"])):
        return
    code = _code(row.get("systematik", ""))
    # Without a number, further columns, such as a place, tell a product's series apart.
    further = [text for name, text in row.items() if text and name not in _NAMED and not code]
    series = Series(row["statistik"], code, ", ".join([row.get("erzeugnis", ""), *further]), base)
    yield from series.values(_month(row), cell_at(cells, names.index("indexwert")), source)


def _code(text: str) -> str | None:
    code, rest = code_and_label(text.rstrip("."))
    return None if rest else code


def _month(row: dict[str, str]) -> Month:
    number = int(row["monat"]) if row["monat"].isdecimal() else month_number(row["monat"])
    if not number or number > 12:
        raise ValueError(f"„{row['monat']}“ ist kein Monat. {NOT_UNDERSTOOD}")
    return Month(parse_year(row["jahr"]), number)
