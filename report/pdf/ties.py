"""Table rows that belong together stay on one page of a PDF.

The PDF engine ignores `break-inside` on a `tbody` and `break-after` on a row, but never breaks a page within a cell.
So each such run of rows gets an empty cell of no width that spans it.
"""

from collections.abc import Iterator
from typing import Any

TIE_STYLE = "td.tie{width:0!important;padding:0!important;border:none!important}"

_LEAD_IN = frozenset({"group", "open"})  # stay with the row after
_CLOSE = frozenset({"sum", "total"})  # stay with the row before
_LONGEST = 12  # a longer run would leave half a page empty


def tie_rows(html: str) -> str:
    import lxml.html

    page = lxml.html.document_fromstring(html.encode(), lxml.html.HTMLParser(encoding="utf-8", huge_tree=True))
    for table in page.findall(".//table[tbody]"):
        _tie_table(table)
    return lxml.html.tostring(page, encoding="unicode", doctype="<!doctype html>")  # pyright: ignore[reportReturnType]


def _tie_table(table: Any) -> None:
    rows = table.xpath("tbody/tr")
    columns = max(map(_width, rows), default=0)
    for run in list(_runs(rows)):
        if len(run) > 1 and _width(run[0]) == columns:
            run[0].append(run[0].makeelement("td", {"class": "tie", "rowspan": str(len(run))}))
    # A cell cannot span two bodies.
    first, *others = table.findall("tbody")
    for body in others:
        first.extend(list(body))
        table.remove(body)


def _runs(rows: list[Any]) -> Iterator[list[Any]]:
    """Cut from the end, so that the sums of an overlong run still have their last rows."""
    run: list[Any] = []
    for row in reversed(rows):
        if run and (len(run) == _LONGEST or not _belong_together(row, run[0])):
            yield run
            run = []
        run.insert(0, row)
    yield run


def _belong_together(row: Any, following: Any) -> bool:
    body = row.getparent()
    in_one_block = body is following.getparent() and "keep" in body.classes
    return in_one_block or not _LEAD_IN.isdisjoint(row.classes) or not _CLOSE.isdisjoint(following.classes)


def _width(row: Any) -> int:
    return sum(int(cell.get("colspan", 1)) for cell in row)
