"""What portals and older programs call an .xls: a web page with a table, or Excel's XML of 2003."""

import datetime as dt
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from ...model.errors import Fault, InputError
from .looks import parsed_xml
from .sheet import MAX_CELLS, MAX_ROWS, TOO_LARGE, Cell, Line, Looks, Sheet
from .workbook import DAMAGED, ENTITIES, workbook_cell

_SPREADSHEET = "urn:schemas-microsoft-com:office:spreadsheet"
_SS = f"{{{_SPREADSHEET}}}"
_DECLARATION = re.compile(r"\A\s*<\?xml[^>]*>")
_UNSEEN = re.compile(r"display\s*:\s*none")
_PROSE = ("h1", "h2", "h3", "h4", "p", "caption")
_WIDEST = 16_384  # columns of a worksheet


def markup_to_sheets(text: str, name: str) -> list[Sheet]:
    """Empty if the text is neither."""
    data = _DECLARATION.sub("", text).encode(errors="replace")
    try:
        if re.search(r"<(?:\w+:)?Workbook\b", text[:5000]) and _SPREADSHEET in text[:5000]:
            if b"<!DOCTYPE" in data or b"<!ENTITY" in data:
                raise InputError(Fault(ENTITIES, name))
            return _workbook_sheets(parsed_xml(data), name)
        return [_page_sheet(data, name)] if re.search(r"<table[\s>]", text, re.IGNORECASE) else []
    except (SyntaxError, ValueError):
        raise InputError(Fault(DAMAGED, name)) from None


class _Grid:
    def __init__(self, name: str) -> None:
        self.name, self._cells = name, 0
        self.lines: list[Line] = []
        self.hidden: set[int] = set()
        self.struck: set[tuple[int, int]] = set()

    def add(self, number: int, cells: dict[int, Cell]) -> None:
        width = max(cells, default=-1) + 1
        self._cells += width
        if number > MAX_ROWS or width > _WIDEST or self._cells > MAX_CELLS:
            raise InputError(Fault(TOO_LARGE, self.name))
        if any(cell != "" for cell in cells.values()):
            self.lines.append((number, [cells.get(place, "") for place in range(width)]))

    def sheet(self) -> Sheet:
        return Sheet(file=self.name, lines=self.lines, looks=Looks(frozenset(self.hidden), frozenset(self.struck)))


def _page_sheet(data: bytes, name: str) -> Sheet:
    """Headings and tables one below the other, as Excel would show them."""
    from lxml import etree

    parser = etree.HTMLParser(encoding="utf-8", no_network=True, huge_tree=True, remove_comments=True)
    root: Any = etree.fromstring(data, parser)
    if root is None or any(error.level_name == "FATAL" for error in parser.error_log):  # pyright: ignore
        raise ValueError
    etree.strip_elements(root, "script", "style", with_tail=False)
    for joint in root.iter("br"):
        joint.tail = f" {joint.tail or ''}"
    grid, covered_until = _Grid(name), dict[int, int]()
    for number, row in enumerate(_page_rows(root), 1):
        if row.tag != "tr":
            grid.add(number, {0: _text(row)})
            continue
        cells, place = dict[int, Cell](), 0
        for cell in row.iter("td", "th"):
            while covered_until.get(place, 0) >= number:
                place += 1
            cells[place] = _text(cell)
            if any(_is_struck(part) for part in (row, *cell.iter())):
                grid.struck.add((number, place))
            for _ in range(_span(cell, "colspan") if place < _WIDEST else 1):
                covered_until[place] = number + _span(cell, "rowspan") - 1
                place += 1
        if _UNSEEN.search(row.get("style", "")) or row.get("hidden") is not None:
            grid.hidden.add(number)
        grid.add(number, cells)
    return grid.sheet()


def _page_rows(root: Any) -> Iterator[Any]:
    """A row that holds further tables only lays out the page."""
    inside = set()
    for node in root.iter("tr", *_PROSE):
        if node not in inside and node.find(".//tr") is None:
            inside = set(node.iter(*_PROSE))
            yield node


def _span(cell: Any, which: str) -> int:
    given = cell.get(which, "").strip()
    return max(int(given), 1) if given.isdecimal() and len(given) < 4 else 1


def _is_struck(node: Any) -> bool:
    return node.tag in ("s", "del", "strike") or "line-through" in node.get("style", "")


def _text(node: Any) -> Cell:
    return workbook_cell(" ".join("".join(node.itertext()).split()))


def _workbook_sheets(root: Any, name: str) -> list[Sheet]:
    styles = {
        font.getparent().get(f"{_SS}ID") for font in root.iter(f"{_SS}Font") if font.get(f"{_SS}StrikeThrough") == "1"
    }
    from_1904, sheets = root.find(".//{*}Date1904") is not None, []
    for worksheet in root.iter(f"{_SS}Worksheet"):
        grid, number, filtered = _Grid(name), 0, worksheet.find(".//{*}AutoFilterColumn") is not None
        for row in worksheet.iter(f"{_SS}Row"):
            number = int(row.get(f"{_SS}Index", number + 1))
            cells, place = dict[int, Cell](), 0
            for cell in row.iterfind(f"{_SS}Cell"):
                place = int(cell.get(f"{_SS}Index", place + 1))
                cells[place - 1] = _typed(cell.find(f"{_SS}Data"))
                if cell.get(f"{_SS}StyleID", row.get(f"{_SS}StyleID")) in styles:
                    grid.struck.add((number, place - 1))
                place += int(cell.get(f"{_SS}MergeAcross", 0))
            if row.get(f"{_SS}Hidden") == "1" and not filtered:
                grid.hidden.add(number)
            grid.add(number, cells)
            number += int(row.get(f"{_SS}Span", 0))
        hidden = "Hidden" in (worksheet.findtext("{*}WorksheetOptions/{*}Visible") or "")
        if grid.lines:
            sheets.append(replace(grid.sheet(), title=worksheet.get(f"{_SS}Name"), hidden=hidden, from_1904=from_1904))
    return sheets if len(sheets) != 1 else [replace(sheets[0], title=None)]


def _typed(data: Any) -> Cell:
    if data is None:
        return ""
    text = "".join(data.itertext())
    with suppress(ValueError):
        match data.get(f"{_SS}Type"):
            case "Number":
                return workbook_cell(float(text))
            case "Boolean":
                return workbook_cell(text.strip() == "1")
            case "DateTime":
                moment = dt.datetime.fromisoformat(text.strip())
                return moment.time() if moment.year < 1900 else moment
    return workbook_cell(text)
