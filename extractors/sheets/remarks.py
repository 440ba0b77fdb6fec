"""Words on a sheet that nothing has explained, and that could change what it counts or when."""

import re
from collections.abc import Iterator, Sequence

from ...model.month import Month
from ..fields.dates import days_on
from ..layout.draft import Draft, Source
from ..layout.labels import is_sentence
from ..ocr.text import Line, digits
from .columns import find_heads
from .notes import cites_earlier_sheet
from .rows import Row, describing
from .signs import mentions_deduction
from .words import mentions

_LATELY = 92  # days before a sheet's date; an older one is a plan's or a contract's, and not the work's


def read_remark(understood: Sequence[Line], rows: Sequence[Row], source: Source, draft: Draft) -> None:
    """A reviewer who only compared the figures with the scan would confirm them, so the words are passed on."""
    found = [(name, line) for name, line in _open(rows, source, draft) if line not in understood]
    for name, _ in found:
        draft.doubt(name, "a remark", lasting=True)
    if lines := list(dict.fromkeys(line for _, line in found)):
        draft.put("remark", "; ".join(line.text for line in lines[:3])[:300], lines[0].whole)


def _open(rows: Sequence[Row], source: Source, draft: Draft) -> Iterator[tuple[str, Line]]:
    """Each such line, with the field that it puts in doubt."""
    layout = source.layout
    heads = [line for head in find_heads([row.band for row in rows], layout) for line in head.lines]
    # Rows that the sheet does not set apart from earlier work, and the heads that their quantities stand under.
    plain = [row for row in rows if row.amount and not row.is_new]
    over = [line for row in plain if row.figure and row.figure.head for line in row.figure.head.lines]
    in_rows = [line for row in rows for line in describing(row)]
    for line in layout.lines:
        is_instruction = is_sentence(line) and not digits(line.text) and mentions(line.text, "instruction")
        if is_instruction or (line in heads and line not in over):
            continue
        deducts = mentions_deduction(line.text) and line not in in_rows and line not in heads
        if (
            deducts
            or (plain and mentions(line.text, "cumulative"))
            or mentions(line.text, "not_final")
            or cites_earlier_sheet(line, draft.values.get("number"))
        ):
            yield "lines", line
    if (drawn_up := draft.values.get("date")) and "installed_on" not in draft.values:
        for day in days_on(layout):
            recent = 0 < (drawn_up - day.date).days <= _LATELY and Month.of(day.date) != Month.of(drawn_up)
            if recent and day.rank and not re.search(r"(?i)\b(?:vom|v\.|stand)\W*$", day.span.before):
                yield "installed_on", day.span.line
