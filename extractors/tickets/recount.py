"""A second look at the weight that a pen's ring, a tick or a stamp has spoilt.

Two labelled weights say what the third should be. That only chooses where to look: the figure counts if it is read so.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from rapidfuzz.distance import Levenshtein

from ..layout.draft import Source
from ..layout.layout import Layout
from ..layout.values import figure_to_kg, figures_in
from ..ocr.second import fresh_lines
from ..ocr.text import Line, digits, glyphs_to_line
from .candidates import Mass
from .context import context_of
from .triples import HEAVIEST, Weighing

_MOST_SLIPS = 2  # digits by which the first reading may differ
_MOST_LOOKS = 3  # lines on one ticket


def recounted(weighing: Weighing, source: Source) -> Weighing | None:
    """The weighing with one figure read anew, if it then adds up."""
    places = sorted(_places(weighing, source), key=lambda place: (place[0], -place[3].rect.width))[:_MOST_LOOKS]
    for _, name, kg, line in places:
        for fresh in fresh_lines(line, source.page):
            for span, unit in figures_in(fresh.whole):
                if figure_to_kg(span.text, unit) == kg:
                    old = getattr(weighing, name)
                    known = [mass.span for _, mass in weighing.named if mass and mass is not old]
                    context = (
                        old.context if old and old.span.line is line else context_of(line.whole, known, source.layout)
                    )
                    return replace(weighing, **{name: Mass(span, kg, unit, f"{name}_kg", context, read_anew=True)})
    return None


def _places(weighing: Weighing, source: Source) -> Iterator[tuple[int, str, int, Line]]:
    """How far a line's digits are from a weight that would fit, that weight's name and kg, and the line."""
    gross, tare, net = weighing.kgs
    wanted = {
        "gross": tare and net and tare + net,
        "tare": gross and net and gross - net,
        "net": gross and tare and gross - tare,
    }
    for name, kg in wanted.items():
        if not kg or not 0 < kg <= HEAVIEST:
            continue
        taken = [mass.span.line for field, mass in weighing.named if mass and field != f"{name}_kg"]
        for line in _lines(source.layout):
            slips = _slips(line, kg)
            if slips <= _MOST_SLIPS and line not in taken and _is_in_line_with(line, taken, source.layout.height):
                yield slips, name, kg, line


def _lines(layout: Layout) -> Iterator[Line]:
    """Also two cells as one, since a form's line or a ring may run through the figure."""
    for line in layout.lines:
        if not line.exact:
            yield line
            for rest in layout.row(line) if digits(line.text) else ():
                if rest.rect.x > line.rect.x and rest.rect.left - line.rect.right < layout.height:
                    yield glyphs_to_line((*line.glyphs, *rest.glyphs), line.rect.top, line.rect.bottom)


def _slips(line: Line, kg: int) -> int:
    read = digits(line.text)
    return min(Levenshtein.distance(read, form) for form in (str(kg), str(kg).removesuffix("0")))


def _is_in_line_with(line: Line, others: Sequence[Line], height: float) -> bool:
    return any(line.rect.in_row(other.rect) or line.rect.across(other.rect) > -4 * height for other in others)
