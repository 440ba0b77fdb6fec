"""What the labels of a Destatis table's rows and the headings of its columns say about their cells."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ..tables.cells import as_text
from ..tables.date_cells import month_in_cell
from ..tables.sheet import Cell, Line, cell_at
from ..tables.words import month_number
from .destatis import FLAGS, MARKERS, OTHER_STATISTIC, base_year, code_and_label

_YEAR = re.compile(r"(?:19|20)[0-9]{2}")
_VALUE = re.compile(r"[+(-]?[0-9][0-9.,]*\)?( ?[eprsv])?")
_BASE = re.compile(r"\(?[0-9]{4} ?= ?100\)?")
# A product's name may hold a percent sign too, as in "mit 0,6 % Kohlenstoff".
_RATE = re.compile(r"(?:^|\(|\bin )(?:%|prozent|per ?cent)(?:\)|$)|veränderung|\bchange\b", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Axis:
    year: int | None = None
    month: int | None = None
    code: str | None = None
    label: str | None = None
    base: int | None = None
    rate: bool = False  # percent, and no index
    other: str | None = None  # the statistic, where it is named and is not that of producer prices


@dataclass(frozen=True, slots=True)
class Parts:
    titles: list[Line]
    headings: list[Line]
    body: list[Line]
    stubs: int  # how many columns at the left label the rows


def split_table(lines: list[Line]) -> Parts:
    """Titles fill the first column alone. Headings follow, up to the first line with a value."""
    margin = min((next(i for i, cell in enumerate(cells) if cell != "") for _, cells in lines), default=0)
    starts = [next((i for i, cell in enumerate(cells) if i > margin and _is_value(cell)), 0) for _, cells in lines]
    first = next((i for i, start in enumerate(starts) if start), len(lines))
    stubs = min(filter(None, starts), default=margin + 1)
    heads = [i for i, (_, cells) in enumerate(lines[:first]) if has_values(cells, stubs)]
    if not heads:
        return Parts(lines[:first], [], lines[first:], stubs)
    return Parts(lines[: heads[0]], [lines[i] for i in heads], lines[heads[-1] + 1 :], stubs)


def has_values(cells: list[Cell], stubs: int) -> bool:
    return any(cell != "" for cell in cells[stubs:])


def _is_value(cell: Cell) -> bool:
    text = as_text(cell)
    return bool(text) and not _YEAR.fullmatch(text) and (text in MARKERS or bool(_VALUE.fullmatch(text)))


def title_axis(parts: Parts) -> Axis:
    """The last title is the nearest, and names the measure."""
    titles = [as_text(cell) for _, cells in parts.titles for cell in cells if cell != ""]
    whole = Axis()
    for title in titles:
        whole = _within(whole, _axis([title]))
    return whole


def column_axes(parts: Parts) -> dict[int, Axis]:
    """The columns that hold values. A heading stands once, above the first of the columns that it spans."""
    filled = {place for _, cells in parts.body for place, cell in enumerate(cells) if cell != "" and cell not in FLAGS}
    axes = {}
    spanning = [""] * len(parts.headings)
    for place in range(parts.stubs, max(filled, default=0) + 1):
        own = [as_text(cell_at(cells, place)) for _, cells in parts.headings]
        spanning = _carried(spanning, own)
        if place in filled and (any(own) or not parts.headings):
            axes[place] = _axis(spanning)
    return axes


def row_axes(parts: Parts) -> Iterator[tuple[Line, Axis]]:
    """The lines with values. A line with labels alone is a subheading for those below it."""
    above, section = [""] * parts.stubs, Axis()
    for line in parts.body:
        own = [as_text(cell_at(line[1], place)) for place in range(parts.stubs)]
        if has_values(line[1], parts.stubs):
            above = _carried(above, own)
            yield line, _within(section, _axis(above))
        else:
            above, section = [""] * parts.stubs, _within(section, _axis(own))


def _carried(before: list[str], own: list[str]) -> list[str]:
    """Outer labels that are left empty go on; inner ones end with the label outside them."""
    first = next((depth for depth, text in enumerate(own) if text), len(own))
    return before[:first] + own[first:]


def _within(outer: Axis, inner: Axis) -> Axis:
    measured = inner if inner.base or inner.rate else outer
    named = inner if inner.code or (inner.label and not outer.code) else outer
    return Axis(
        inner.year or outer.year,
        inner.month,
        named.code,
        named.label,
        measured.base,
        measured.rate,
        inner.other or outer.other,
    )


def _axis(texts: list[str]) -> Axis:
    year = month = code = base = other = None
    labels: list[str] = []
    rate = False
    for text in filter(None, texts):
        named, rest = code_and_label(text)
        if _YEAR.fullmatch(text):
            year = int(text)
        elif number := month_number(text):
            month = number
        elif both := month_in_cell(text):
            year, month = both.year, both.month
        elif named:
            code, labels = named, [rest] if rest else []
        else:
            names_the_code = code and not labels
            rate = rate or (bool(_RATE.search(text)) and not names_the_code)
            other = text if OTHER_STATISTIC.search(text) and not names_the_code else other
            base = base or base_year(text)
            labels += filter(None, [_BASE.sub("", text).strip()])
    return Axis(year, month, code, labels[0] if code and labels else " ".join(labels) or None, base, rate, other)
