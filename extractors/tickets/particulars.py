"""What a ticket says besides its weights: supplier, site, goods, plate and the printed statements."""

import re
from collections.abc import Sequence

from rapidfuzz import fuzz
from rapidfuzz.distance import Levenshtein

from ...model.papers import Statement
from ..layout.draft import Draft, Source
from ..layout.labels import Label, is_sentence
from ..layout.layout import Layout
from ..layout.pen import is_handwritten
from ..layout.vocabulary import fold, is_firm, says
from ..ocr.lines import mean_confidence
from ..ocr.second import other_readings
from ..ocr.text import Line, Span, digits

_PLATE = re.compile(r"(?<![\w-])([A-ZÄÖÜ]{1,3})(?: ?[-–:·.] ?| )([A-Z]{1,2})[ -]?([1-9]\d{0,3}[EH]?)(?![\w/.,-]\d|\w)")
_ANY_PLATE = re.compile(r"[A-ZÄÖÜ][A-ZÄÖÜ0 .-]{0,7}\d[\d ]{0,6}(?:[ -]?[A-Z]{1,3}\b)?")
_GOODS = re.compile(
    r"\b(?:AC|SMA|MA|PA) ?\d{1,2} ?[A-Z]|\bC ?\d\d/\d\d|\bB ?500"  # asphalt, concrete, steel
    r"|\b\d{1,2}/\d{1,3}\b.*[a-z]{4}|[a-z]{4}.* \d{1,2}/\d{1,3}\b"  # a grain size with its name
)
_MASS = re.compile(r"[\d.,' ]+(?i:kg|to|tonnen)\b.{0,4}")
_ROAD = re.compile(r"(?:[ABLKS]|St|BAB) \d{1,4} [^\W\d]{2,}.{5}")
_CODE = re.compile(r"\d{4,}(?: ?[-/:] ?| )(?=[^\W\d])")


def read_text(source: Source, field: str) -> Span | None:
    """The most legible text that one of the field's labels introduces."""
    if field in source.shown:
        return source.shown[field]
    layout = source.layout
    for label in sorted(layout.labels(field), key=lambda label: ":" not in label.span.after[:3]):
        line = label.span.line
        caption = layout.is_caption(line) and not says(line.text, "signature")
        if (
            not caption
            and not label.span.after.lstrip(". ").startswith(":")
            and not (label.leads and label.span.after[:1] in " .")
        ):
            continue
        if any(other.field == "other_mass" for other in layout.labels_in(line)) or (
            not caption and ":" not in line.text and says(line.text, "receipt")
        ):
            continue
        if label.span.before.endswith("-") and len(layout.labels_in(line)) > 1 and field == "material":
            continue  # "Tara-Art"
        if field == "material" and is_firm(line.text) and ":" not in line.text:
            continue  # "Baustoffe Muster GmbH"
        if re.match(r" [a-zäöü]+e[lr]?n[.!]", label.span.after):
            continue  # "Ladung sichern!"
        span = layout.text_of(label)
        if span and span.text.isdigit():
            span = _name_of_code(span, layout)
        elif span is None and field == "supplier":
            span = _firm_under(label, layout)
        if span and _legible(span) and "=" not in span.text and not _MASS.fullmatch(span.text):
            code = _CODE.match(span.text) or (field == "site" and re.match(r"Baustelle:? (?=\w)", span.text))
            return Span(span.line, span.start + code.end(), span.end) if code else span
    return None


def _name_of_code(code: Span, layout: Layout) -> Span | None:
    """An article's or a site's name stands in the next cell, or under "Artikel 2851:"."""
    under = [line for line in layout.below(code.line.rect)[:1] if -line.rect.down(code.rect) < 1.5 * layout.height]
    cells = layout.right_of(code.line)[:1] or (under if code.after.strip() == ":" else [])
    return next((line.whole for line in cells if not layout.is_caption(line)), None)


def _firm_under(heading: Label, layout: Layout) -> Span | None:
    """The heading "Lieferant" may have a row "Firma" of its own."""
    under = layout.below(heading.span.rect)[:1]
    rows = [label for line in under for label in layout.labels_in(line) if fold(label.span.text) == "firma"]
    return layout.text_of(rows[0]) if rows else None


def _legible(span: Span) -> bool:
    return sum(map(str.isalpha, span.text)) >= 2 and mean_confidence(span.line.glyphs[span.start : span.end]) > 0.8


def _known(text: str, names: Sequence[str]) -> str:
    """The contract's spelling, where the text differs only by spaces, umlauts or one letter of a long word."""
    text = re.sub(r"(?<=[a-zäöü]{2})I(?![A-Za-z]*[a-z]{4})", "l", text)  # I and l look alike
    for name in names:
        same_figures = digits(name) == digits(text) and re.findall(r"\b[A-Z]{1,2}\b", name) == re.findall(
            r"\b[A-Z]{1,2}\b", text
        )
        if fold(name) == fold(text) or (
            same_figures and len(name) > 9 and Levenshtein.distance(fold(name), fold(text)) == 1
        ):
            return name
    return text


def _naming(layout: Layout, names: Sequence[str]) -> Span | None:
    lines = (line for line in layout.level for name in names if len(fold(name)) > 4 and fold(name) in fold(line.text))
    return next((line.whole for line in lines if not is_sentence(line)), None)


def _road(layout: Layout) -> Span | None:
    """ "B 999 Ausbau Musterdorf" is a site under any label, unless it is the letterhead's address."""
    roads = [line for line in layout.level if _ROAD.match(line.text) and not re.search(r"\b\d{5}\b", line.text)]
    return roads[0].whole if len(roads) == 1 else None


def read_site(source: Source, draft: Draft) -> None:
    span = read_text(source, "site") or _naming(source.layout, source.hints.sites) or _road(source.layout)
    if span and (text := _verified(span, source.hints.sites, source)):
        draft.put("site", text, span)
        if source.hints.sites and text not in source.hints.sites and is_handwritten([span], source.page):
            draft.doubt("site", "written by hand, and not the contract's")


def _verified(span: Span, names: Sequence[str], source: Source) -> str | None:
    """A text that just misses a name of the contract would raise a finding, so it is read once more.

    If the readings differ and none is the contract's name, the text is illegible.
    """
    text = _known(span.text, names)
    near = [name for name in names if 0 < Levenshtein.distance(fold(name), fold(text)) <= max(1, len(name) // 5)]
    if not near or span.line.exact or text in names:
        return text
    others = [_known(other, names) for other in other_readings(span, source.page)]
    if fitting := next((other for other in others if other in names), None):
        return fitting
    steady = all(fold(other) == fold(text) for other in others) and not is_handwritten([span], source.page)
    return text if steady and span.confidence > 0.8 else None


def read_material(source: Source, draft: Draft) -> None:
    layout = source.layout
    span = read_text(source, "material") or _naming(layout, source.hints.goods)
    span = span or next(
        (
            line.whole
            for line in layout.level
            if _GOODS.search(line.text) and not layout.labels_in(line) and not is_sentence(line)
        ),
        None,
    )
    if span and (text := _verified(span, source.hints.goods, source)):
        draft.put("material", text, span)


def find_supplier(source: Source) -> Span | None:
    layout = source.layout
    named = read_text(source, "supplier")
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
    if layout.is_caption(line) or is_sentence(line) or not _legible(line.whole) or len(fold(line.text)) < 5:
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
    anywhere = [line.whole for line in layout.level if not is_sentence(line) and not _GOODS.search(line.text)]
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
