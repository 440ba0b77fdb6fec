"""A Lieferschein for cubic metres, litres or pieces, such as that of Transportbeton."""

import math
import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import lru_cache

from ...model.papers import Scale
from ...model.quantity import is_known_unit
from ..fields.quantities import IN_TEXT, NAMED, Amount, amounts_in
from ..layout.draft import Draft
from ..layout.labels import Label
from ..layout.layout import Layout
from ..layout.values import FIGURE, is_cut
from ..layout.vocabulary import fold, folded
from ..ocr.text import Line, Span

_CONCRETE = re.compile(r"\bL?C ?\d\d? ?/ ?\d\d\b.{0,12}\bX[0CFAD]|^C ?\d\d?/\d\d\b|(?i:^fahrmischer|konsistenz)")
_GRADE = re.compile(r"\W*(?:\w*[Bb]eton )?L?C ?\d\d? ?/ ?\d\d\b")
_FIGURE_ALONE = re.compile(rf"^\W*({FIGURE}) ?(m ?[23²³]?|cbm)?\W{{0,2}}$")
_UNIT_IN_CAPTION = re.compile(r"(?<![^\W\d])(m ?[23²³]|cbm|[Ll]iter|[Ll]tr|(?<=[(\[])l)(?![^\W_])")
_OTHER_UNIT = re.compile(r"\b(?:kg|to?|l|St|Stk)\b")
_NOT_THIS_LOAD = {"other_mass", "other_date"}  # "bisher", "Rest", "bestellt"
_FOREIGN = IN_TEXT - 1  # the rank of such a figure
_LARGEST_LOAD = {"m3": Decimal(40), "l": Decimal(40_000)}


class _CubicMetres(Amount):
    """Concrete has no other unit, and the raised 3 of a small caption is seldom legible."""

    @property
    def unit(self) -> str:
        return "m3"


@lru_cache(maxsize=2)
def is_concrete(layout: Layout) -> bool:
    return any(_CONCRETE.search(line.text) for line in layout.level)


@lru_cache(maxsize=2)
def volumes_on(layout: Layout) -> list[Amount]:
    """Quantities that are no masses, the plainest first."""
    return sorted((one for line in layout.level for one in volumes_in(line, layout)), key=lambda one: -one.rank)


def volumes_in(line: Line, layout: Layout) -> list[Amount]:
    return [amount for amount in _amounts(line, layout) if amount.unit not in (None, "kg", "t", "h")]


def _amounts(line: Line, layout: Layout) -> Iterator[Amount]:
    """On a form of boxes, the caption over a figure says more than the heads of rows further up."""
    figure = next(line.whole.find(_FIGURE_ALONE, 1), None)
    if figure and (boxed := _captioned(figure, layout)):
        yield boxed
        return
    for amount in (amount for amount in amounts_in(line, layout) if amount.unit_span):
        fields = {label.field for label in layout.labels_of(amount.span)}
        if amount.unit == "m2" and is_concrete(layout):
            amount = _CubicMetres(amount.span, amount.unit_span, amount.rank)
        too_much = (amount.value()[0] or 0) > _LARGEST_LOAD.get(amount.unit or "", math.inf)
        if fields & _NOT_THIS_LOAD or too_much or _has_another_head(amount, layout):
            yield Amount(amount.span, amount.unit_span, _FOREIGN)
        elif amount.unit == "m3" and amount.unit_span and _GRADE.match(amount.unit_span.after):
            yield Amount(amount.span, amount.unit_span, NAMED)  # "7,50 m³ C30/37"
        else:
            yield amount


def _captioned(figure: Span, layout: Layout) -> Amount | None:
    labels = layout.labels_of(figure)
    if not labels or not all(map(_names_the_load, layout.labels_in(labels[0].span.line))):
        return None
    stated = " ".join(line.text for line in (labels[0].span.line, *layout.right_of(figure.line)[:1]))
    if is_concrete(layout) and re.fullmatch(r"1?\d[.,]\d\d?", figure.text) and not _OTHER_UNIT.search(stated):
        return _CubicMetres(figure, None, NAMED)
    units = (*figure.line.whole.find(_FIGURE_ALONE, 2), *labels[0].span.line.whole.find(_UNIT_IN_CAPTION))
    return next((Amount(figure, unit, NAMED) for unit in units if is_known_unit(unit.text)), None)


def _names_the_load(label: Label) -> bool:
    return label.field == "amount" or fold(label.span.text) in folded("load")


def _has_another_head(amount: Amount, layout: Layout) -> bool:
    """Its unit is from the head of a column, but other words stand between that head and the figure."""
    rect, unit = amount.span.rect, amount.unit_span
    between = (line for line in layout.above(rect) if unit and line.rect.y > unit.rect.bottom)
    return any(re.fullmatch(r"\D{4,}[23²³]?", line.text) for line in between)


def read_volume(volumes: Sequence[Amount], draft: Draft, layout: Layout) -> None:
    amount = volumes[0]
    value, ambiguous = amount.value()
    draft.put("quantity", value, amount.span)
    draft.put("unit", amount.unit)
    draft.put("scale", Scale.NONE)
    draft.claims += amount.claims("quantity")
    alike = [other for other in volumes[1:] if other.unit == amount.unit and other.value()[0] != value]
    rivals = [other for other in alike if other.rank == NAMED or _follows_menge(other, layout)]
    others = [other for other in volumes[1:] if other.rank == NAMED and other.unit != amount.unit]
    if (
        ambiguous
        or is_cut(amount.span)
        or amount.rank != NAMED
        or rivals
        or (others and not _is_mixer_load(amount, layout))
    ):
        draft.doubt("quantity", "not plainly the one quantity")
    if value is None or not 0 < value <= _LARGEST_LOAD.get(amount.unit or "", value):
        draft.doubt("quantity", "no lorry's load")
    if amount.rank != NAMED or (is_concrete(layout) and amount.unit != "m3") or (others and not is_concrete(layout)):
        draft.doubt("unit", "not plainly the quantity's")
    if amount.rank != NAMED or (layout.labels("net_kg", "weighing_title") and not _is_mixer_load(amount, layout)):
        draft.doubt("net_kg", "a mass may have been missed")


def _follows_menge(amount: Amount, layout: Layout) -> bool:
    """ "Menge bei 15 °C"."""
    cells = (amount.span.line, *layout.left_of(amount.span.line)[:1])
    return {label.field for cell in cells for label in layout.labels_in(cell)} == {"amount"}


def _is_mixer_load(amount: Amount, layout: Layout) -> bool:
    """Beside the concrete's cubic metres, litres and pieces are admixtures and charges."""
    return amount.unit == "m3" and is_concrete(layout)
