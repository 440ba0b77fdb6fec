"""The free text that a field's label introduces."""

import re
from collections.abc import Iterator

from ..ocr.text import Span, mean_confidence
from .draft import Source
from .labels import Label
from .layout import Layout
from .vocabulary import fold, is_firm, says

_MASS = re.compile(r"[\d.,' ]+(?i:kg|to|tonnen)\b.{0,4}")
_CODE = re.compile(r"\d{4,}(?: ?[-/:] ?| )(?=[^\W\d])|Baustelle:? (?=\w)|[\d.,]+ ?(?:m ?[3³]|cbm) (?=\w)")
_PROSE = re.compile(r" (?:[a-zäöü]+e[lr]?n[.!]|und |oder )")  # "Ladung sichern!", "Art und Beschaffenheit"
_LEGIBLE = 0.8  # mean confidence


def labelled_texts(source: Source, field: str) -> Iterator[Span]:
    """Those after a colon first, then those after a label that has a cell of its own."""
    if field in source.shown:
        yield source.shown[field]
        return
    layout = source.layout
    labels = [label for label in layout.labels(field) if not label.span.line.slant]
    for label in sorted(labels, key=lambda one: (":" not in one.span.after[:3], not layout.is_caption(one.span.line))):
        span = layout.text_of(label) if _introduces(label, layout) else None
        if span and span.text.isdigit():
            span = _name_of_code(span, layout)
        elif span is None and field == "supplier":
            span = _firm_under(label, layout)
        if span and is_legible(span) and "=" not in span.text and not _MASS.fullmatch(span.text):
            yield without_code(span)


def _introduces(label: Label, layout: Layout) -> bool:
    line, after = label.span.line, label.span.after
    labels = layout.labels_in(line)
    caption = layout.is_caption(line) and not says(line.text, "signature")
    if not (caption or after.lstrip(". ").startswith(":") or (label.leads and after[:1] in " .")):
        return False
    if _PROSE.match(after) or any(other.field == "other_mass" for other in labels):
        return False
    if ":" not in line.text and not caption and says(line.text, "receipt"):
        return False
    compound = label.span.before.endswith("-") and len(labels) > 1  # "Tara-Art"
    firm = is_firm(line.text) and ":" not in line.text  # "Baustoffe Muster GmbH"
    return label.field != "material" or not (compound or firm)


def without_code(span: Span) -> Span:
    code = _CODE.match(span.text)
    return Span(span.line, span.start + code.end(), span.end) if code else span


def _name_of_code(code: Span, layout: Layout) -> Span | None:
    """An article's or a site's name stands in the next cell, or under "Artikel 2851"."""
    under = [line for line in layout.below(code.line.rect)[:1] if -line.rect.down(code.rect) < 1.5 * layout.height]
    beside = [line for line in layout.right_of(code.line)[:1] if not layout.labels_in(line)[:1] or not code.start]
    cells = beside or (under if code.start else [])
    return next((line.whole for line in cells if not layout.is_caption(line)), None)


def _firm_under(heading: Label, layout: Layout) -> Span | None:
    """The heading "Lieferant" may have a row "Firma" of its own."""
    under = layout.below(heading.span.rect)[:1]
    rows = [label for line in under for label in layout.labels_in(line) if fold(label.span.text) == "firma"]
    return layout.text_of(rows[0]) if rows else None


def is_legible(span: Span) -> bool:
    letters = sum(map(str.isalpha, span.text))
    return letters >= 2 and mean_confidence(span.line.glyphs[span.start : span.end]) > _LEGIBLE
