"""An index over the months, as inline SVG that needs neither CSS nor colour."""

import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal

from markupsafe import Markup, escape

from ...model.german import format_decimal
from ...model.month import Month

_WIDTH, _HEIGHT = 680, 170
_LEFT, _RIGHT, _TOP, _BOTTOM = 44, 12, 12, 24
_MOST_LABELS = 12
_INK, _GREY, _FAINT = "#1b3a57", "#555555", "#d5d9dd"


@dataclass(frozen=True, slots=True)
class _Axes:
    first: Month
    months: int
    low: Decimal
    step: Decimal
    steps: int

    def x(self, month: Month) -> str:
        place = _distance(self.first, month) + 0.5
        return f"{_LEFT + place / self.months * (_WIDTH - _LEFT - _RIGHT):.1f}"

    def y(self, value: Decimal) -> str:
        share = float((value - self.low) / (self.step * self.steps))
        return f"{_HEIGHT - _BOTTOM - share * (_HEIGHT - _TOP - _BOTTOM):.1f}"


def index_chart(
    values: Mapping[Month, Decimal],
    *,
    title: str,
    reference: Month | None = None,
    marked: Collection[Month] = (),
) -> Markup:
    """`marked` months get a filled dot, and a dashed line runs at the level of the `reference` month.

    The curve breaks where a month has no value. Without any values there is no chart.
    """
    if not values:
        return Markup()
    axes = _axes(values)
    parts = list(_grid(axes))
    if reference is not None and reference in values:
        parts.append(_rule(axes.y(values[reference]), f'stroke="{_GREY}" stroke-dasharray="5 4"'))
    parts += [*_curve(axes, values), *_dots(axes, values, marked)]
    return Markup(
        f'<svg xmlns="http://www.w3.org/2000/svg" class="chart" viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img" '
        f'aria-label="{escape(title)}" font-size="11">{"".join(parts)}</svg>'
    )


def _distance(first: Month, month: Month) -> int:
    return (month.year - first.year) * 12 + month.month - first.month


def _axes(values: Mapping[Month, Decimal]) -> _Axes:
    least, most = min(values.values()), max(values.values())
    rough = max(most - least, Decimal(2)) / 4
    step = next(size for lead in (1, 2, 5, 10) if (size := Decimal(lead).scaleb(rough.adjusted())) >= rough)
    low, high = math.ceil(least / step) - 1, math.floor(most / step) + 1
    return _Axes(min(values), _distance(min(values), max(values)) + 1, low * step, step, high - low)


def _rule(y: str, look: str) -> str:
    return f'<line x1="{_LEFT}" x2="{_WIDTH - _RIGHT}" y1="{y}" y2="{y}" {look}/>'


def _grid(axes: _Axes) -> Iterator[str]:
    for level in (axes.low + count * axes.step for count in range(axes.steps + 1)):
        y = axes.y(level)
        yield _rule(y, f'stroke="{_FAINT}" stroke-width="0.6"')
        yield _label(str(_LEFT - 6), f"{float(y) + 3.5:.1f}", "end", format_decimal(level))
    for month in map(axes.first.plus, range(0, axes.months, math.ceil(axes.months / _MOST_LABELS))):
        yield _label(axes.x(month), str(_HEIGHT - 7), "middle", month.german)


def _label(x: str, y: str, anchor: str, text: str) -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}" fill="{_GREY}">{text}</text>'


def _curve(axes: _Axes, values: Mapping[Month, Decimal]) -> Iterator[str]:
    path = "".join(
        f"{'L' if month.plus(-1) in values else 'M'}{axes.x(month)} {axes.y(values[month])}" for month in sorted(values)
    )
    yield f'<path d="{path}" fill="none" stroke="{_INK}" stroke-width="1.6"/>'


def _dots(axes: _Axes, values: Mapping[Month, Decimal], marked: Collection[Month]) -> Iterator[str]:
    for month, value in sorted(values.items()):
        look = f'r="3.4" fill="{_INK}"' if month in marked else f'r="2.2" fill="#ffffff" stroke="{_INK}"'
        tip = f"<title>{month.german}: {format_decimal(value)}</title>"
        yield f'<circle cx="{axes.x(month)}" cy="{axes.y(value)}" {look}>{tip}</circle>'
