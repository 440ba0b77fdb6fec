"""Destatis's tables for reading, as CSV or XLSX: titles, months in rows or in columns, a footer."""

import datetime as dt
import re
from collections.abc import Iterable
from dataclasses import dataclass

from ...model.errors import InputError
from ...model.index import IndexValue
from ...model.month import Month
from ..faults import MAX_FAULTS, raise_faults
from ..tables.cells import as_text
from ..tables.sheet import Cell, Line, Sheet, cell_at
from .destatis import (
    FLAGS,
    NO_INDEX,
    NOT_UNDERSTOOD,
    OTHER_STATISTIC,
    STATISTIC,
    TABLE_NUMBER,
    base_year,
    gp_of,
    index_in_cell,
    why_no_months,
)
from .destatis_axes import Axis, column_axes, row_axes, split_table, title_axis

_NO_MONTH_MEANT = re.compile(
    r"jahr|year|annual|quart|gesamt|total|average|gewicht|weight|wägung|merkung|remark|noti?z|note", re.IGNORECASE
)
_STAND = re.compile(
    r"(?:Stand|created|as (?:at|of)|status):? ([0-9]{2}\.[0-9]{2}\.[0-9]{4}|[0-9]{4}-[0-9]{2}-[0-9]{2})"
    r"(?:[ /,]+([0-9]{2}:[0-9]{2}:[0-9]{2}))?",
    re.IGNORECASE,
)


@dataclass(frozen=True, slots=True)
class _Download:
    """What holds for every value of the table."""

    source: str
    stand: dt.datetime | None
    titles: Axis
    producer_prices: bool
    months_in_rows: bool


def has_destatis_footer(sheet: Sheet) -> bool:
    return "Statistisches Bundesamt (Destatis)" in _joined(sheet.lines[-3:])


def resembles_destatis_table(sheet: Sheet) -> bool:
    rim = _joined(sheet.lines[:12] + sheet.lines[-3:])
    return "Destatis" in rim or base_year(rim) is not None or bool(TABLE_NUMBER.search(rim))


def table_to_indices(sheet: Sheet) -> list[IndexValue]:
    end = next((i for i, (_, cells) in enumerate(sheet.lines) if _starts_footer(cells)), len(sheet.lines))
    parts = split_table(sheet.lines[:end])
    columns, rows = column_axes(parts), list(row_axes(parts))
    if not rows and sheet.title:  # a workbook's sheet of notes
        return []
    in_rows = any(row.month for _, row in rows)
    if rows and not in_rows and not any(column.month for column in columns.values()):
        raise InputError(sheet.fault(why_no_months(sheet)))
    stand = _stand(sheet.lines[end:]) or _stand(parts.titles)
    download = _Download(sheet.file, stand, title_axis(parts), _is_producer_prices(_joined(parts.titles)), in_rows)
    values, faults, indexed = [], [], False
    for (line, cells), row in rows:
        if len(cells) <= max(columns, default=0):
            faults.append(sheet.fault(f"Die Zeile ist unvollständig. {NOT_UNDERSTOOD}", line))
            continue
        for place, column in columns.items():
            try:
                if (base := _base(row, column, download.titles)) and (month := _month(row, column, download)):
                    indexed = True
                    values += _value(cells, place, month, base, (row, column), download)
            except ValueError as error:
                faults.append(sheet.fault(str(error), line, place))
        if len(faults) > MAX_FAULTS:
            break
    raise_faults(faults)
    if not indexed:
        raise InputError(sheet.fault(NO_INDEX))
    return values


def _base(row: Axis, column: Axis, titles: Axis) -> int | None:
    """None where the cell is no index."""
    if row.rate or column.rate:
        return None
    return column.base or row.base or (None if titles.rate else titles.base)


def _month(row: Axis, column: Axis, download: _Download) -> Month | None:
    """None for an annual average among the months."""
    timed = row if download.months_in_rows else column
    year = column.year or row.year or download.titles.year
    if timed.month is None:
        if timed.label is None or _NO_MONTH_MEANT.search(timed.label):
            return None
        raise ValueError(f"„{timed.label}“ ist kein Monat. {NOT_UNDERSTOOD}")
    if year is None:
        raise ValueError(f"Zu diesem Monat fehlt das Jahr. {NOT_UNDERSTOOD}")
    return Month(year, timed.month)


def _value(
    cells: list[Cell], place: int, month: Month, base: int, axes: tuple[Axis, Axis], download: _Download
) -> Iterable[IndexValue]:
    """Nothing for a marker. A series without a code goes by its label."""
    if published := index_in_cell(cells[place]):
        named = next((axis for axis in (*axes, download.titles) if axis.code), Axis())
        label = named.label or " ".join(axis.label for axis in axes if axis.label) or download.titles.label
        flag = cell_at(cells, place + 1)
        code, other = named.code or label or "Index", axes[0].other or axes[1].other
        yield IndexValue(
            code=f"{code} ({other})" if other and code.startswith("GP") else code,
            gp=gp_of(named.code) if named.code and download.producer_prices and not other else None,
            month=month,
            value=published[0],
            base_year=base,
            label=label,
            source=download.source,
            stand=download.stand,
            flag=str(flag) if flag in FLAGS else published[1],
        )


def _is_producer_prices(titles: str) -> bool:
    number = TABLE_NUMBER.search(titles)
    return number[1] == STATISTIC if number else not OTHER_STATISTIC.search(titles)


def _starts_footer(cells: list[Cell]) -> bool:
    return str(next(cell for cell in cells if cell != "")).startswith(("___", "©", "(C)opyright", "Stand:"))


def _joined(lines: list[Line]) -> str:
    return " ".join(as_text(cell) for _, cells in lines for cell in cells[:40] if cell != "")


def _stand(lines: list[Line]) -> dt.datetime | None:
    """The last one, as a note above it may cite another."""
    for match in reversed(list(_STAND.finditer(_joined(lines)))):
        day = "-".join(reversed(match[1].split(".")))
        try:
            return dt.datetime.fromisoformat(f"{day} {match[2] or '00:00:00'}")
        except ValueError:
            continue
    return None
