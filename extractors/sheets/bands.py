"""Where a sheet's rows are: each starts at an OZ and reaches down to the next."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from ...model.oz import OZ
from ..fields.quantities import IN_TEXT, amounts_in, column_heads
from ..layout.draft import Source
from ..layout.labels import is_filler, is_sentence
from ..layout.layout import Layout
from ..layout.values import dates_in, ozs_in
from ..layout.vocabulary import says
from ..ocr.text import Line, Span
from .words import mentions, role_of

_NO_OZ = {"date", "event_date", "other_date", "other_number", "amount", "station_from", "station_to", "measure"}
# In text heights:
_RISE = 0.6  # a row's cells may begin this far above its OZ
_CORRECTION = 2  # and a figure written over a struck one this far
_LINE_GAP = 3  # between the lines of a row
_RULED_GAP = 5.5  # the same on a form with room for a hand, unless the foot of the sheet comes first
_INDENT = 3  # an OZ that stands further aside than this is in another column


class Band(NamedTuple):
    start: Span
    oz: OZ
    lines: tuple[Line, ...] = ()


def find_bands(source: Source) -> list[Band]:
    layout = source.layout
    starts = _without_header_field(list(_starts(source)), layout)
    tops = [_top(band, before, layout) for band, before in zip(starts, [None, *starts], strict=False)]
    bottoms = [*tops[1:], _end(starts[-1], layout)] if starts else []
    return [
        band._replace(lines=tuple(line for line in layout.level if top <= line.rect.y < bottom))
        for band, top, bottom in zip(starts, tops, bottoms, strict=True)
    ]


def _top(band: Band, before: Band | None, layout: Layout) -> float:
    """The rule above the OZ, where that is near: the OZ may stand lower in its cell than the figures."""
    rect = band.start.rect
    top = rect.top - _RISE * layout.height
    cell = layout.grid.box_around(rect)
    if (
        cell
        and rect.top - cell.top < (_CORRECTION + 1) * layout.height
        and not (before and cell.holds(before.start.rect))
    ):
        return min(top, cell.top)
    return top


def _end(last: Band, layout: Layout) -> float:
    bottom = last.start.rect.bottom
    for line in (line for line in layout.level if line.rect.bottom > last.start.rect.bottom):
        gap = (line.rect.top - bottom) / layout.height
        foot = any(mentions(other.text, "closing") or is_sentence(other) for other in layout.row(line))
        if line.text.rstrip(":") == "Skizze" or gap >= (_LINE_GAP if foot or dates_in(line.whole) else _RULED_GAP):
            break
        bottom = max(bottom, line.rect.bottom)
    return bottom


def _starts(source: Source) -> Iterator[Band]:
    layout = source.layout
    for line in layout.level:
        for span, oz in list(ozs_in(line.whole))[:1]:
            first = is_filler(re.sub(r"^\d{1,2}[.)]? ", "", layout.unlabelled(line)[: span.start]))
            named = any(label.field == "oz" for label in layout.labels_of(span)) and not says(span.before, "reference")
            if (first or (named and span.before.rstrip("OZPos.: ").endswith("("))) and _is_oz(span, oz, source):
                yield Band(span, oz)


def _is_oz(span: Span, oz: OZ, source: Source) -> bool:
    """Dates and quantities have points between digits too."""
    layout = source.layout
    heads = column_heads(span, layout) or layout.head_of(span.rect)
    labels = layout.labels_of(span)
    fields = {label.field for label in (*labels, *heads)}
    dated = bool(dates_in(span))
    in_row = bool(layout.right_of(span.line)) or not is_filler(span.after)
    if "," in span.text[-4:] or (dated and any(one.span.line is span.line and one.field in _NO_OZ for one in labels)):
        return False
    if dated and re.fullmatch(r"\d\d\.\d\d\.20\d\d", span.text) and not in_row and oz not in source.hints.ozs:
        return False  # a stamp's, below the table
    if "oz" in fields:
        return in_row or not dated or any(head.field == "oz" for head in heads)
    if fields & _NO_OZ:
        return False
    if oz in source.hints.ozs:
        return True
    leftmost = all(len(other.text) <= 4 for other in layout.left_of(span.line))
    if dated:  # "01.02.10" opens a row only with a description and a quantity beside it
        return leftmost and any(one.unit for line in layout.right_of(span.line) for one in amounts_in(line, layout))
    if not leftmost and re.fullmatch(r"[1-9]\d{0,2}(?:\.\d{3})+\.\d\d?", span.text):
        return False  # 1.259,18, whose comma has lost its tail
    return len(oz.parts) >= 3 or (leftmost and bool(re.fullmatch(r"\d\d\.\d{3,4}", span.text)))


def _without_header_field(starts: list[Band], layout: Layout) -> list[Band]:
    """The HVA form names the first OZ once more in its head."""
    if len(starts) < 2:
        return starts
    first, second = starts[0].start, starts[1].start
    between = [line for line in layout.level if first.rect.top < line.rect.y + layout.height < second.rect.top]
    empty = not any(amount.rank > IN_TEXT for line in between for amount in amounts_in(line, layout, [first]))
    apart = abs(first.rect.left - second.rect.left) > _INDENT * layout.height
    return starts[1:] if empty and (apart or "ff" in first.after or starts[0].oz == starts[1].oz) else starts


def is_heading(band: Band, following: Sequence[Band]) -> bool:
    """As "02.01 Asphalt" is, above 02.01.0010."""
    return any(len(band.oz.parts) < len(later.oz.parts) for later in following[:1])


def with_running_totals_joined(bands: Sequence[Band]) -> list[Band]:
    """ "bisher", "neu" and "gesamt" are one row, though each may repeat the OZ."""
    joined = []
    for _, group in groupby(bands, lambda band: band.oz):
        same = list(group)
        lines = tuple(line for band in same for line in band.lines)
        joined += [same[0]._replace(lines=lines)] if any(role_of(line.text) == "prior" for line in lines) else same
    return joined
