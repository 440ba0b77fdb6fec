"""Destatis's Lange Reihen: blocks of years by months, stacked, each under its statistic, base and GP number."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from ...model.index import IndexValue
from ...model.month import Month
from ..faults import MAX_FAULTS, raise_faults
from ..tables.cells import as_plain
from ..tables.sheet import Cell, Sheet
from ..tables.words import month_number
from .destatis import BASE, NOT_UNDERSTOOD, OTHER_STATISTIC, TABLE_NUMBER, base_year, code_and_label
from .publication import Series

_YEAR = re.compile(r"((?:19|20)[0-9]{2})(?: ?[0-9]\))?( ?[.…][.… ]*)?")  # perhaps with a footnote's mark
_LEAD = re.compile(r"^(?:(?:[0-9]{1,2}\.)*[0-9]{1,2}\.? )?(?:noch:? ?)?(?:Lfd\.?[- ]?Nr\.?:? ?[0-9]+ )?", re.IGNORECASE)
_STATISTIC = re.compile(r"(?:(?:Index|Indizes) der \w*preise|\w+preis(?:e|index|indizes))\b", re.IGNORECASE)
_NO_INDEX = re.compile(r"veränderung|\bin (?:%|prozent)|\bEuro?\b|€", re.IGNORECASE)
_HEADING_CHARACTERS = 120  # a longer line is a footnote


@dataclass(frozen=True, slots=True)
class _Block:
    """Statistic and base hold until others are named."""

    statistic: str = ""
    base: int | None = None
    is_index: bool = True
    code: str | None = None
    label: str = ""


def is_lange_reihe(sheet: Sheet) -> bool:
    """GENESIS's tables can have this shape too. They bear a table's number, and no dots after their years."""
    if not any(_month_columns(cells) for _, cells in sheet.lines[:30]):
        return False
    years = [year for _, cells in sheet.lines if (year := _year(cells))]
    texts = [text for _, cells in sheet.lines if not _year(cells) for text in _texts(cells)]
    has_blocks = any(code_and_label(text)[0] for text in texts) and not any(map(TABLE_NUMBER.search, texts))
    return any(year[2] for year in years) or (bool(years) and has_blocks)


def lange_reihe_to_indices(sheet: Sheet) -> list[IndexValue]:
    values, faults = [], []
    block, columns, headings, last = _Block(), {}, [], 0
    for line, cells in sheet.lines:
        if not (match := _year(cells)):
            columns = (months := _month_columns(cells)) or columns
            headings += [] if months else _texts(cells)
            continue
        year = int(match[1])
        if headings or year <= last:
            block = _next_block(block, headings, goes_on=year > last)
        headings, last = [], year
        if not (block.base and block.is_index):
            continue
        series = Series(block.statistic, block.code, block.label or f"Block ab {sheet.place(line)}", block.base)
        block = replace(block, label=series.label)
        for place, number in columns.items():
            try:
                if place >= len(cells):
                    raise ValueError(f"Die Zeile ist unvollständig. {NOT_UNDERSTOOD}")
                values += series.values(Month(year, number), cells[place], sheet.file)
            except ValueError as error:
                faults.append(sheet.fault(str(error), line, place))
        if len(faults) > MAX_FAULTS:
            break
    raise_faults(faults)
    return values


def _next_block(before: _Block, headings: list[str], goes_on: bool) -> _Block:
    """A block without a number goes on with the one before it only if its years and its statistic do."""
    block = replace(before, code=None, label="")
    for text in headings:
        code, label = code_and_label(text)
        base, words = base_year(text), BASE.sub("", text).strip(" (),")
        if code:
            block = replace(block, code=code, label=BASE.sub("", label).strip(" ,"), base=base or block.base)
        elif _NO_INDEX.search(text):
            block = replace(block, is_index=False)
        elif _STATISTIC.match(text) or (OTHER_STATISTIC.search(text) and len(text) <= _HEADING_CHARACTERS):
            block = replace(block, statistic=words, base=base or block.base, is_index=True)
        elif base and len(text) <= _HEADING_CHARACTERS:
            block = replace(block, base=base, is_index=True)
        elif not block.label:
            block = replace(block, label=text)
    if goes_on and not block.code and (block.statistic, block.base) == (before.statistic, before.base):
        return replace(block, code=before.code, label=before.label or block.label)
    return block


def _year(cells: list[Cell]) -> re.Match[str] | None:
    return _YEAR.fullmatch(as_plain(next((cell for cell in cells if cell != ""), "")))


def _month_columns(cells: list[Cell]) -> dict[int, int]:
    found = {
        place: number for place, cell in enumerate(cells) if isinstance(cell, str) and (number := month_number(cell))
    }
    return found if list(found.values()) == list(range(1, 13)) else {}


def _texts(cells: list[Cell]) -> Iterator[str]:
    """One cell may hold statistic, base and number, each on a line."""
    lines = (" ".join(line.split()) for cell in cells for line in str(cell).splitlines())
    return filter(None, (_LEAD.sub("", line) for line in lines))
