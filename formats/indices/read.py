"""The files in indizes/: Destatis downloads and typed tables alike."""

import datetime as dt
import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ...model.errors import Fault, InputError
from ...model.german import format_decimal
from ...model.index import IndexValue
from ..faults import raise_faults
from ..tables.load import read_sheets
from ..tables.sheet import Sheet
from .bericht import bericht_to_indices, is_bericht
from .destatis import NO_INDEX
from .destatis_flat import flat_to_indices, is_flat
from .destatis_table import has_destatis_footer, resembles_destatis_table, table_to_indices
from .lange_reihen import is_lange_reihe, lange_reihe_to_indices
from .publication import dated
from .typed import absent_columns, typed_to_indices

_STAND_IN_NAME = re.compile(r"Stand[-_ ]([0-9]{4}-[0-9]{2}-[0-9]{2})(?:[-_ T]([0-9]{6}))?", re.IGNORECASE)


def read_indices(path: Path, name: str) -> list[IndexValue]:
    """Published values only, by series and month. Flat files state no Stand, so the file's name may."""
    values = sheets_to_indices(read_sheets(path, name))
    stand = _stand_in_name(path.name)
    return [replace(value, stand=value.stand or stand) for value in values] if stand else values


def sheets_to_indices(sheets: Sequence[Sheet]) -> list[IndexValue]:
    values, sheets = _from_publication(sheets)
    if not sheets:
        return _each_once(values)
    others = []
    for sheet in sheets:
        if is_flat(sheet):
            values += flat_to_indices(sheet)
        elif _is_destatis_table(sheet):
            values += table_to_indices(sheet)
        else:
            others.append(sheet)
    if len(others) == len(sheets) or any(sheet.title is None or absent_columns(sheet) <= 1 for sheet in others):
        values += typed_to_indices(others)
    elif not values:
        message = "Die Datei enthält keinen veröffentlichten Indexwert. Wählen Sie bei Destatis frühere Monate."
        raise InputError(Fault(message, sheets[0].file))
    return _each_once(values)


def _from_publication(sheets: Sequence[Sheet]) -> tuple[list[IndexValue], Sequence[Sheet]]:
    """The values of a Bericht or of Lange Reihen, and the sheets left to read: beside those, only typed ones."""
    for fits, read in ((is_bericht, bericht_to_indices), (is_lange_reihe, lange_reihe_to_indices)):
        if own := [sheet for sheet in sheets if fits(sheet)]:
            values = dated([value for sheet in own for value in read(sheet)], sheets)
            if not values:
                raise InputError(Fault(NO_INDEX, sheets[0].file))
            rest = [sheet for sheet in sheets if not any(sheet is one for one in own)]
            return values, [s for s in rest if s.file != own[0].file or is_flat(s) or not absent_columns(s)]
    return [], sheets


def _is_destatis_table(sheet: Sheet) -> bool:
    """A typed table may cite Destatis too, and should hear of its misspelt column."""
    absent = absent_columns(sheet)
    return has_destatis_footer(sheet) if absent == 1 else absent > 1 and resembles_destatis_table(sheet)


def _each_once(values: list[IndexValue]) -> list[IndexValue]:
    """One Stand has one value for a series and month. Destatis repeats a code that stands on two levels."""
    kept: dict[tuple[object, ...], IndexValue] = {}
    faults = []
    for value in values:
        first = kept.setdefault((value.gp or value.code, value.base_year, value.month, value.stand), value)
        if first.value != value.value:
            both = f"{format_decimal(first.value)} und {format_decimal(value.value)}"
            message = f"Für {value.code} stehen im {value.month.name} zwei Werte da, {both}. Löschen Sie den falschen."
            faults.append(Fault(message, value.source))
    raise_faults(faults)
    return sorted(kept.values(), key=lambda value: (value.code, value.base_year or 0, value.month))


def _stand_in_name(name: str) -> dt.datetime | None:
    match = _STAND_IN_NAME.search(name)
    try:
        return match and dt.datetime.strptime(match[1] + (match[2] or "000000"), "%Y-%m-%d%H%M%S")
    except ValueError:
        return None
