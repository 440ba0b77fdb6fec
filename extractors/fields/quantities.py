"""Quantities in any unit: in a sheet's rows, or on a Lieferschein for litres or cubic metres."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from ...model.quantity import is_known_unit, normal_unit
from ..layout.labels import Label, is_filler, is_sentence
from ..layout.layout import Layout
from ..layout.values import FIGURE, blanked, figure_to_decimal, without_moments
from ..ocr.second import Claim
from ..ocr.text import Line, Span

STATION = re.compile(r"(?<![\d,.])(\d{1,3}|(?<= )[OlI|]) ?\+ ?(\d{3}(?:[.,]\d{1,3})?)(?!\d)")
IN_TEXT, IN_CELL, NAMED = 1, 2, 3  # how plainly a figure is the quantity

_UNIT = r"(?:m ?[23²³]|(?i:lfd?\.? ?m|[a-zü]{1,12})\.?)"
_QUANTITY = re.compile(
    rf"(?<![\w/+.,])(?P<figure>(?:(?<![\w¦] )[-–] ?)?(?:{FIGURE}))(?![\d/+]|[.,]\d)(?: ?(?P<unit>{_UNIT})(?![^\W_]))?"
)
_UNIT_IN_HEAD = re.compile(rf"(?:[(\[]|\bin |(?<=[a-z]) )({_UNIT})(?![^\W_])")
_QUANTITY_HEADS = {"amount", "total"}
_OTHER_HEADS = {"measure", "station_from", "station_to", "other_mass", "oz", "bare_number", "running_number", "other"}
_TALLEST_ROW = 8  # text heights; a taller box holds several rows
_MISREAD_UNITS = {first + rest: "l" + rest for first in "I|1" for rest in ("", "m")}  # only in a column of units


@dataclass(frozen=True, slots=True)
class Amount:
    span: Span
    unit_span: Span | None
    rank: int

    @property
    def unit(self) -> str | None:
        return self.unit_span and normal_unit(_MISREAD_UNITS.get(self.unit_span.text) or _mended(self.unit_span.text))

    def value(self, point_is_decimal: bool = False) -> tuple[Decimal | None, bool]:
        """With whether it is in doubt: "49.880 t" may have lost the tail of its comma."""
        value, ambiguous = figure_to_decimal(self.span.text, point_is_decimal)
        if ambiguous and self.unit == "t" and self.span.text.count(".") == 1:
            return figure_to_decimal(self.span.text, True)[0], True
        return value, ambiguous and (self.span.text.count(".") > 1 or self.unit not in ("l", "St", "kg"))

    def claims(self, field: str) -> list[Claim]:
        """Tesseract knows no raised 2 or 3, so it gets the figure, and the first reader the unit once more."""
        claims = [Claim(field, self.span, _figure_key)]
        if self.unit_span and self.unit in ("m", "m2", "m3"):
            claims.append(Claim(field, self.unit_span, _power_key, by_tesseract=False))
        elif self.unit_span and self.unit_span.text in ("I", "1", "|"):  # litres, but a worn "t" looks the same
            claims.append(Claim(field, self.unit_span, lambda text: str("t" in text[-1:]), by_tesseract=False))
        return claims


def _mended(unit: str) -> str:
    return re.sub(r"^[I|1](?=f)", "l", unit)  # "Ifd. m"


def _is_unit(text: str) -> bool:
    return is_known_unit(_mended(text))


def _figure_key(text: str) -> str:
    """The digits and the place of the last separator. Before three digits it also matters which one it is."""
    match = re.search(r"\d[\d., '’]*", text.split("=")[-1])
    figure = re.sub(r"[.,](?=.*[.,])|[ '’]", "", match[0].rstrip("., ")) if match else ""
    return re.sub(r",(?=\d\d?$)", ".", figure)


def _power_key(text: str) -> str:
    return "".join(re.findall(r"m ?([23]?)", text.lower().replace("²", "2").replace("³", "3"))[-1:])


def _without_others(line: Line, taken: Sequence[Span]) -> str:
    return blanked(without_moments(line.whole), [*line.whole.find(STATION), *(s for s in taken if s.line is line)])


def figures_of(line: Line, taken: Sequence[Span] = ()) -> Iterator[Amount]:
    """Whatever they measure, with the unit that follows. `taken`: figures that are known to be something else."""
    for match in _QUANTITY.finditer(_without_others(line, taken)):
        unit = Span(line, *match.span("unit")) if match["unit"] and _is_unit(match["unit"]) else None
        yield Amount(Span(line, *match.span("figure")), unit, IN_TEXT)


def amounts_in(line: Line, layout: Layout, taken: Sequence[Span] = ()) -> Iterator[Amount]:
    """The figures that may be a quantity."""
    text = _without_others(line, taken)
    ranked = (_ranked(figure.span, figure.unit_span, text, layout) for figure in figures_of(line, taken))
    return filter(None, ranked)


def _ranked(span: Span, unit: Span | None, text: str, layout: Layout) -> Amount | None:
    heads = _own_caption(span, layout) or column_heads(span, layout)
    fields = {label.field for label in heads}
    before = text[: span.start]
    result = before.rstrip().endswith("=") and bool(re.search(r"\d", before))
    alone = is_filler(re.sub(r"\b(km|bis|von|Stat\w*)\b", "", before) if "¦" in before else before)
    last = is_filler(text[(unit or span).end :])
    labels = [
        label for label in layout.labels_of(span) if label.field == "amount" and label.span.rect.in_row(span.rect)
    ]
    named = any(
        is_filler(text[label.span.end : span.start] if label.span.line is span.line else before) for label in labels
    )
    elsewhere = bool(fields & _OTHER_HEADS) and not fields & _QUANTITY_HEADS and not result
    if elsewhere and not named and not (fields == {"measure"} and _is_last_measure(span, heads[0], layout)):
        return None
    if not last and not named and not unit and alone and fields & _QUANTITY_HEADS and len(span.after) < 5:
        return Amount(span, None, NAMED)  # its unit is illegible
    if not last and not named:
        return Amount(span, unit, IN_TEXT) if unit and not is_sentence(span.line) else None
    unit = unit or unit_near(span, [label.span.line for label in heads or labels], layout)
    if named or ((alone or result) and fields & _QUANTITY_HEADS):
        return Amount(span, unit, NAMED)
    if unit and (result or alone):
        return Amount(span, unit, IN_CELL)
    return Amount(span, unit, IN_TEXT) if unit and unit.line is span.line else None


def _own_caption(span: Span, layout: Layout) -> list[Label]:
    """On a form of boxes, "Länge" over the figure says more than the "Menge" of the block before."""
    head = layout.box_head(span.line)
    return [label for label in layout.labels_in(head) if label.field in _OTHER_HEADS] if head else []


def _is_last_measure(span: Span, head: Label, layout: Layout) -> bool:
    """A table with no column "Menge" has its quantity under "Anzahl" or "Fläche", last and next to the unit."""
    fields = {label.field for cell in layout.row(head.span.line) for label in layout.labels_in(cell)}
    rest = layout.right_of(span.line)
    united = bool(rest) and _is_unit(rest[0].text)
    return united and not fields & _QUANTITY_HEADS and not any(_QUANTITY.fullmatch(cell.text) for cell in rest)


def column_heads(span: Span, layout: Layout) -> list[Label]:
    """Right-aligned figures need not stand under a left-aligned head, so the nearest head of the row counts."""

    def nearness(cell: Line) -> float:
        beyond = max(0, cell.rect.left - span.rect.right)
        return min(cell.rect.across(span.rect), 1) - 3 * beyond - 1e-4 * abs(cell.rect.x - span.rect.x)

    for head in reversed(layout.labels("amount", "total", "unit")):
        row = layout.row(head.span.line)
        if head.span.rect.bottom < span.rect.y and len(row) > 2 and not any(_QUANTITY.fullmatch(c.text) for c in row):
            cell = max(row, key=nearness)
            labels = layout.labels_in(cell)
            if len(labels) > 1 and cell.rect.width > 2 * span.rect.width:
                return [max(labels, key=lambda label: label.span.rect.across(span.rect))]
            return labels
    return []


def unit_near(span: Span, heads: Sequence[Line], layout: Layout) -> Span | None:
    """In the next cell, in the row's cell under "Einheit", or in the column's head."""
    line = span.line
    for other in (*layout.right_of(line)[:1], *layout.left_of(line)[:1]):
        if _is_unit(other.text):
            return other.whole
    # A figure may stand higher in its ruled row than the unit does.
    box = layout.grid.box_around(line.rect) if heads else None
    low = box and box.height < _TALLEST_ROW * layout.height
    ruled = [cell for cell in layout.level if box.top < cell.rect.y < box.bottom] if box and low else []
    for cell in (*layout.row(line), *ruled) if heads else ():
        legible = _is_unit(cell.text) or cell.text in _MISREAD_UNITS
        if legible and any(label.field == "unit" for label in column_heads(cell.whole, layout)):
            return cell.whole
    for head in heads:
        rect = head.rect
        second_line = [other.whole for other in layout.below(rect)[:1] if other.rect.top - rect.bottom < rect.height]
        units = [*head.whole.find(_UNIT_IN_HEAD, 1), *(other.trimmed("()[] ") for other in second_line)]
        if unit := next((unit for unit in units if unit and _is_unit(unit.text)), None):
            return unit
    return None
