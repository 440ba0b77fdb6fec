"""What a person did to a workbook's rows, which calamine does not tell: hid them, or struck them through.

Rows that a filter or a folded group hides are only out of sight, and are not reported.
"""

import io
import posixpath
import re
from collections.abc import Iterator, Mapping
from typing import Any

from .sheet import Looks

_ROW = re.compile(rb"<(?:\w+:)?row\s[^<>]{0,500}>")
_CELL = re.compile(rb"<(?:\w+:)?c\s[^<>]{0,300}(?<!/)>")
_ATTRIBUTE = re.compile(rb"""([\w:]+)\s*=\s*["']([^"']*)["']""")
_REFERENCE = re.compile(rb"([A-Z]{1,3})([0-9]{1,7})")
_MAY_HIDE = re.compile(rb"""\shidden\s*=\s*["'][1t]|\sht\s*=\s*["']0["']""")
_FROM_1904 = re.compile(rb"""\sdate1904\s*=\s*["'](?:1|true)["']|null-date\s[^<>]{0,100}1904-01-01""")
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_WIDEST = 500  # columns; no header is looked for beyond


def parsed_xml(xml: bytes) -> Any:
    """Raises SyntaxError."""
    from lxml import etree

    return etree.fromstring(xml, etree.XMLParser(resolve_entities=False, no_network=True))


def zipped_looks(members: Mapping[str, bytes]) -> tuple[dict[str, Looks], bool]:
    """Of an XLSX or ODS: each sheet's looks by its name, and whether days are counted from 1904."""
    if content := members.get("content.xml"):
        marked = b'visibility="collapse"' in content or b'line-through-style="solid"' in content
        return dict(_ods_looks(parsed_xml(content))) if marked else {}, bool(_FROM_1904.search(content))
    book = next(part for part in members if part.lower().endswith("workbook.xml"))
    return dict(_xlsx_looks(members, book)), bool(_FROM_1904.search(members[book]))


def _related(members: Mapping[str, bytes], part: str) -> dict[str, str]:
    folder, name = posixpath.split(part)
    xml = members.get(posixpath.join(folder, "_rels", f"{name}.rels"))
    links = parsed_xml(xml).iter("{*}Relationship") if xml else ()
    return {
        one.get("Id"): posixpath.normpath(posixpath.join(folder, one.get("Target", ""))).lstrip("/") for one in links
    }


def _xlsx_looks(members: Mapping[str, bytes], book: str) -> Iterator[tuple[str, Looks]]:
    styles = _struck_styles(members.get(posixpath.join(posixpath.dirname(book), "styles.xml"), b""))
    if not styles and not any(_MAY_HIDE.search(xml) for part, xml in members.items() if part.endswith(".xml")):
        return
    parts = _related(members, book)
    for sheet in parsed_xml(members[book]).iter("{*}sheet"):
        part = parts.get(next((id for key, id in sheet.items() if key.endswith("}id")), ""), "")
        xml = members.get(part, b"")
        tables = [members.get(other, b"") for other in _related(members, part).values()]
        filtered = any(b"filterColumn" in one for one in (xml, *tables))
        hidden = frozenset(() if filtered else _hidden_rows(xml))
        yield sheet.get("name"), Looks(hidden, frozenset(_struck_cells(xml, styles) if styles else ()))


def _struck_styles(xml: bytes) -> set[bytes]:
    if b"strike" not in xml:
        return set()
    root = parsed_xml(xml)
    fonts = [font.find("{*}strike") for font in root.iterfind("{*}fonts/{*}font")]
    struck = {str(n) for n, mark in enumerate(fonts) if mark is not None and mark.get("val") not in ("0", "false")}
    return {b"%d" % n for n, style in enumerate(root.iterfind("{*}cellXfs/{*}xf")) if style.get("fontId") in struck}


def _hidden_rows(xml: bytes) -> Iterator[int]:
    for tag in filter(_MAY_HIDE.search, _ROW.findall(xml)):
        given = dict(_ATTRIBUTE.findall(tag))
        if given.get(b"outlineLevel", b"0") == b"0" and given.get(b"r", b"").isdigit():
            yield int(given[b"r"][:9])


def _struck_cells(xml: bytes, styles: set[bytes]) -> Iterator[tuple[int, int]]:
    for tag in _CELL.findall(xml):
        given = dict(_ATTRIBUTE.findall(tag))
        if given.get(b"s") in styles and (cell := _REFERENCE.fullmatch(given.get(b"r", b""))):
            yield int(cell[2]), sum((letter - 64) * 26**power for power, letter in enumerate(cell[1][::-1])) - 1


def _ods_looks(root: Any) -> Iterator[tuple[str, Looks]]:
    styles = {
        text.getparent().get(f"{_STYLE}name")
        for text in root.iter(f"{_STYLE}text-properties")
        if text.get(f"{_STYLE}text-line-through-style", "none") != "none"
    }
    for table in root.iter(f"{_TABLE}table"):
        hidden, struck, line = set[int](), set[tuple[int, int]](), 1
        for row in table.iter(f"{_TABLE}table-row"):
            lines = range(line, line := line + int(row.get(f"{_TABLE}number-rows-repeated", 1)))
            if not "".join(row.itertext()).strip():
                continue
            if row.get(f"{_TABLE}visibility") == "collapse" and row.getparent().tag != f"{_TABLE}table-row-group":
                hidden.update(lines)
            column = 0
            for cell in row:
                columns = range(column, column := column + int(cell.get(f"{_TABLE}number-columns-repeated", 1)))
                if len(cell) and cell.get(f"{_TABLE}style-name") in styles:
                    struck.update((number, place) for number in lines for place in columns[:_WIDEST])
        yield table.get(f"{_TABLE}name"), Looks(frozenset(hidden), frozenset(struck))


def old_excel_looks(data: bytes) -> tuple[dict[str, Looks], bool]:
    """Of a binary XLS. A filter's hidden rows cannot be told from others there."""
    import xlrd
    from xlrd.biffh import XLRDError

    try:
        book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, logfile=io.StringIO(), ragged_rows=True,
            ignore_workbook_corruption=True,
        )  # fmt: skip
    except (XLRDError, NotImplementedError, AssertionError, LookupError):
        return {}, False  # written by another program than Excel, without the records of its formats
    struck_fonts = {n for n, font in enumerate(book.font_list) if font.struck_out}
    styles = {n for n, style in enumerate(book.xf_list) if style.font_index in struck_fonts}
    looks = {}
    for sheet in book.sheets():
        hidden = (row + 1 for row, info in sheet.rowinfo_map.items() if info.hidden and not info.outline_level)
        cells = ((row, column) for row in range(sheet.nrows if styles else 0) for column in range(sheet.row_len(row)))
        struck = ((row + 1, column) for row, column in cells if sheet.cell_xf_index(row, column) in styles)
        looks[sheet.name] = Looks(frozenset(hidden), frozenset(struck))
    return looks, bool(book.datemode)
