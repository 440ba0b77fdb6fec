"""Destatis's flat files: the new one with a value a row, and the old one with a column for each measure."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from ...model.errors import InputError
from ...model.index import IndexValue
from ...model.month import Month
from ..faults import read_lines
from ..tables.cells import as_text, parse_year
from ..tables.sheet import Cell, Sheet, cell_at
from ..tables.words import folded, names_a_sum
from .destatis import FLAGS, NO_INDEX, NOT_UNDERSTOOD, STATISTIC, base_year, gp_of, index_in_cell, why_no_months

_ATTRIBUTE_CODE = re.compile(r"[0-9]+(?:variableattribute|auspraegung|auspragung|attribute)code")
_MONTHS = {f"MONAT{number:02}": number for number in range(1, 13)}
_WHOLE_OF_GERMANY = "DG"

# The number of a column, or the text itself where the heading gives it.
_Where = int | str


@dataclass(frozen=True, slots=True)
class _Measure:
    value: int
    flag: _Where
    unit: _Where
    code: _Where
    label: _Where


@dataclass(frozen=True, slots=True)
class _Layout:
    least_width: int
    most_width: int
    statistic: _Where
    year: int
    attributes: list[tuple[int, _Where]]  # code and label
    measures: list[_Measure]


def _header_index(sheet: Sheet) -> int | None:
    for index, (_, cells) in enumerate(sheet.lines[:20]):
        names = {folded(str(cell)) for cell in cells}
        if names & {"time", "zeit"} and names & {"timecode", "zeitcode", "statisticscode", "statistikcode"}:
            return index
    return None


def is_flat(sheet: Sheet) -> bool:
    return _header_index(sheet) is not None


def flat_to_indices(sheet: Sheet) -> list[IndexValue]:
    start = _header_index(sheet) or 0
    heading = sheet.lines[start][1]
    layout = _layout([as_text(cell) for cell in heading])
    rows = [line for line in sheet.lines[start + 1 :] if line[1] != heading and not _is_remark(line[1])]
    if rows and not any(str(cell).upper() in _MONTHS for _, cells in rows for cell in cells):
        raise InputError(sheet.fault(why_no_months(sheet)))
    indexed = {_text(cells, m.code) for _, cells in rows for m in layout.measures if base_year(_text(cells, m.unit))}
    if rows and not indexed:
        raise InputError(sheet.fault(NO_INDEX))
    read = partial(_row_to_indices, layout=layout, source=sheet.file, several_measures=len(indexed - {""}) > 1)
    return read_lines(rows, read, sheet.fault)


def _is_remark(cells: list[Cell]) -> bool:
    """What somebody added in Excel."""
    first = str(cells[0])
    return not first[:1].isdigit() and (not any(cells[1:]) or names_a_sum(first)) and first.count(";") < 2


def _layout(heading: list[str]) -> _Layout:
    at = {folded(name): place for place, name in enumerate(heading)}
    codes = sorted(filter(_ATTRIBUTE_CODE.fullmatch, at))
    # Only a quality flag may be missing at the end of a row.
    needed = [place for place, name in enumerate(heading) if name and not name.lower().endswith("_q")]
    return _Layout(
        least_width=max(needed) + 1,
        most_width=len(heading),
        statistic=at.get("statisticscode", at.get("statistikcode", STATISTIC)),
        year=at.get("time", at.get("zeit", 0)),
        attributes=[(at[name], at.get(name.removesuffix("code") + "label", "")) for name in codes],
        measures=_measures(heading, at),
    )


def _measures(heading: list[str], at: dict[str, int]) -> list[_Measure]:
    """The old file's headings read `PRE001__Erzeugerpreisindex__2021=100` and `PRE001__Erzeugerpreisindex__q`."""
    if "value" in at and "valueunit" in at:
        code, label = at.get("valuevariablecode", ""), at.get("valuevariablelabel", "")
        return [_Measure(at["value"], at.get("valueq", ""), at["valueunit"], code, label)]
    measures = []
    for place, name in enumerate(heading):
        if base_year(name) and not name.endswith("__q"):
            code, label, *_ = (*name.split("__"), "")
            flag = at.get(folded(name.rpartition("__")[0] + "q"), "")
            measures.append(_Measure(place, flag, name, code, label.replace("_", " ")))
    return measures


def _text(cells: list[Cell], where: _Where) -> str:
    return as_text(cell_at(cells, where)) if isinstance(where, int) else where


def _row_to_indices(cells: list[Cell], layout: _Layout, source: str, *, several_measures: bool) -> Iterator[IndexValue]:
    month, series = _month_and_series(cells, layout)
    for measure in layout.measures:
        base = base_year(_text(cells, measure.unit))
        if base is None and any(base_year(str(cell)) for cell in cells[measure.value :] if "=" in str(cell)[:6]):
            raise ValueError(f"Die Spalten der Zeile sind verschoben. {NOT_UNDERSTOOD}")
        if base is None or (published := index_in_cell(cells[measure.value])) is None:
            continue
        names = [*series, (_text(cells, measure.code), measure.label)] if several_measures or not series else series
        producer_price = len(names) == 1 and _text(cells, layout.statistic) == STATISTIC
        flag = _text(cells, measure.flag)
        yield IndexValue(
            code=" ".join(code for code, _ in names),
            gp=gp_of(names[0][0]) if producer_price else None,
            month=month,
            value=published[0],
            base_year=base,
            label=", ".join(_text(cells, label) for _, label in names) or None,
            source=source,
            flag=flag if flag in FLAGS else published[1],
        )


def _month_and_series(cells: list[Cell], layout: _Layout) -> tuple[Month, list[tuple[str, _Where]]]:
    """Variables change places from file to file, so the month is known by its code."""
    if len(cells) < layout.least_width or any(cells[layout.most_width :]):
        raise ValueError(f"Die Zeile hat nicht so viele Zellen wie die Kopfzeile. {NOT_UNDERSTOOD}")
    attributes = [(_text(cells, code).upper(), label) for code, label in layout.attributes]
    months = [_MONTHS[code] for code, _ in attributes if code in _MONTHS]
    if len(months) != 1:
        raise ValueError(f"In der Zeile steht kein Monat. {NOT_UNDERSTOOD}")
    series = [(code, label) for code, label in attributes if code not in ("", _WHOLE_OF_GERMANY, *_MONTHS)]
    return Month(parse_year(cells[layout.year]), months[0]), series
