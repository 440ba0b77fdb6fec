"""Lines → Stundenlohnzettel (HVA B-StB 3.2 (28)). Mostly handwritten, so always for a reviewer to confirm."""

import re
from collections.abc import Iterator

from ...model.papers import Worker
from ..fields.dates import days_on, read_date
from ..fields.number import HOURS_RANKS, read_number
from ..layout.asides import stamped
from ..layout.draft import Draft, Source
from ..layout.labels import Label
from ..layout.layout import Layout
from ..layout.texts import labelled_texts
from ..layout.values import figure_to_decimal
from ..layout.vocabulary import says
from ..ocr.text import Line
from ..tickets.names import read_site

_HOURS = re.compile(r"(?<![\d:.,])(\d{1,2}(?:[.,]\d{1,2})?)(?: ?(h|Std\.?|Stunden))?$")


def source_to_hours(source: Source) -> Draft:
    draft, layout = Draft(), source.layout
    read_number(source, draft, HOURS_RANKS)
    read_date(source, draft)
    read_site(source, draft)
    if work := next(labelled_texts(source, "work"), None):
        draft.put("work", work.text, work)
    draft.put("workers", tuple(_workers(layout)))
    for day in days_on(layout):
        named = any(label.field == "received" for label in layout.labels_of(day.span))
        if named or (stamped(day.span, layout) and layout.labels("received") and day.rank < 3):
            draft.put("received_on", day.date, day.span)
    draft.claims, draft.doubts = [], [(name, "always confirmed") for name in ("kind", "date", "workers")]
    return draft


def _workers(layout: Layout) -> Iterator[Worker]:
    heads = {
        field: next((label for label in layout.labels(field) if label.leads), None) for field in ("worker", "group")
    }
    name = heads["worker"]
    hours = next((label for label in layout.labels("hours") if name and label.span.rect.in_row(name.span.rect)), None)
    top = name.span.rect.bottom if name else 0
    ends = [
        label.span.rect.top
        for label in layout.labels("equipment", "total", "material")
        if label.leads and label.span.rect.top > top
    ]
    seen: set[Line] = set()
    for line in layout.level:
        if line in seen or not top < line.rect.y < min(ends, default=float("inf")):
            continue
        row = layout.row(line)
        seen.update(row)
        figures = [
            (cell, match)
            for cell in row
            if (match := _HOURS.search(cell.text)) and (match[2] or (hours and not match.start()))
        ]
        words = [
            cell for cell in row if re.search(r"[^\W\d]{3}", _HOURS.sub("", cell.text)) and not says(cell.text, "stamp")
        ]
        if not figures or not words:
            continue
        cell, match = min(figures, key=lambda pair: _apart(pair[0], hours)) if hours else figures[-1]
        who = min(words, key=lambda other: _apart(other, name))
        rest = [other for other in row if other not in (who, cell) and (heads["group"] or other in words)]
        group = min(rest, key=lambda other: _apart(other, heads["group"]), default=None)
        parts = (
            [part.strip() for part in _HOURS.sub("", who.text).strip(" ,:").split(",")] if who is cell else [who.text]
        )
        yield Worker(
            name=parts[0],
            group=group.text if group else next(iter(parts[1:]), None),
            hours=figure_to_decimal(match[1])[0],
        )


def _apart(cell: Line, head: Label | None) -> float:
    return -cell.rect.across(head.span.rect) if head else cell.rect.left
