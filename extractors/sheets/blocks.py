"""A position as a block of several lines, which may end in its own sum or name its unit apart."""

from collections.abc import Sequence
from dataclasses import replace

from ...model.quantity import is_known_unit
from ..fields.quantities import IN_TEXT, NAMED, Amount, amounts_in
from ..layout.labels import Label
from ..layout.layout import Layout
from ..ocr.text import Line, Span


def _leading_labels(line: Line, layout: Layout) -> list[Label]:
    return [label for other in (*layout.left_of(line), line) for label in layout.labels_in(other) if label.leads]


def is_sum(line: Line, ozs: Sequence[Span], layout: Layout) -> bool:
    summed = any(label.field in ("total", "other_mass") for label in _leading_labels(line, layout))
    return summed and not any(oz.rect.in_row(line.rect) for oz in ozs)


def with_block_sums(
    amounts: Sequence[Amount], bands: Sequence[Sequence[Line]], ozs: Sequence[Span], layout: Layout
) -> list[Amount]:
    """A block's sum in place of its parts. Under the last block alone, a sum may be the whole sheet's."""
    sums = [_sums_in(band, ozs, layout) for band in bands]
    if not all(len(own) == 1 for own in sums):
        return list(amounts)
    kept = list(amounts)
    for band, (total,) in zip(bands, sums, strict=True):
        parts = [amount for amount in amounts if amount.span.line in band and amount.rank > IN_TEXT]
        if not parts or sum(part.value()[0] or 0 for part in parts) == total.value()[0]:
            unit = total.unit_span or next((part.unit_span for part in parts), None)
            kept = [amount for amount in kept if amount not in parts] + [Amount(total.span, unit, NAMED)]
    return kept


def _sums_in(band: Sequence[Line], ozs: Sequence[Span], layout: Layout) -> list[Amount]:
    lines = [line for line in band if is_sum(line, ozs, layout)]
    own = [line for line in lines if all(label.field != "other_mass" for label in _leading_labels(line, layout))]
    return [amount for line in own for amount in amounts_in(line, layout, ozs)]


def with_block_unit(amount: Amount, band: Sequence[Line], layout: Layout) -> Amount:
    """With the unit from the block's "Einheit: m²", if it has none beside it."""
    if amount.unit_span:
        return amount
    texts = [layout.text_of(label) for label in layout.labels("unit") if label.span.line in band]
    units = [text for text in texts if text and is_known_unit(text.text)]
    return replace(amount, unit_span=units[0]) if len(units) == 1 else amount
