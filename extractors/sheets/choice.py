"""Which of a row's figures are its quantities, and which reading of an OZ, a figure or a unit holds."""

import re
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise

from ...model.oz import OZ
from ...model.quantity import conversion, is_known_unit, normal_unit
from ..fields.quantities import IN_CELL, IN_TEXT, NAMED, STATION, Amount, figures_of
from ..image.geometry import Rect
from ..layout.draft import Draft, Source
from ..layout.pen import is_handwritten, is_struck
from ..layout.values import FIGURE, figure_to_decimal
from ..ocr.second import other_readings
from ..ocr.text import digits
from .bands import Band
from .reckoning import fits
from .signs import says_deduction

# What the reader makes of a written unit.
_UNIT_SHAPES = {
    "t": "k f E e L b + € £ 6 4 1 7",
    "m2": "ma mz mZ n2 w2 m?",
    "m3": "ms mS mB n3 w3",
    "m": "n w in rn nn",
}
_UNIT_LIKE = {shape: unit for unit, shapes in _UNIT_SHAPES.items() for shape in shapes.split()}
_WITH_ILLEGIBLE_UNIT = re.compile(r"\d[\d.]*[.,]\d+ ?\S{0,3}")
_OVERWRITTEN = 1.6  # a figure's heights; a correction stands this close above or below what it replaces


def choose(band: Band, amounts: Sequence[Amount], source: Source, draft: Draft) -> list[Amount]:
    standing = [amount for amount in amounts if not _is_void(amount, amounts, source)]
    if len(standing) < len(amounts):
        draft.doubt("lines", "a figure is struck out", lasting=True)
        standing = [_with_unit_of(amount, amounts) for amount in standing]
    best = max((amount.rank for amount in standing), default=0)
    chosen = [amount for amount in standing if amount.rank == best]

    def rivals(other: Amount) -> bool:
        inline = other.unit_span is not None and other.unit_span.line is other.span.line
        return other.rank == IN_CELL and inline and not any(other.span.rect.in_row(c.span.rect) for c in chosen)

    if best == IN_TEXT or (best == NAMED and any(map(rivals, standing))):
        draft.doubt("lines", "the quantity does not stand out")
    if best == IN_TEXT:
        return chosen[-1:]
    if len(chosen) > 1 and not _are_rows_of_their_own(band, chosen, source):
        draft.doubt("lines", "several quantities for one OZ")
        rects = [amount.span.rect for amount in chosen]
        chosen = [a for a in chosen if not any(r.in_row(a.span.rect) and r.x > a.span.rect.x for r in rects)]
        chosen = [amount for amount in chosen if len(amount.span.text) > 2] or chosen
    return chosen


def _is_void(amount: Amount, amounts: Sequence[Amount], source: Source) -> bool:
    """Struck out; or so scribbled over that it reads poorly, with a figure written right above it."""
    rect = amount.span.rect
    above = [
        other.span
        for other in amounts
        if other.span.rect.across(rect) > 0 and 0 < rect.y - other.span.rect.y < _OVERWRITTEN * rect.height
    ]
    overwritten = any(len(span.text) > 2 and span.confidence > amount.span.confidence < 0.9 for span in above)
    return overwritten or is_struck(amount.span, source.page)


def _with_unit_of(amount: Amount, others: Sequence[Amount]) -> Amount:
    return (
        amount if amount.unit_span else replace(amount, unit_span=next((o.unit_span for o in others if o.unit), None))
    )


def _are_rows_of_their_own(band: Band, chosen: Sequence[Amount], source: Source) -> bool:
    """Further stretches or a deduction under one OZ. Each is described, and none stands beside an unread OZ."""
    start, layout = band.start.rect, source.layout
    values = [abs(amount.value()[0] or 0) for amount in chosen]
    if 2 * values[-1] == sum(values) and len(values) > 2:
        return False  # their sum, without a word
    for before, amount in pairwise(chosen):
        rect, row = amount.span.rect, layout.row(amount.span.line)
        described = says_deduction(row) or any(STATION.search(line.text) for line in row)
        beside = Rect(start.left, before.span.rect.bottom, start.right, rect.bottom)
        read = [line for line in band.lines if re.search(r"[^\W\d]{2}|\+", line.text)]
        marks = source.page.ink.marks_in(beside, layout.height / 3)
        unread = [mark for mark in marks if not any(line.rect.grown(2, 2).holds(mark) for line in read)]
        if rect.in_row(before.span.rect) or not described or unread or not amount.unit:
            return False
    return True


def last_resort(band: Band) -> Amount | None:
    """A decimal figure that stands alone but for an illegible unit: the one furthest to the right."""
    lines = [line for line in band.lines if line is not band.start.line and _WITH_ILLEGIBLE_UNIT.fullmatch(line.text)]
    line = max(lines, key=lambda line: line.rect.left, default=None)
    return line and next(figures_of(line), None)


def oz_of(band: Band, source: Source, draft: Draft) -> OZ:
    """In the contract's spelling. If the contract lacks it but has another reading of it, that is proposed."""
    known = source.hints.ozs
    if band.oz in known or not known or band.start.line.exact:
        return next((oz for oz in known if oz == band.oz), band.oz)
    readings = {digits(text) for text in (band.start.text, *other_readings(band.start, source.page))}
    fitting = [oz for oz in known if digits(oz.text) in readings]
    if len(fitting) != 1:
        return band.oz
    draft.doubt("lines", "the OZ reads in two ways")
    return fitting[0]


def unit_of(amount: Amount, oz: OZ, source: Source, draft: Draft) -> str | None:
    """Where none is legible, the contract's is proposed, or else the one that it looks like."""
    agreed, unit, line = dict(source.hints.units).get(oz), amount.unit, amount.span.line
    if unit and (not agreed or conversion(unit, agreed) or line.exact):
        return unit
    # Also among what was taken for dirt. The unit may stand a line lower, beside the figure that was struck out.
    beside = line.rect.grown(0, line.rect.height / 2)._replace(left=line.rect.right, right=source.area.right)
    short = [other for other in source.page.lines if len(other.text) <= 3 and beside.touches(other.rect)]
    rest = [other.whole for other in sorted(short, key=lambda other: (not is_known_unit(other.text), other.rect.left))]
    place = amount.unit_span or (rest[0] if rest and not amount.span.after else line.whole)
    texts = (place.text, *other_readings(place, source.page))
    tails = [
        re.sub(rf"^.*?(?:{FIGURE}) ?(?=\D|$)", "", text, count=1) if text[:1].isdigit() else text for text in texts
    ]
    read = [normal_unit(tail) for tail in tails if is_known_unit(tail)]
    if unit and agreed not in read:
        return unit
    draft.doubt("lines", "the unit is absent, or reads in two ways")
    return agreed or next(iter(read), None) or next((_UNIT_LIKE[tail] for tail in tails if tail in _UNIT_LIKE), None)


def quantity_of(amount: Amount, product: Decimal | None, point: bool, source: Source, draft: Draft) -> Decimal | None:
    """`product` is Länge × Breite; `point`, whether the sheet's decimal mark is a point."""
    value, ambiguous = amount.value(point)
    line = amount.span.line
    if product and (value is None or value != product.quantize(value)):
        texts = [amount.span.text] + ([] if line.exact else other_readings(amount.span, source.page))
        figures = [match[0] for text in texts if (match := re.search(FIGURE, text))]
        values = {one for figure in figures for mark in (False, True) if (one := figure_to_decimal(figure, mark)[0])}
        nearest = min(values, key=lambda one: abs(one - product), default=None)
        if nearest is None or not fits(nearest, product):
            draft.doubt("lines", "Länge × Breite gives another quantity", lasting=True)
        elif value is None or nearest != abs(value):
            draft.doubt("lines", "another reading fits Länge × Breite")
            return nearest
    if value is None and (match := re.fullmatch(r"([\d.,: ]+)[.,] ?(\d{1,3})", amount.span.text)):
        value, ambiguous = Decimal(f"{digits(match[1])}.{match[2]}"), True  # a speck has made a comma of a point
    elif ambiguous and amount.span.text.count(".") == 1 and is_handwritten([amount.span], source.page):
        value = figure_to_decimal(amount.span.text, True)[0]  # a hand sets no point between thousands
    if value is None or (ambiguous and not (product and fits(value, product))):
        draft.doubt("lines", "the point may be a comma")
    return value
