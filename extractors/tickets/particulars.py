"""What a ticket says besides weights, site and goods: supplier, plate and the printed statements."""

import re

from rapidfuzz import fuzz

from ...model.papers import Statement
from ..layout.draft import Draft, Source
from ..layout.labels import is_sentence
from ..layout.texts import is_legible, labelled_texts
from ..layout.vocabulary import fold, is_firm, says
from ..ocr.text import Line, Span
from .names import GOODS

_PLATE = re.compile(r"(?<![\w-])([A-ZÄÖÜ]{1,3})(?: ?[-–:·.] ?| )([A-Z]{1,2})[ -]?([1-9]\d{0,3}[EH]?)(?![\w/.,-]\d|\w)")
_ANY_PLATE = re.compile(r"[A-ZÄÖÜ][A-ZÄÖÜ0 .-]{0,7}\d[\d ]{0,6}(?:[ -]?[A-Z]{1,3}\b)?")
_SHORTEST_NAME = 7  # letters; "IST KG" heads a column


def find_supplier(source: Source) -> Span | None:
    layout = source.layout
    named = next(labelled_texts(source, "supplier"), None)
    if named and ("supplier" in source.shown or is_firm(named.text)):
        return named
    firms = [line for line in layout.level if _may_be_supplier(line, source)]

    def weight(line: Line) -> float:
        down = (line.rect.top - layout.lines[0].rect.top) / source.area.height
        return (
            2 * is_firm(line.text)
            + 1.5 * says(line.text, "trade")
            + 0.4 * line.rect.in_row(layout.lines[0].rect)
            + min(2, line.rect.height / layout.height)
            - 6 * min(down, 0.4)
        )

    best = max(firms, key=weight, default=None)
    if best is None or weight(best) < 1:
        return named
    titles = [label.span for label in layout.labels_in(best) if label.field.endswith("title") and label.span.start]
    end = re.search(r" ?[·•|,] | [-–] |(?<!Co) \. ", best.text)
    return Span(best, 0, min([end.start() if end else len(best.text), *(title.start for title in titles)])).trimmed(
        " *=-#"
    )


def _may_be_supplier(line: Line, source: Source) -> bool:
    layout = source.layout
    labels = [label for label in layout.labels_in(line) if label.leads and label.field not in ("supplier", "material")]
    if (
        layout.is_caption(line)
        or is_sentence(line)
        or not is_legible(line.whole)
        or len(fold(line.text)) < _SHORTEST_NAME
    ):
        return False
    if (labels and not is_firm(line.text)) or any(label.field == "party" for label in labels):
        return False
    if any(label.field in ("party", "site", "material") for label in layout.labels_of(line.whole)):
        return False
    return not any(fuzz.partial_ratio(fold(party), fold(line.text)) > 88 for party in source.hints.parties if party)


def read_plate(source: Source, draft: Draft) -> None:
    """Of a tractor and its trailer, the first."""
    layout = source.layout
    texts = (
        [source.shown["plate"]]
        if "plate" in source.shown
        else [layout.text_of(label) for label in layout.labels("plate")]
    )
    labelled = [span for span in texts if span]
    anywhere = [line.whole for line in layout.level if not is_sentence(line) and not GOODS.search(line.text)]
    for pattern, places in ((_PLATE, labelled), (_ANY_PLATE, labelled), (_PLATE, anywhere)):
        for span in (found for place in places for found in place.find(pattern)):
            named = {label.field for label in layout.labels_of(span)} - {"plate", "party", "date", "time"}
            if span.confidence > 0.4 and (places is labelled or ("-" in span.text and not named)):
                parts = _PLATE.fullmatch(span.text)
                text = re.sub(r"(?<=[A-Z-])0(?=[A-Z -])", "O", span.text.strip())
                return draft.put("plate", "{}-{} {}".format(*parts.groups()) if parts else text, span)


def read_small_print(source: Source, draft: Draft) -> None:
    layout = source.layout
    text = " ".join(line.text for line in layout.level)
    draft.put("statements", tuple(statement for statement in Statement if says(text, statement.value)))
    for field, pattern in (("scale_id", r"[A-Z]{0,3}[- ]?\d[\w-]{0,11}|[A-Z]"), ("buckets", r"\d{1,2}")):
        spans = [layout.text_of(label) for label in layout.labels(field) if not label.span.after.startswith(" Max")]
        values = [
            span
            for text in spans
            if text
            for span in text.find(re.compile(rf"(?:{pattern})(?![\w.,])"))
            if span.start == text.start
        ]
        if values and values[0].confidence > 0.9:
            draft.put(field, int(values[0].text) if field == "buckets" else values[0].text, values[0])
