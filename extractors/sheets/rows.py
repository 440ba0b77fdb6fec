"""The rows of an Aufmaßblatt. Each starts at an OZ; any quantity that finds no row makes the sheet unsure."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from ...model.oz import OZ
from ...model.papers import SheetLine
from ..fields.quantities import IN_CELL, IN_TEXT, NAMED, STATION, Amount, amounts_in, column_heads
from ..layout.draft import Draft, Source
from ..layout.labels import is_filler
from ..layout.layout import Layout
from ..layout.pen import is_handwritten, is_struck
from ..layout.values import blanked, dates_in, figure_to_decimal, is_cut, ozs_in
from ..layout.vocabulary import says
from ..ocr.lines import mean_confidence
from ..ocr.second import Claim
from ..ocr.text import Line, Span, digits
from .blocks import is_sum, with_block_sums, with_block_unit

_CALCULATION = re.compile(r"[\d(][\d.,()m²³ ]*(?:[x×*·+/:-][\d.,()m²³ ]+)+(?==|$)")
_STRETCH = re.compile(r"(?:(?:Bau-)?km )?(\d{1,3},\d{3}) ?(?:bis|[-–]) ?(\d{1,3},\d{3})")
_AS_DIGITS = str.maketrans("OlI|", "0111")
_NO_OZ = {"date", "event_date", "other_date", "other_number", "amount", "station_from", "station_to", "measure"}


class Start(NamedTuple):
    span: Span
    oz: OZ


def read_rows(source: Source, draft: Draft) -> None:
    layout = source.layout
    starts = list(_row_starts(source))
    ozs = [start.span for start in starts]
    amounts = [a for line in layout.level if not is_sum(line, ozs, layout) for a in amounts_in(line, layout, ozs)]
    starts = _without_header_field(starts, amounts, layout)
    decimals = {match[1] for amount in amounts if (match := re.search(r"([.,])\d\d?$", amount.span.text))}
    bands = [_band(starts, index, layout) for index in range(len(starts))]
    amounts = with_block_sums(amounts, bands, ozs, layout)
    rows: list[SheetLine] = []
    for index, (start, band) in enumerate(zip(starts, bands, strict=True)):
        own_amounts = [with_block_unit(amount, band, layout) for amount in amounts if amount.span.line in band]
        chosen = _choose(own_amounts, source, draft)
        if not chosen and any(len(start.oz.parts) < len(later.oz.parts) for later in starts[index + 1 : index + 2]):
            continue  # a heading such as "02.01 Asphalt"
        draft.claims.append(Claim("lines", start.span, lambda text: digits(text.translate(_AS_DIGITS))))
        for amount in chosen or [None]:
            own = [line for line in band if len(chosen) < 2 or (amount and line.rect.in_row(amount.span.rect))]
            _check_row(f"lines.{len(rows)}", start, amount, decimals == {"."}, source, draft)
            rows.append(_row(start, amount, own, decimals == {"."}, source))
    draft.put("lines", tuple(rows))
    banded = [line for band in bands for line in band]
    quantities = [amount.span for amount in amounts if amount.rank > IN_TEXT and amount.span.line in banded]
    if _lost_a_separator(quantities, [row.oz for row in rows if row.oz]) or any(
        re.match(r" \d{3,4}$", oz.after) for oz in ozs
    ):
        draft.doubt("lines", "a point or a comma may have been lost")
    if is_handwritten(quantities, source.page) or is_handwritten([start.span for start in starts], source.page):
        draft.doubt("lines", "written by hand")
    if any(len(digits(word.text)) > 1 and is_struck(word, source.page) for line in banded for word in line.words()):
        draft.doubt("lines", "a figure is struck out")
    if not rows or any(a.rank > IN_TEXT and a.unit and a.span.line not in banded for a in amounts):
        draft.doubt("lines", "no rows, or a quantity outside them")
    if any(_is_illegible(line) and any(line.rect.in_row(other.rect) for other in banded) for line in layout.lines):
        draft.doubt("lines", "something illegible among the rows")


def _lost_a_separator(quantities: Sequence[Span], ozs: Sequence[OZ]) -> bool:
    """A typed column keeps one form, so "26.000" among "198,260" is 26, and "02.08" among "02.07.0030" is cut."""
    texts = [span.text for span in quantities]
    whole = any("," not in text and len(digits(text)) > 3 for text in texts)
    return (whole and any(re.search(r",\d{3}$", text) for text in texts)) or len({len(oz.parts) for oz in ozs}) > 1


def _row_starts(source: Source) -> Iterator[Start]:
    layout = source.layout
    for line in layout.level:
        for span, oz in list(ozs_in(line.whole))[:1]:
            first = is_filler(re.sub(r"^\d{1,2}[.)]? ", "", layout.unlabelled(line)[: span.start]))
            named = any(label.field == "oz" for label in layout.labels_of(span)) and not says(span.before, "reference")
            if (first or (named and span.before.rstrip("OZPos.: ").endswith("("))) and _is_oz(span, oz, source):
                yield Start(span, oz)


def _is_oz(span: Span, oz: OZ, source: Source) -> bool:
    """Dates and quantities have points between digits too."""
    layout = source.layout
    heads = column_heads(span, layout) or layout.head_of(span.rect)
    fields = {label.field for label in (*layout.labels_of(span), *heads)}
    in_row = bool(layout.right_of(span.line)) or not is_filler(span.after)
    if not in_row and re.fullmatch(r"\d\d\.\d\d\.20\d\d", span.text) and dates_in(span) and oz not in source.hints.ozs:
        return False  # a stamp's, below the table
    if dates_in(span) and any(
        label.span.line is span.line and label.field in _NO_OZ for label in layout.labels_of(span)
    ):
        return False
    if "oz" in fields:
        return "," not in span.text[-4:] and (in_row or not dates_in(span) or any(h.field == "oz" for h in heads))
    if fields & _NO_OZ or "," in span.text[-4:]:
        return False
    if oz in source.hints.ozs:
        return True
    leftmost = all(len(other.text) <= 4 for other in layout.left_of(span.line))
    if dates_in(span):  # "01.02.10" opens a row only with a description and a quantity beside it
        return leftmost and any(
            amount.unit for line in layout.right_of(span.line) for amount in amounts_in(line, layout)
        )
    return len(oz.parts) >= 3 or (leftmost and bool(re.fullmatch(r"\d\d\.\d{3,4}", span.text)))


def _without_header_field(starts: list[Start], amounts: Sequence[Amount], layout: Layout) -> list[Start]:
    """The HVA form names the first OZ once more in its head."""
    if len(starts) < 2:
        return starts
    first, second = starts[0].span, starts[1].span
    top, bottom = first.rect.top - layout.height, second.rect.top - layout.height
    empty = not any(top < amount.span.rect.y < bottom and amount.rank > IN_TEXT for amount in amounts)
    apart = abs(first.rect.left - second.rect.left) > 3 * layout.height
    return starts[1:] if empty and (apart or "ff" in first.after or starts[0].oz == starts[1].oz) else starts


def _band(starts: Sequence[Start], index: int, layout: Layout) -> list[Line]:
    top, bottom = starts[index].span.rect.top - 0.6 * layout.height, starts[index].span.rect.bottom
    if index + 1 < len(starts):
        bottom = starts[index + 1].span.rect.top - 0.6 * layout.height
    else:
        for line in layout.level:  # the last row ends at the first wide gap
            if bottom < line.rect.bottom and line.rect.top < bottom + 3 * layout.height:
                bottom = line.rect.bottom
    return [line for line in layout.level if top <= line.rect.y < bottom]


def _choose(amounts: Sequence[Amount], source: Source, draft: Draft) -> list[Amount]:
    standing = [amount for amount in amounts if not is_struck(amount.span, source.page)]
    best = max((amount.rank for amount in standing), default=0)
    chosen = [amount for amount in standing if amount.rank == best]
    if len(standing) < len(amounts):
        draft.doubt("lines", "a figure is struck out")

    def rivals(other: Amount) -> bool:
        inline = other.unit_span is not None and other.unit_span.line is other.span.line
        return other.rank == IN_CELL and inline and not any(other.span.rect.in_row(c.span.rect) for c in chosen)

    if best == IN_TEXT or (best == NAMED and any(map(rivals, standing))):
        draft.doubt("lines", "the quantity does not stand out")
    if len(chosen) > 1:
        draft.doubt("lines", "several quantities for one OZ")
        rects = [amount.span.rect for amount in chosen]
        chosen = [a for a in chosen if not any(r.in_row(a.span.rect) and r.x > a.span.rect.x for r in rects)]
    return chosen[-1:] if best == IN_TEXT else chosen


def _check_row(name: str, start: Start, amount: Amount | None, point: bool, source: Source, draft: Draft) -> None:
    draft.rects[f"{name}.oz"] = start.span.rect
    if amount is None:
        return draft.doubt("lines", "a row has no quantity")
    draft.rects[f"{name}.quantity"] = amount.span.rect
    draft.claims += amount.claims("lines")
    quantity, ambiguous = amount.value(point)
    if quantity is None or amount.unit is None or ambiguous:
        draft.doubt("lines", "no unit, or the point may be a comma")
    elif is_cut(amount.span):
        draft.doubt("lines", "only a part of a quantity's digits")


def _row(start: Start, amount: Amount | None, band: Sequence[Line], point: bool, source: Source) -> SheetLine:
    from_m, to_m, *_ = *_stations(band, source.layout), None, None
    return SheetLine(
        oz=next((known for known in source.hints.ozs if known == start.oz), start.oz),
        quantity=amount.value(point)[0] if amount else None,
        unit=amount.unit if amount else None,
        from_m=from_m,
        to_m=to_m,
        text=_description(start.span, band),
        calculation=_calculation(band),
    )


def _stations(band: Sequence[Line], layout: Layout) -> list[Decimal]:
    """In metres, from "1+250", or from plain figures under "von" and "bis"."""
    spans = [span for line in band for span in line.whole.find(STATION)]
    spans = sorted((span for span in spans if span.rect.in_row(spans[0].rect)), key=lambda s: s.rect.left) + [
        span for span in spans if not span.rect.in_row(spans[0].rect)
    ]
    if spans:
        parts = [match for span in spans if (match := STATION.fullmatch(span.text))]
        metres = [
            Decimal(match[1].translate(_AS_DIGITS)) * 1000 + Decimal(match[2].replace(",", ".")) for match in parts
        ]
        return metres if all(span.confidence > 0.6 for span in spans) else []
    for line in band:
        stretch = _STRETCH.fullmatch(line.text)
        if stretch and any("km" in other.text.lower() for other in (line, *layout.above(line.rect))):
            return [Decimal(km.replace(",", "")) for km in stretch.groups()]
    cells = {head.field: (line, head) for line in band for head in column_heads(line.whole, layout)}
    metres = []
    for line, head in (cells[field] for field in ("station_from", "station_to") if field in cells):
        in_km = "km" in head.span.line.text
        if (value := figure_to_decimal(line.text, in_km and "." in line.text)[0]) is not None:
            metres.append(value * (1000 if in_km else 1))
    return metres if len(metres) == 2 else []


def _calculation(band: Sequence[Line]) -> str | None:
    matches = [_CALCULATION.search(blanked(line.text, line.whole.find(STATION))) for line in band]
    found = [match[0].strip() for match in matches if match and re.search(r"[x×*·=]", match.string[match.start() :])]
    return found[0] if len(found) == 1 else None


def _description(start: Span, band: Sequence[Line]) -> str | None:
    others = sorted(
        (line for line in band if line is not start.line), key=lambda line: not line.rect.in_row(start.rect)
    )
    texts = [start.after, *(line.text for line in others)]
    return next(
        (text.strip(" :-") for text in texts if re.search(r"[^\W\d]{4}", text) and not STATION.search(text)), None
    )


def _is_illegible(line: Line) -> bool:
    """A figure that was scribbled over, or squeezed in at a slant, reads as weak digits."""
    poor = bool(line.slant) or mean_confidence(line.glyphs) < 0.8
    return poor and len(digits(line.text)) >= 3 and not says(line.text, "stamp") and not dates_in(line.whole)
