"""What a row says beside its OZ and quantity: stations, a calculation, a description."""

import re
from collections.abc import Sequence
from decimal import Decimal

from ..fields.quantities import STATION, column_heads
from ..layout.layout import Layout
from ..layout.values import blanked, figure_to_decimal
from ..ocr.text import Line, Span
from .cells import AS_DIGIT

_CALCULATION = re.compile(r"[\d(][\d.,()m²³ ]*(?:[x×*·+/:-][\d.,()m²³ ]+)+(?==|$)")
_STRETCH = re.compile(r"(?:(?:Bau-)?km )?(\d{1,3},\d{3}) ?(?:bis|[-–]) ?(\d{1,3},\d{3})")
_LEGIBLE = 0.6  # confidence; a station read worse than this is left out


def stations(band: Sequence[Line], layout: Layout) -> list[Decimal]:
    """In metres, from "1+250", or from plain figures under "von" and "bis"."""
    spans = [span for line in band for span in line.whole.find(STATION)]
    spans = sorted((span for span in spans if span.rect.in_row(spans[0].rect)), key=lambda s: s.rect.left) + [
        span for span in spans if not span.rect.in_row(spans[0].rect)
    ]
    if spans:
        parts = [match for span in spans if (match := STATION.fullmatch(span.text))]
        metres = [Decimal(match[1].translate(AS_DIGIT)) * 1000 + Decimal(match[2].replace(",", ".")) for match in parts]
        return metres if all(span.confidence > _LEGIBLE for span in spans) else []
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


def calculation(band: Sequence[Line]) -> str | None:
    matches = [_CALCULATION.search(blanked(line.text, line.whole.find(STATION))) for line in band]
    found = [match[0].strip() for match in matches if match and re.search(r"[x×*·=]", match.string[match.start() :])]
    return found[0] if len(found) == 1 else None


def description(start: Span, band: Sequence[Line]) -> str | None:
    others = sorted(
        (line for line in band if line is not start.line), key=lambda line: not line.rect.in_row(start.rect)
    )
    texts = [start.after, *(line.text for line in others)]
    return next(
        (text.strip(" :-") for text in texts if re.search(r"[^\W\d]{4}", text) and not STATION.search(text)), None
    )
