"""What each figure of a row is called, by the word before it or by the head of its column."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from ..fields.quantities import IN_CELL, Amount, figures_of, unit_near
from ..image.geometry import Rect, around
from ..layout.layout import Layout
from ..ocr.text import Line, Span
from .bands import Band
from .words import Role, role_of

_HEAD_FIELDS = {"oz", "amount", "total", "unit", "measure", "station_from", "station_to"}
_SECOND_LINE = 1.2  # text heights between the two lines of a head


@dataclass(frozen=True, slots=True)
class Head:
    rect: Rect
    lines: tuple[Line, ...]
    fields: frozenset[str]

    @property
    def role(self) -> Role | None:
        return role_of(" ".join(line.text for line in self.lines))


@dataclass(frozen=True, slots=True)
class Figure:
    amount: Amount
    role: Role | None
    head: Head | None

    @property
    def value(self) -> Decimal:
        return self.amount.value()[0] or Decimal(0)


def find_heads(bands: Sequence[Band], layout: Layout) -> list[Head]:
    """Those of the table's columns; none where the rows stand in a free field."""
    top = bands[0].start.rect.top if bands else 0
    above = [line for line in layout.level if line.rect.bottom < top and not re.search(r"\d[.,]\d|\d{3}", line.text)]
    for line in reversed(above):
        row = [cell for cell in layout.row(line) if cell in above]
        if len(row) > 2 and sum(bool(_fields(cell, layout) or role_of(cell.text)) for cell in row) > 1:
            reach = _SECOND_LINE * layout.height
            near = [cell for cell in above if cell not in row and -cell.rect.down(line.rect) < reach]
            return _stacked(row, near, layout)
    return []


def _fields(line: Line, layout: Layout) -> set[str]:
    return {label.field for label in layout.labels_in(line)} & _HEAD_FIELDS


def _stacked(row: Sequence[Line], near: Sequence[Line], layout: Layout) -> list[Head]:
    """A head of two lines, or "Menge" above "bisher", "neu" and "gesamt"."""
    alone = [line for line in near if not any(line.rect.across(cell.rect) > 0 for cell in row)]
    heads = []
    for cell in (*row, *alone):
        others = [line for line in near if line is not cell and line.rect.across(cell.rect) > 0]
        lines = tuple(sorted((cell, *others), key=lambda line: line.rect.top))
        fields = frozenset(field for line in lines for field in _fields(line, layout))
        heads.append(Head(cell.rect._replace(bottom=around(line.rect for line in lines).bottom), lines, fields))
    return heads


def head_over(rect: Rect, heads: Sequence[Head], layout: Layout) -> Head | None:
    """Between the same two rules; or else the nearest, as figures stand flush right and heads often left."""
    if cell := layout.grid.box_around(rect):
        heads = [head for head in heads if cell.left < head.rect.x < cell.right]

    def distance(head: Head) -> tuple[float, float]:
        beyond = max(0, head.rect.left - rect.right)
        return max(0, -head.rect.across(rect)) + 3 * beyond, abs(head.rect.x - rect.x)

    return min(heads, key=distance, default=None)


def _box_caption(line: Line, layout: Layout) -> Head | None:
    """On a form of boxes each figure has its own head, whatever stands further up in its column."""
    caption = layout.box_head(line)
    fields = frozenset(_fields(caption, layout) if caption else ())
    return Head(caption.rect, (caption,), fields) if caption and fields else None


def figures_in_band(band: Band, heads: Sequence[Head], ozs: Sequence[Span], layout: Layout) -> list[Figure]:
    figures = []
    for line in band.lines:
        end = 0
        for amount in figures_of(line, ozs):
            before, end = line.text[end : amount.span.start], (amount.unit_span or amount.span).end
            worded = bool(re.search(r"[^\W\d]", before))
            in_cell = not worded and not re.search(r"[^\W\d]{4}", amount.span.after)
            head = _box_caption(line, layout) or head_over(amount.span.rect, heads, layout) if in_cell else None
            role = role_of(before.rpartition(",")[2]) if worded else _role_beside(line, head, layout)
            if role or in_cell:
                unit = amount.unit_span or unit_near(amount.span, head.lines if head else (), layout)
                figures.append(Figure(replace(amount, unit_span=unit, rank=IN_CELL), role, head))
    return figures


def _role_beside(line: Line, head: Head | None, layout: Layout) -> Role | None:
    """A caption in the row's description counts where the column is merely "Menge"."""
    if head and (head.role or not head.fields & {"amount"}):
        return head.role
    captions = [other.text for other in layout.left_of(line) if re.search(r"[^\W\d]{3}", other.text)]
    role = role_of(captions[0]) if captions else None
    return None if role == "deduction" else role  # a whole row that deducts; signs.py sees to that
