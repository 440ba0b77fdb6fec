"""The rows of an Aufmaßblatt. Any quantity that finds no row makes the sheet unsure."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ...model.oz import OZ
from ...model.papers import SheetLine
from ..fields.quantities import IN_TEXT, Amount, amounts_in
from ..layout.draft import Draft, Source
from ..layout.pen import is_handwritten, is_struck, seems_added
from ..layout.values import dates_in, is_cut
from ..layout.vocabulary import says
from ..ocr.second import Claim
from ..ocr.text import Line, Span, digits, mean_confidence
from .bands import Band, find_bands, is_heading, with_running_totals_joined
from .blocks import is_sum, with_block_sums, with_block_unit
from .cells import AS_DIGIT
from .choice import choose, last_resort, oz_of, quantity_of, unit_of
from .columns import Figure, Head, figures_in_band, find_heads
from .particulars import calculation, description, stations
from .reckoning import (
    after_deduction,
    bare_product,
    difference_of,
    dimensions_of,
    newly_measured,
    product_of,
    worked_out,
)
from .signs import deducts, is_sign_head, says_deduction
from .words import mentions, role_of

BY_HAND = "written by hand"
_POORLY_READ = 0.8  # mean confidence


@dataclass(frozen=True, slots=True)
class Row:
    band: Band
    lines: tuple[Line, ...]  # those of the band that speak of this quantity
    figures: tuple[Figure, ...]
    amount: Amount | None = None
    dimensions: str | None = None
    is_new: bool = False  # the sheet sets it apart from what was measured before

    @property
    def figure(self) -> Figure | None:
        """The quantity with its caption."""
        return next((one for one in self.figures if self.amount and one.amount.span == self.amount.span), None)


def read_rows(source: Source, draft: Draft) -> list[Row]:
    layout = source.layout
    bands = find_bands(source)
    heads, ozs = find_heads(bands, layout), [band.start for band in bands]
    bands = with_running_totals_joined(bands)
    amounts = [a for line in layout.level if not is_sum(line, ozs, layout) for a in amounts_in(line, layout, ozs)]
    point = {match[1] for amount in amounts if (match := re.search(r"([.,])\d\d?$", amount.span.text))} == {"."}
    amounts = with_block_sums(amounts, [band.lines for band in bands], ozs, layout)
    rows: list[Row] = []
    for at, band in enumerate(bands):
        own = [with_block_unit(amount, band.lines, layout) for amount in amounts if amount.span.line in band.lines]
        figures = figures_in_band(band, heads, ozs, layout)
        if own or figures or not is_heading(band, bands[at + 1 :]):
            rows += _rows_of(band, own, figures, heads, source, draft)
    rows = _without_totals(rows, draft)
    draft.put("lines", tuple(_line(f"lines.{at}", row, point, source, draft) for at, row in enumerate(rows)))
    for reason, lasting in _doubts(rows, bands, amounts, source):
        draft.doubt("lines", reason, lasting=lasting)
    return rows


def _without_totals(rows: Sequence[Row], draft: Draft) -> list[Row]:
    """A position's "Summe" may repeat its OZ, and so look like a row."""
    kept: list[Row] = []
    for row in rows:
        parts = [one for one in kept if one.band.oz == row.band.oz and one.amount]
        if parts and row.amount and any(role_of(line.text) == "total" for line in describing(row)):
            values = [(one.amount.value()[0] or 0, says_deduction(describing(one))) for one in parts if one.amount]
            if sum(-abs(value) if deducted else value for value, deducted in values) == row.amount.value()[0]:
                continue
            draft.doubt("lines", "a sum that its rows do not make", lasting=True)
        kept.append(row)
    return kept


def _rows_of(
    band: Band,
    amounts: Sequence[Amount],
    figures: Sequence[Figure],
    heads: Sequence[Head],
    source: Source,
    draft: Draft,
) -> list[Row]:
    whole = Row(band, band.lines, tuple(figures))
    new = newly_measured(figures, draft)
    if named := new or after_deduction(figures, draft):
        if any(one.head is named.head and one.role == named.role and one is not named for one in figures):
            draft.doubt("lines", "several quantities for one OZ")
        unit = named.amount.unit_span or next((one.amount.unit_span for one in figures if one.amount.unit), None)
        return [replace(whole, amount=replace(named.amount, unit_span=unit), is_new=named is new)]
    if dimensions := _only_dimensions(band, amounts, figures, heads, source):
        return [replace(whole, dimensions=dimensions)]
    results = [one.amount for one in figures if one.role == "result" and one.amount.unit]
    chosen = choose(band, amounts if any(one.rank > IN_TEXT for one in amounts) else results or amounts, source, draft)
    if len(chosen) < 2:
        if not chosen:
            draft.doubt("lines", "a row has no quantity")
        return [replace(whole, amount=chosen[0] if chosen else last_resort(band))]
    rows = []
    for amount in chosen:
        lines = [line for line in band.lines if line.rect.in_row(amount.span.rect)]
        rows.append(Row(band, tuple(lines), tuple(one for one in figures if one.amount.span.line in lines), amount))
    return rows


def _only_dimensions(
    band: Band, amounts: Sequence[Amount], figures: Sequence[Figure], heads: Sequence[Head], source: Source
) -> str | None:
    """As HVA B-StB 3.2 (8) wants it. A column for the quantity must be empty, and not just unread."""
    lengths = dimensions_of(figures)
    products = {line: text for line in band.lines if (text := bare_product(line.text))}
    spans = [one.amount.span for one in lengths]
    others = [one for one in (*amounts, *(f.amount for f in figures)) if one.span not in spans]
    if any(
        one.span.line not in products and (one.rank > IN_TEXT and one.span.rect.left > band.start.rect.left)
        for one in others
    ):
        return None
    top, bottom = band.start.rect.top, max(line.rect.bottom for line in band.lines)
    cells = [head.rect._replace(top=top, bottom=bottom) for head in heads if head.fields & {"amount", "total"}]
    if any(source.page.ink.marks_in(cell.grown(source.layout.height, 0), source.layout.height / 3) for cell in cells):
        return None
    lengths.sort(key=lambda one: one.amount.span.rect.left)
    rows = [[_as_dimension(one) for one in lengths if one.amount.span.rect.in_row(span.rect)] for span in spans]
    stated = [" x ".join(row) for row in rows if len(row) > 1] or [" x ".join(span.text for span in spans)]
    return " + ".join(dict.fromkeys(stated) if spans else products.values()) or None


def _as_dimension(figure: Figure) -> str:
    texts = [figure.amount.span.after[:3], *(line.text for line in (figure.head.lines if figure.head else ()))]
    return figure.amount.span.text + " cm" * any("cm" in text for text in texts)


def _line(name: str, row: Row, point: bool, source: Source, draft: Draft) -> SheetLine:
    band, amount = row.band, row.amount
    draft.rects[f"{name}.oz"] = band.start.rect
    draft.claims.append(Claim("lines", band.start, lambda text: digits(text.translate(AS_DIGIT))))
    from_m, to_m, *_ = *stations(row.lines, source.layout), None, None
    oz = oz_of(band, source, draft)
    line = SheetLine(
        oz=oz, from_m=from_m, to_m=to_m, text=description(band.start, row.lines), dimensions=row.dimensions
    )
    if amount is None:
        return line
    draft.rects[f"{name}.quantity"] = amount.span.rect
    proved = worked_out(amount.span.text, calculation(row.lines))
    draft.claims += [claim for claim in amount.claims("lines") if not (proved and claim.span is amount.span)]
    if is_cut(amount.span):
        draft.doubt("lines", "only a part of a quantity's digits")
    unit = unit_of(amount, oz, source, draft)
    reckoned = unit and not row.is_new and not any(one.role == "deduction" for one in row.figures)
    product = product_of(row.figures, unit) if reckoned else None
    quantity = proved or quantity_of(amount, product, point, source, draft)
    if (difference := difference_of(row.figures)) is not None:
        quantity = difference
    headed = row.figure is not None and row.figure.role == "deduction"
    if quantity and (
        headed
        or any(one.role == "factor" and one.value < 0 for one in row.figures)
        or deducts(amount, describing(row), source, draft)
    ):
        quantity = -abs(quantity)
    return replace(line, quantity=quantity, unit=unit, calculation=calculation(row.lines))


def describing(row: Row) -> list[Line]:
    """A line further down that has a figure of its own speaks of that, and not of the row's quantity."""
    rects = [row.band.start.rect, *([row.amount.span.rect] if row.amount else [])]
    return [line for line in row.lines if any(line.rect.in_row(rect) for rect in rects)]


def _doubts(
    rows: Sequence[Row], bands: Sequence[Band], amounts: Sequence[Amount], source: Source
) -> Iterator[tuple[str, bool]]:
    """Each reason, and whether it rests on this paper's own marks."""
    layout, page = source.layout, source.page
    banded = [line for band in bands for line in band.lines]
    ozs, quantities = [band.start for band in bands], [row.amount.span for row in rows if row.amount]
    if _lost_a_separator(quantities, [row.band.oz for row in rows]) or any(
        re.match(r" \d{3,4}$", oz.after) for oz in ozs
    ):
        yield "a point or a comma may have been lost", False
    wobbly = is_handwritten(quantities, page) or is_handwritten(ozs, page)
    one_by_hand = any(is_handwritten([one], page) and seems_added([one], page) for one in (*quantities, *ozs))
    if one_by_hand or (wobbly and seems_added([*quantities, *ozs], page)):
        yield BY_HAND, True
    if any(len(digits(word.text)) > 1 and is_struck(word, page) for line in banded for word in line.words()):
        yield "a figure is struck out", True
    sketch = min((line.rect.top for line in layout.lines if mentions(line.text, "sketch")), default=source.area.bottom)
    outside = [one for one in amounts if one.rank > IN_TEXT and one.unit and one.span.line not in banded]
    if not rows or any(one.unit != "m" or one.span.rect.top < sketch for one in outside):
        yield "no rows, or a quantity outside them", False
    if any(is_sign_head(line) and not line.exact for line in layout.level):
        yield "a column of signs, which OCR readily misses", True
    if any(_is_illegible(line) and any(line.rect.in_row(other.rect) for other in banded) for line in layout.lines):
        yield "something illegible among the rows", False


def _lost_a_separator(quantities: Sequence[Span], ozs: Sequence[OZ]) -> bool:
    """A typed column keeps one form, so "26.000" among "198,260" is 26, and "02.08" among "02.07.0030" is cut."""
    texts = [span.text for span in quantities]
    whole = any("," not in text and len(digits(text)) > 3 for text in texts)
    return (whole and any(re.search(r",\d{3}$", text) for text in texts)) or len({len(oz.parts) for oz in ozs}) > 1


def _is_illegible(line: Line) -> bool:
    """A figure that was scribbled over, or squeezed in at a slant, reads as weak digits."""
    poor = bool(line.slant) or mean_confidence(line.glyphs) < _POORLY_READ
    return poor and len(digits(line.text)) >= 3 and not says(line.text, "stamp") and not dates_in(line.whole)
